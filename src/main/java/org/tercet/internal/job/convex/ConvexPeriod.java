package org.tercet.internal.job.convex;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.tercet.internal.limit.OperatingLimit;
import org.tercet.internal.limit.VoltageLimit;
import org.tercet.internal.network.Branch;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.opf.subproblem.PeriodDuals;
import org.tercet.internal.powerflow.Quantity;
import org.tercet.internal.powerflow.admittance.Nodes;
import org.tercet.internal.solver.mip.MipSolution;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.Problem;
import org.tercet.internal.study.StudyModel;

/** One period's flows with the study's limits on them and its terms of the objective. */
final class ConvexPeriod {
  /** A typical distance of a voltage from 1 pu, which scales the cones of the voltage term. */
  private static final double DEVIATION_PU = 0.05;

  final PeriodFlows flows;

  /** How far each of the period's limits is passed, in pu. */
  final List<Linear> slacks = new ArrayList<>();

  private final PeriodBuilder builder;
  private final Problem problem;
  private final StudyModel study;
  private final ToDoubleFunction<MipSolution> importCost;
  private final List<PricedLimit> priced = new ArrayList<>();

  /** What a limit makes one more unit of a quantity cost, and how many units make 1 pu. */
  private record PricedLimit(Quantity quantity, double base, ToDoubleFunction<MipSolution> cost) {}

  ConvexPeriod(PeriodBuilder builder, Approximation approximation) {
    this.builder = builder;
    problem = builder.problem();
    study = builder.radial().study;
    double slackPu = builder.purpose().slackPu;
    flows = new PeriodFlows(builder, approximation);
    Linear[] capped =
        approximation.voltageCap()
            ? flows.addLossless(
                Math.min(
                    1.5,
                    study.limits().voltageByBus().values().stream()
                            .mapToDouble(VoltageLimit::maxPu)
                            .reduce(study.limits().maxVoltagePu(), Math::max)
                        + slackPu))
            : flows.squares;
    for (int k = 0; k < capped.length; k++) {
      limitVoltage(k, capped[k]);
      if (builder.radial().isWatched(k)) {
        chargeDeviation(flows.squares[k]);
      }
      limitCurrent(k);
    }
    limitImport();
    problem.addCost(flows.lossKw().times(weightedHours(ObjectiveTerm.LOSS)));
    importCost =
        builder
            .radial()
            .equipment
            .importCost()
            .add(problem, builder.period(), flows.imported().kw());
  }

  private double weightedHours(ObjectiveTerm term) {
    return study.objective().weight(term) * study.stepHours();
  }

  private Linear newSlack() {
    if (builder.purpose() != Purpose.SEARCH) {
      return Linear.constant(builder.purpose().slackPu);
    }
    Linear slack = builder.variable(0, Double.POSITIVE_INFINITY);
    slacks.add(slack);
    return slack;
  }

  /** The model is balanced, so phase a stands for all three. */
  private void limitVoltage(int section, Linear capped) {
    Nodes nodes = builder.radial().evaluator.flow().nodes();
    String bus = builder.radial().feeder.section(section).bus();
    List<OperatingLimit> limits = limitsOn(new Quantity.Voltage(nodes.index(bus, 1)));
    Linear slack = limits.isEmpty() ? Linear.ZERO : newSlack();
    for (OperatingLimit limit : limits) {
      double pu = Math.min(1.5, limit.bound());
      int row =
          limit.perUnit() < 0
              ? problem.addAtLeast(flows.squares[section].plus(slack.times(2 * pu)), pu * pu)
              : problem.addAtMost(capped.minus(slack.times(2 * pu)), pu * pu);
      for (int phase = 1; phase <= 3; phase++) {
        priced.add(
            new PricedLimit(
                new Quantity.Voltage(nodes.index(bus, phase)),
                1,
                solved -> -2 * pu * solved.rowDual(row) / 3));
      }
    }
  }

