package org.tercet.convex;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.tercet.network.Branch;
import org.tercet.opf.exact.Gauges;
import org.tercet.opf.linear.Shadow;
import org.tercet.powerflow.Nodes;
import org.tercet.powerflow.Quantity;
import org.tercet.solver.Linear;
import org.tercet.solver.Problem;
import org.tercet.solver.Solution;
import org.tercet.study.Grid;
import org.tercet.study.Limits;
import org.tercet.study.Study;
import org.tercet.study.Term;

/** One period's flows with the study's limits on them and its terms of the objective. */
final class PeriodModel {
  /** A typical distance of a voltage from 1 pu, which scales the cones of the voltage term. */
  private static final double DEVIATION_PU = 0.05;

  final PeriodFlows flows;

  /** How far each of the period's limits is passed, in pu. */
  final List<Linear> gives = new ArrayList<>();

  private final Canvas canvas;
  private final Problem problem;
  private final Study study;
  private final ToDoubleFunction<Solution> importCost;
  private final List<Priced> priced = new ArrayList<>();

  /** What a limit makes one more unit of a quantity cost, and how many units make 1 pu. */
  private record Priced(Quantity quantity, double base, ToDoubleFunction<Solution> cost) {}

  PeriodModel(Canvas canvas, Approximation approximation) {
    this.canvas = canvas;
    problem = canvas.problem();
    study = canvas.radial().study;
    double givePu = canvas.purpose().givePu;
    flows = new PeriodFlows(canvas, approximation);
    Linear[] capped =
        approximation.voltageCap()
            ? flows.addLossless(Math.min(1.5, study.limits().maxVoltagePu() + givePu))
            : flows.squares;
    for (int k = 0; k < capped.length; k++) {
      if (canvas.radial().isWatched(k)) {
        limitVoltage(k, capped[k]);
        chargeDeviation(flows.squares[k]);
      }
      limitCurrent(k);
    }
    limitSubstation(study.grid());
    problem.addCost(flows.lossKw().times(weightedHours(Term.LOSS)));
    importCost =
        canvas.radial().equipment.importCost().add(problem, canvas.period(), flows.imported().kw());
  }

  private double weightedHours(Term term) {
    return study.objective().weight(term) * study.stepHours();
  }

  private Linear give() {
    if (canvas.purpose() != Purpose.SEARCH) {
      return Linear.constant(canvas.purpose().givePu);
    }
    Linear give = canvas.variable(0, Double.POSITIVE_INFINITY);
    gives.add(give);
    return give;
  }

  private void limitVoltage(int section, Linear capped) {
    Limits limits = study.limits();
    double low = Math.max(0, limits.minVoltagePu());
    double high = Math.min(1.5, limits.maxVoltagePu());
    Linear give = give();
    int floor = problem.addAtLeast(flows.squares[section].plus(give.times(2 * low)), low * low);
    int ceiling = problem.addAtMost(capped.minus(give.times(2 * high)), high * high);
    Nodes nodes = canvas.radial().evaluator.flow().nodes();
    for (int phase = 1; phase <= 3; phase++) {
      priced.add(
          new Priced(
              new Quantity.Voltage(
                  nodes.index(canvas.radial().feeder.section(section).bus(), phase)),
              1,
              solved -> -2 * (low * solved.rowDual(floor) + high * solved.rowDual(ceiling)) / 3));
    }
  }

  /** A term t is at least (√v − 1)² just when ((v − 1 − t) / 2)² is at most t. */
  private void chargeDeviation(Linear square) {
    if (weightedHours(Term.VOLTAGE) > 0) {
      double unit = DEVIATION_PU * DEVIATION_PU;
      Linear term = canvas.variable(0, 0.26 / unit);
      Linear deviation = square.plus(-1).minus(term.times(unit)).times(0.5 / DEVIATION_PU);
      canvas.addRotatedCone(term, Linear.constant(1), deviation);
      problem.addCost(term.times(3 * unit * weightedHours(Term.VOLTAGE)));
    }
  }

  private void limitCurrent(int k) {
    RadialFeeder feeder = canvas.radial().feeder;
    Section section = feeder.section(k);
    Branch branch = section.branch();
    Double amps = branch == null ? null : study.limits().ampacityAmps().get(branch.id());
    if (branch == null || amps == null) {
      return;
    }
    int bus = section.reversed() ? k : section.parent();
    Nodes nodes = canvas.radial().evaluator.flow().nodes();
    double kva = 3 * amps * nodes.baseVolts(nodes.index(feeder.section(bus).bus(), 1)) / 1000;
    Flow flow = flows.entering[k];
    if (flows.largestKva(flow) <= kva * canvas.reach().voltagePu(bus).low()) {
      return;
    }
    Linear allowed = give().times(2).plus(1);
    int cone =
        canvas.addRotatedCone(
            allowed, flows.squares[bus], flow.kw().times(1 / kva), flow.kvar().times(1 / kva));
    int index = feeder.network().branches().indexOf(branch);
    for (int conductor = 0; conductor < 3; conductor++) {
      priced.add(
          new Priced(
              new Quantity.Current(index, 0, conductor),
              amps,
              solved -> -(solved.coneDual(cone) + solved.legDual(cone, 0)) / (3 * amps)));
    }
  }

  private void limitSubstation(Grid grid) {
    Flow imported = flows.imported();
    if (flows.largestKva(imported) > grid.maxKva()) {
      Linear allowed = give().times(Math.max(1, grid.maxKva())).plus(grid.maxKva());
      int cone = problem.addCone(allowed, imported.kw(), imported.kvar());
      priced.add(
          new Priced(Quantity.Total.IMPORT_KW, grid.maxKva(), solved -> solved.legDual(cone, 0)));
      priced.add(
          new Priced(Quantity.Total.IMPORT_KVAR, grid.maxKva(), solved -> solved.legDual(cone, 1)));
    }
    if (Double.isFinite(grid.maxExportKw())) {
      // The export limit's gauge is the last, and knows how many kW make 1 pu.
      Gauges gauges = canvas.radial().evaluator.gauges();
      double baseKw = gauges.get(gauges.count() - 1).base();
      int row = problem.addAtLeast(imported.kw().plus(give().times(baseKw)), -grid.maxExportKw());
      priced.add(new Priced(Quantity.Total.IMPORT_KW, baseKw, solved -> -solved.rowDual(row)));
    }
  }

  /** The prices of import and of the limits in a solution. */
  Shadow shadow(Solution solved) {
    Map<Quantity, Double> costs = new LinkedHashMap<>();
    priced.forEach(
        limit -> costs.merge(limit.quantity(), limit.cost().applyAsDouble(solved), Double::sum));
    double perPu = 0;
    for (Priced limit : priced) {
      perPu += Math.abs(limit.cost().applyAsDouble(solved)) * limit.base();
    }
    return new Shadow(importCost.applyAsDouble(solved), costs, perPu);
  }
}
