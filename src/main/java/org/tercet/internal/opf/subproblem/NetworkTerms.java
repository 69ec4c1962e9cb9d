package org.tercet.internal.opf.subproblem;

import java.util.List;
import org.tercet.internal.limit.OperatingLimits;
import org.tercet.internal.network.Complex;
import org.tercet.internal.objective.Objective;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.opf.evaluate.Evaluation;
import org.tercet.internal.opf.evaluate.Evaluator;
import org.tercet.internal.powerflow.Quantity;
import org.tercet.internal.powerflow.QuantityWeights;
import org.tercet.internal.powerflow.sensitivity.Linearisation;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.powerflow.solve.PowerFlowSolver;
import org.tercet.internal.study.StudyModel;

/** The slopes and curvature of the terms that the network decides, other than import. */
final class NetworkTerms {
  private final OperatingLimits operatingLimits;
  private final double voltageWeight;
  private final double lossWeight;
  private final double unbalanceWeight;

  NetworkTerms(Evaluator evaluator) {
    StudyModel study = evaluator.study();
    operatingLimits = evaluator.operatingLimits();
    voltageWeight = study.objective().weight(ObjectiveTerm.VOLTAGE) * study.stepHours();
    lossWeight = study.objective().weight(ObjectiveTerm.LOSS) * study.stepHours();
    unbalanceWeight = study.objective().weight(ObjectiveTerm.UNBALANCE) * study.stepHours();
  }

  /** What one more kW of loss adds to the objective, apart from the import that covers it. */
  double lossWeight() {
    return lossWeight;
  }

  /** The weighted value of the voltage, loss and unbalance terms in a period. */
  static double value(Objective objective, Evaluation.EvaluatedPeriod period) {
    double value = 0;
    for (ObjectiveTerm term :
        List.of(ObjectiveTerm.VOLTAGE, ObjectiveTerm.LOSS, ObjectiveTerm.UNBALANCE)) {
      value += objective.weight(term) * period.terms().getOrDefault(term, 0.0);
    }
    return value;
  }

  /** The derivatives of the voltage and unbalance terms by the quantities in them. */
  QuantityWeights qualitySlopes(FlowSolution flow) {
    QuantityWeights slopes = new QuantityWeights();
    if (voltageWeight > 0) {
      double[] byNode = new double[flow.flow().nodes().count()];
      for (int node : operatingLimits.watchedNodes()) {
        byNode[node] = 2 * voltageWeight * (flow.voltagePu(node) - 1);
      }
      slopes.addVoltages(byNode);
    }
    for (int bus : unbalanceWeight > 0 ? operatingLimits.threePhaseBuses() : new int[0]) {
      Complex unbalance = flow.unbalance(bus);
      slopes.add(
          new Quantity.Unbalance(bus, Quantity.ComplexPart.REAL),
          2 * unbalanceWeight * unbalance.re());
      slopes.add(
          new Quantity.Unbalance(bus, Quantity.ComplexPart.IMAGINARY),
          2 * unbalanceWeight * unbalance.im());
    }
    return slopes;
  }

  /** The weights that shape the curvature, given what a kW of loss costs in all. */
  PeriodHessian.HessianWeights shape(double lossCost) {
    return new PeriodHessian.HessianWeights(voltageWeight, Math.max(0, lossCost), unbalanceWeight);
  }

  /** Either {@link Linearisation#curvature} or its like. */
  @FunctionalInterface
  interface CurvatureSweep {
    double[][] of(double[] nodeWeights, double lossWeight, double[] busWeights);
  }

  double[][] curvature(
      CurvatureSweep sweep, PowerFlowSolver flow, PeriodHessian.HessianWeights shape) {
    return sweep.of(
        spread(shape.voltage(), operatingLimits.watchedNodes(), flow.nodes().count()),
        shape.loss(),
        spread(
            shape.unbalance(), operatingLimits.threePhaseBuses(), flow.network().buses().size()));
  }

  private static double[] spread(double weight, int[] places, int count) {
    double[] weights = new double[weight > 0 ? count : 0];
    for (int i = 0; weight > 0 && i < places.length; i++) {
      weights[places[i]] = weight;
    }
    return weights;
  }
}