  private List<OperatingLimit> limitsOn(Quantity quantity) {
    return builder.radial().evaluator.operatingLimits().at(builder.period()).on(quantity);
  }

  /** A term t is at least (√v − 1)² just when ((v − 1 − t) / 2)² is at most t. */
  private void chargeDeviation(Linear square) {
    if (weightedHours(ObjectiveTerm.VOLTAGE) > 0) {
      double unit = DEVIATION_PU * DEVIATION_PU;
      Linear term = builder.variable(0, 0.26 / unit);
      Linear deviation = square.plus(-1).minus(term.times(unit)).times(0.5 / DEVIATION_PU);
      builder.addRotatedCone(term, Linear.constant(1), deviation);
      problem.addCost(term.times(3 * unit * weightedHours(ObjectiveTerm.VOLTAGE)));
    }
  }

  private void limitCurrent(int k) {
    RadialFeeder feeder = builder.radial().feeder;
    Branch branch = feeder.section(k).branch();
    int index = branch == null ? -1 : feeder.network().branches().indexOf(branch);
    limitsOn(new Quantity.Current(index, 0, 0, Quantity.ComplexPart.REAL))
        .forEach(limit -> limitCurrent(k, index, limit.bound()));
  }

  private void limitCurrent(int k, int index, double amps) {
    RadialFeeder feeder = builder.radial().feeder;
    Section section = feeder.section(k);
    int bus = section.reversed() ? k : section.parent();
    Nodes nodes = builder.radial().evaluator.flow().nodes();
    double kva = 3 * amps * nodes.baseVolts(nodes.index(feeder.section(bus).bus(), 1)) / 1000;
    Flow flow = flows.entering[k];
    if (flows.largestKva(flow) <= kva * builder.bounds().voltagePu(bus).low()) {
      return;
    }
    Linear allowed = newSlack().times(2).plus(1);
    int cone =
        builder.addRotatedCone(
            allowed, flows.squares[bus], flow.kw().times(1 / kva), flow.kvar().times(1 / kva));

    for (int conductor = 0; conductor < 3; conductor++) {
      priced.add(
          new PricedLimit(
              new Quantity.Current(index, 0, conductor),
              amps,
              solved -> -(solved.coneDual(cone) + solved.legDual(cone, 0)) / (3 * amps)));
    }
  }

  private void limitImport() {
    Flow imported = flows.imported();
    for (OperatingLimit limit : limitsOn(Quantity.Total.IMPORT_KW)) {
      if (limit.legs().size() == 1) {
        int row =
            problem.addAtLeast(
                imported.kw().times(-limit.factor()).plus(newSlack().times(limit.base())),
                -limit.bound());
        priced.add(
            new PricedLimit(
                Quantity.Total.IMPORT_KW,
                limit.base(),
                solved -> limit.factor() * solved.rowDual(row)));
      } else if (flows.largestKva(imported) > limit.bound()) {
        int cone =
            problem.addCone(
                newSlack().times(limit.base()).plus(limit.bound()), imported.kw(), imported.kvar());
        priced.add(
            new PricedLimit(
                Quantity.Total.IMPORT_KW, limit.base(), solved -> solved.legDual(cone, 0)));
        priced.add(
            new PricedLimit(
                Quantity.Total.IMPORT_KVAR, limit.base(), solved -> solved.legDual(cone, 1)));
      }
    }
  }

  /** The prices of import and of the limits in a solution. */
  PeriodDuals duals(MipSolution solved) {
    Map<Quantity, Double> costs = new LinkedHashMap<>();
    priced.forEach(
        limit -> costs.merge(limit.quantity(), limit.cost().applyAsDouble(solved), Double::sum));
    double perPu = 0;
    for (PricedLimit limit : priced) {
      perPu += Math.abs(limit.cost().applyAsDouble(solved)) * limit.base();
    }
    return new PeriodDuals(importCost.applyAsDouble(solved), costs, perPu);
  }
}
