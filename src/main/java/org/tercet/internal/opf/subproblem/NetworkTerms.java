package org.tercet.internal.opf.subproblem;

import java.util.List;
import org.tercet.internal.limit.OperatingLimits;
import org.tercet.internal.limit.WatchedVoltage;
import org.tercet.internal.network.Complex;
import org.tercet.internal.objective.Objective;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.opf.evaluate.Evaluation;
import org.tercet.internal.opf.evaluate.Evaluator;
import org.tercet.internal.powerflow.Quantity;
import org.tercet.internal.powerflow.QuantityWeights;
import org.tercet.internal.powerflow.sensitivity.Gradient;
import org.tercet.internal.powerflow.sensitivity.Linearisation;
import org.tercet.internal.powerflow.sensitivity.LossPrices;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.powerflow.solve.PowerFlowSolver;
import org.tercet.internal.study.StudyModel;

/** The slopes and curvature of the terms that the network decides, other than import. */
final class NetworkTerms {
  /** Limits whose pu is worth less than this many kW add no curvature worth a sweep. */
  private static final double NEGLIGIBLE_DUAL = 1;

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
      for (WatchedVoltage voltage : operatingLimits.watchedVoltages()) {
        double slope = 2 * voltageWeight * (flow.value(voltage.quantity()) - 1);
        if (voltage.quantity() instanceof Quantity.Voltage) {
          byNode[voltage.node()] = slope;
        } else {
          slopes.add(voltage.quantity(), slope);
        }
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
  PeriodHessian.HessianWeights shape(LossPrices loss) {
    return new PeriodHessian.HessianWeights(voltageWeight, loss, unbalanceWeight);
  }

  /** Either {@link Linearisation#curvature} or its like. */
  @FunctionalInterface
  interface CurvatureSweep {
    double[][] of(double[] nodeWeights, LossPrices lossPrices, double[] busWeights);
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

  /** What a loss costs, given the price of import and of the limits. */
  LossPrices lossPrices(Linearisation linearisation, PeriodDuals duals) {
    double everywhere = lossWeight + duals.importCost();
    if (duals.totalPerPu() < NEGLIGIBLE_DUAL * Math.abs(everywhere)) {
      return LossPrices.uniform(Math.max(0, everywhere));
    }
    QuantityWeights limits = new QuantityWeights();
    duals.limitCosts().forEach(limits::add);
    Gradient gradient = linearisation.gradient(limits);
    PowerFlowSolver flow = linearisation.solution().flow();
    double[] perKw = new double[flow.network().buses().size()];
    double[] perKvar = new double[perKw.length];
    for (int bus = 0; bus < perKw.length; bus++) {
      int phases = 0;
      for (int phase = 1; phase <= 3; phase++) {
        int node = flow.nodes().index(bus, phase);
        if (node >= 0) {
          phases++;
          perKw[bus] -= gradient.byKwAt(node);
          perKvar[bus] -= gradient.byKvarAt(node);
        }
      }
      perKw[bus] = everywhere + perKw[bus] / Math.max(1, phases);
      perKvar[bus] /= Math.max(1, phases);
    }
    return new LossPrices(perKw, perKvar);
  }
}
