package org.tercet.opf.linear;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.tercet.opf.exact.Gauge;
import org.tercet.opf.exact.Gauges;
import org.tercet.opf.model.Lever;
import org.tercet.powerflow.Quantity;
import org.tercet.result.LimitKind;
import org.tercet.solver.Linear;
import org.tercet.solver.Problem;
import org.tercet.solver.Solution;

/**
 * One period's limits in a subproblem. Only gauges near their bounds get rows, and each group's
 * rows share a penalised slack, so that the subproblem always has an answer.
 */
final class LimitRows {
  /** Rows that mattered once are kept, since other integers may need them, up to this many. */
  private static final int MOST_IDLE_ROWS = 30;

  /** Voltages are put in thousandths, so that slacks and rows are of order one. */
  private static final double ROW_SCALE = 1000;

  private final Gauges gauges;
  private final PeriodModel model;
  private final int period;
  private final BitSet watched;
  private final Map<Integer, Integer> slacks = new TreeMap<>();
  private final Map<Integer, Integer> rows = new TreeMap<>();
  private int worstSlack = -1;
  private int batch;

  /**
   * Which gauges get a row in advance.
   *
   * @param nearPu those this near to their bounds
   * @param batch so many of each kind before looking again, since neighbours say much the same
   */
  record Caution(double nearPu, int batch) {
    private static final Caution USUAL = new Caution(0.002, 6);

    /** A whole step of a tap or capacitor jumps further, and a missing row costs a new search. */
    private static final Caution SWITCHING = new Caution(0.015, 12);

    static Caution of(List<Lever> levers) {
      boolean switches =
          levers.stream()
              .anyMatch(
                  lever ->
                      lever instanceof Lever.TapPosition || lever instanceof Lever.CapacitorSteps);
      return switches ? SWITCHING : USUAL;
    }
  }

  /** Brings the set of watched gauges up to date; it is kept for the next subproblem. */
  LimitRows(Gauges gauges, PeriodModel model, int period, BitSet watched, Caution caution) {
    batch = caution.batch();
    this.gauges = gauges;
    this.model = model;
    this.period = period;
    this.watched = watched;
    double[] excesses = gauges.excessesPu(model.values());
    if (watched.cardinality() > MOST_IDLE_ROWS) {
      for (int gauge : watched.stream().toArray()) {
        watched.set(gauge, excesses[gauge] > -caution.nearPu());
      }
    }
    watchWorst(excesses, gauge -> excesses[gauge] > -caution.nearPu());
  }

  /** Watches gauges that a solution would push past their slack. False if there are none. */
  boolean watchBroken(double[] x) {
    double[] excesses = gauges.excessesPu(model.valuesAt(x));
    int before = watched.cardinality();
    batch *= 2;
    watchWorst(
        excesses,
        gauge ->
            !watched.get(gauge)
                && excesses[gauge] > slackPu(gauges.group(gauge), x) + Gauge.TOLERANCE_PU / 10);
    return watched.cardinality() > before;
  }

  private void watchWorst(double[] excesses, IntPredicate wanted) {
    int[] worst = Arrays.stream(gauges.worstOfGroups(excesses)).filter(wanted).toArray();
    Map<LimitKind, Integer> taken = new EnumMap<>(LimitKind.class);
    Arrays.stream(worst)
        .boxed()
        .sorted(Comparator.comparingDouble(gauge -> -excesses[gauge]))
        .filter(gauge -> taken.merge(gauges.get(gauge).kind(), 1, Integer::sum) <= batch)
        .forEachOrdered(watched::set);
    // The sweeps behind the rows are the slow part, and here periods run side by side.
    watched.stream().forEach(gauge -> gauges.get(gauge).legs().forEach(model::of));
  }

  /** Adds a gauge's row, unless the problem has it. */
  void addTo(Problem problem, int index, double penalty) {
    if (rows.containsKey(index)) {
      return;
    }
    Gauge gauge = gauges.get(index);
    Linear slack =
        Linear.of(slacks.computeIfAbsent(gauges.group(index), group -> newSlack(problem, penalty)));
    Linear room = slack.plus(ROW_SCALE * gauge.perUnit() * gauge.bound());
    Linear first = leg(gauge, 0);
    rows.put(
        index,
        gauge.legs().size() == 1
            ? problem.addAtMost(first.minus(room), 0)
            : problem.addCone(room, first, leg(gauge, 1)));
  }

  private int newSlack(Problem problem, double penalty) {
    if (worstSlack < 0) {
      worstSlack = problem.addVariable(period, 0, Double.POSITIVE_INFINITY);
      problem.addCost(Linear.of(worstSlack, penalty / ROW_SCALE));
    }
    int slack = problem.addVariable(period, 0, Double.POSITIVE_INFINITY);
    problem.addCost(Linear.of(slack, Gauges.GROUP_SHARE * penalty / ROW_SCALE));
    problem.addAtMost(Linear.of(slack).minus(Linear.of(worstSlack)), 0);
    return slack;
  }

  private Linear leg(Gauge gauge, int leg) {
    return model.of(gauge.legs().get(leg)).times(ROW_SCALE * gauge.perUnit() * gauge.factor());
  }

  private double slackPu(int group, double[] x) {
    Integer slack = slacks.get(group);
    return slack == null ? 0 : x[slack] / ROW_SCALE;
  }

  /** The violation that a solution leaves. */
  double violationPu(double[] x) {
    double violation = worstSlack < 0 ? 0 : x[worstSlack];
    for (int slack : slacks.values()) {
      violation += Gauges.GROUP_SHARE * x[slack];
    }
    return violation / ROW_SCALE;
  }

  /** What the limits cost in a solution. */
  Shadow shadow(Solution solution, double importCost) {
    Map<Quantity, Double> costs = new LinkedHashMap<>();
    double totalPerPu = 0;
    for (Map.Entry<Integer, Integer> entry : rows.entrySet()) {
      Gauge gauge = gauges.get(entry.getKey());
      int row = entry.getValue();
      boolean cone = gauge.legs().size() > 1;
      double costPerPu = -ROW_SCALE * (cone ? solution.coneDual(row) : solution.rowDual(row));
      totalPerPu += costPerPu;
      for (int leg = 0; leg < gauge.legs().size(); leg++) {
        double byLeg = cone ? ROW_SCALE * solution.legDual(row, leg) : costPerPu;
        costs.merge(gauge.legs().get(leg), byLeg * gauge.perUnit() * gauge.factor(), Double::sum);
      }
    }
    return new Shadow(importCost, costs, totalPerPu);
  }
}
