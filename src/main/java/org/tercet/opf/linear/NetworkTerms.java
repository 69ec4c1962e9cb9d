package org.tercet.opf.linear;

import java.util.List;
import org.tercet.network.Complex;
import org.tercet.opf.exact.Evaluation;
import org.tercet.opf.exact.Evaluator;
import org.tercet.opf.exact.Gauges;
import org.tercet.powerflow.Linearisation;
import org.tercet.powerflow.PowerFlow;
import org.tercet.powerflow.Quantity;
import org.tercet.powerflow.Solution;
import org.tercet.powerflow.Weights;
import org.tercet.study.Objective;
import org.tercet.study.Study;
import org.tercet.study.Term;

/** The slopes and curvature of the terms that the network decides, other than import. */
final class NetworkTerms {
  private final Gauges gauges;
  private final double voltageWeight;
  private final double lossWeight;
  private final double unbalanceWeight;

  NetworkTerms(Evaluator evaluator) {
    Study study = evaluator.study();
    gauges = evaluator.gauges();
    voltageWeight = study.objective().weight(Term.VOLTAGE) * study.stepHours();
    lossWeight = study.objective().weight(Term.LOSS) * study.stepHours();
    unbalanceWeight = study.objective().weight(Term.UNBALANCE) * study.stepHours();
  }

  /** What one more kW of loss adds to the objective, apart from the import that covers it. */
  double lossWeight() {
    return lossWeight;
  }

  /** The weighted value of the voltage, loss and unbalance terms in a period. */
  static double value(Objective objective, Evaluation.Period period) {
    double value = 0;
    for (Term term : List.of(Term.VOLTAGE, Term.LOSS, Term.UNBALANCE)) {
      value += objective.weight(term) * period.terms().getOrDefault(term, 0.0);
    }
    return value;
  }

  /** The derivatives of the voltage and unbalance terms by the quantities in them. */
  Weights qualitySlopes(Solution flow) {
    Weights slopes = new Weights();
    if (voltageWeight > 0) {
      double[] byNode = new double[flow.flow().nodes().count()];
      for (int node : gauges.watchedNodes()) {
        byNode[node] = 2 * voltageWeight * (flow.voltagePu(node) - 1);
      }
      slopes.addVoltages(byNode);
    }
    for (int bus : unbalanceWeight > 0 ? gauges.threePhaseBuses() : new int[0]) {
      Complex unbalance = flow.unbalance(bus);
      slopes.add(
          new Quantity.Unbalance(bus, Quantity.Part.REAL), 2 * unbalanceWeight * unbalance.re());
      slopes.add(
          new Quantity.Unbalance(bus, Quantity.Part.IMAGINARY),
          2 * unbalanceWeight * unbalance.im());
    }
    return slopes;
  }

  /** The weights that shape the curvature, given what a kW of loss costs in all. */
  Bend.Shape shape(double lossCost) {
    return new Bend.Shape(voltageWeight, Math.max(0, lossCost), unbalanceWeight);
  }

  double[][] curvature(Linearisation linearisation, Bend.Shape shape) {
    PowerFlow flow = linearisation.solution().flow();
    return linearisation.curvature(
        spread(shape.voltage(), gauges.watchedNodes(), flow.nodes().count()),
        shape.loss(),
        spread(shape.unbalance(), gauges.threePhaseBuses(), flow.network().buses().size()));
  }

  private static double[] spread(double weight, int[] places, int count) {
    double[] weights = new double[weight > 0 ? count : 0];
    for (int i = 0; weight > 0 && i < places.length; i++) {
      weights[places[i]] = weight;
    }
    return weights;
  }
}
