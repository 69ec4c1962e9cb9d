package org.tercet.internal.opf.subproblem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.tercet.internal.device.ControlVariable;
import org.tercet.internal.limit.LimitKind;
import org.tercet.internal.limit.OperatingLimit;
import org.tercet.internal.limit.OperatingLimits;
import org.tercet.internal.opf.evaluate.Evaluator;
import org.tercet.internal.powerflow.Quantity;
import org.tercet.internal.solver.mip.MipSolution;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.Problem;

/**
 * One period's limits in a subproblem. Only limits near their bounds get rows, and each group's
 * rows share a penalised slack, so that the subproblem always has an answer.
 */
final class LimitRows {
  /** Rows that mattered once are kept, since other integers may need them, up to this many. */
  private static final int MOST_IDLE_ROWS = 30;

  /** Voltages are put in thousandths, so that slacks and rows are of order one. */
  static final double ROW_SCALE = 1000;

  /**
   * A step back to a broken limit misses it by a small share of the way, since the limit curves. In
   * a large problem another step is dear, so the row aims inside by this share, up to the most.
   */
  private static final double INSET_SHARE = 0.02;

  private static final double MOST_INSET_PU = 5e-6;

  private final Evaluator evaluator;
  private final OperatingLimits operatingLimits;
  private final LinearisedPeriod model;
  private final int period;
  private final BitSet watched;
  private final BitSet atDevices;
  private final Map<Integer, Integer> slacks = new TreeMap<>();
  private final Map<Integer, Integer> rows = new TreeMap<>();
  private final Map<Integer, Double> insetsPu = new HashMap<>();
  private int worstSlack = -1;
  private int batch;
  private final double marginPu;

  /**
   * Which limits get a row in advance.
   *
   * @param nearPu those this near to their bounds
   * @param batch so many of each kind before looking again, since neighbours say much the same
   */
  record Screening(double nearPu, int batch) {
    private static final Screening USUAL = new Screening(0.002, 6);

    /** A whole step of a tap or capacitor jumps further, and a missing row costs a new search. */
    private static final Screening SWITCHING = new Screening(0.015, 12);

    /** Sparse rows cost little, and a missing one costs a solve of a large problem. */
    private static final Screening SPARSE = new Screening(0.004, 40);

    static Screening of(List<ControlVariable> controls, boolean sparse) {
      if (sparse) {
        return SPARSE;
      }
      boolean switches = controls.stream().anyMatch(ControlVariable.Position.class::isInstance);
      return switches ? SWITCHING : USUAL;
    }
  }

  /** Brings the set of watched limits up to date; it is kept for the next subproblem. */
  LimitRows(
      Evaluator evaluator,
      LinearisedPeriod model,
      int period,
      ActiveSet activeSet,
      Screening screening) {
    batch = screening.batch();
    marginPu = screening.equals(Screening.SPARSE) ? screening.nearPu() : 0;
    this.evaluator = evaluator;
    operatingLimits = evaluator.operatingLimits().at(period);
    this.model = model;
    this.period = period;
    watched = activeSet.watched[period];
    atDevices = activeSet.atDevices;
    double[] excesses = evaluator.excessesPu(period, model.values());
    if (marginPu == 0 && watched.cardinality() > MOST_IDLE_ROWS) {
      for (int limit : watched.stream().toArray()) {
        watched.set(limit, excesses[limit] > -screening.nearPu());
      }
    }
    watchWorst(excesses, limit -> excesses[limit] > -screening.nearPu());
    if (marginPu > 0) {
      watched.stream()
          .filter(limit -> excesses[limit] > OperatingLimit.TOLERANCE_PU)
          .forEach(
              limit -> insetsPu.put(limit, Math.min(MOST_INSET_PU, INSET_SHARE * excesses[limit])));
    }
  }

  /** Watches limits that a solution would push past their slack. False if there are none. */
  boolean watchBroken(double[] x) {
    double[] excesses = evaluator.excessesPu(period, model.valuesAt(x));
    boolean broken =
        IntStream.range(0, excesses.length)
            .anyMatch(limit -> isPast(excesses, limit, x, OperatingLimit.TOLERANCE_PU / 10));
    batch *= 2;
    if (broken || marginPu > 0) {
      watchWorst(
          excesses,
          limit -> isPast(excesses, limit, x, OperatingLimit.TOLERANCE_PU / 10 - marginPu));
    }
    return broken;
  }

  private boolean isPast(double[] excesses, int limit, double[] x, double byPu) {
    return !watched.get(limit)
        && excesses[limit] > Math.min(0, byPu)
        && excesses[limit] > slackPu(operatingLimits.group(limit), x) + byPu;
  }

  private void watchWorst(double[] excesses, IntPredicate wanted) {
    int[] worst = Arrays.stream(operatingLimits.worstOfGroups(excesses)).filter(wanted).toArray();
    Map<LimitKind, Integer> taken = new EnumMap<>(LimitKind.class);
    Arrays.stream(worst)
        .boxed()
        .sorted(Comparator.comparingDouble(limit -> -excesses[limit]))
        .filter(limit -> taken.merge(operatingLimits.get(limit).kind(), 1, Integer::sum) <= batch)
        .forEachOrdered(watched::set);
    atDevices.stream().filter(wanted).forEach(watched::set);
  }

  /** The watched limits, after the slow sweeps behind their rows. Periods may run side by side. */
  int[] prepareWatched() {
    int[] limits = watched.stream().toArray();
    for (int limit : limits) {
      operatingLimits.get(limit).legs().forEach(model::of);
    }
    return limits;
  }

  /** Adds a limit's row, unless the problem has it. */
  void addTo(Problem problem, int index, double penalty) {
    if (rows.containsKey(index)) {
      return;
    }
    OperatingLimit limit = operatingLimits.get(index);
    Linear slack =
        Linear.of(
            slacks.computeIfAbsent(
                operatingLimits.group(index), group -> newSlack(problem, penalty)));
    Linear room =
        slack.plus(
            ROW_SCALE
                * (limit.perUnit() * limit.bound()
                    - evaluator.offsetPu(period, index)
                    - insetsPu.getOrDefault(index, 0.0)));
    Linear first = leg(limit, 0);
    rows.put(
        index,
        limit.legs().size() == 1
            ? problem.addAtMost(first.minus(room), 0)
            : problem.addCone(room, first, leg(limit, 1)));
  }

  private int newSlack(Problem problem, double penalty) {
    if (worstSlack < 0) {
      worstSlack = problem.addVariable(period, 0, Double.POSITIVE_INFINITY);
      trunk(problem, worstSlack);
      problem.addCost(Linear.of(worstSlack, penalty / ROW_SCALE));
    }
    int slack = problem.addVariable(period, 0, Double.POSITIVE_INFINITY);
    trunk(problem, slack);
    problem.addCost(Linear.of(slack, OperatingLimits.GROUP_SHARE * penalty / ROW_SCALE));
    problem.addAtMost(Linear.of(slack).minus(Linear.of(worstSlack)), 0);
    return slack;
  }

  private Linear leg(OperatingLimit limit, int leg) {
    return model.of(limit.legs().get(leg)).times(ROW_SCALE * limit.perUnit() * limit.factor());
  }

  private double slackPu(int group, double[] x) {
    Integer slack = slacks.get(group);
    return slack == null ? 0 : x[slack] / ROW_SCALE;
  }

  /** The violation that a solution leaves. */
  double violationPu(double[] x) {
    double violation = worstSlack < 0 ? 0 : x[worstSlack];
    for (int slack : slacks.values()) {
      violation += OperatingLimits.GROUP_SHARE * x[slack];
    }
    return violation / ROW_SCALE;
  }

  /** What the limits cost in a solution. */
  PeriodDuals duals(MipSolution solution, double importCost) {
    Map<Quantity, Double> costs = new LinkedHashMap<>();
    double totalPerPu = 0;
    for (Map.Entry<Integer, Integer> entry : rows.entrySet()) {
      OperatingLimit limit = operatingLimits.get(entry.getKey());
      int row = entry.getValue();
      boolean cone = limit.legs().size() > 1;
      double costPerPu = -ROW_SCALE * (cone ? solution.coneDual(row) : solution.rowDual(row));
      totalPerPu += costPerPu;
      for (int leg = 0; leg < limit.legs().size(); leg++) {
        double byLeg = cone ? ROW_SCALE * solution.legDual(row, leg) : costPerPu;
        costs.merge(limit.legs().get(leg), byLeg * limit.perUnit() * limit.factor(), Double::sum);
      }
    }
    return new PeriodDuals(importCost, costs, totalPerPu);
  }

  /** A slack serves many parts of the network. */
  static void trunk(Problem problem, int slack) {
    if (problem.hasTrunk()) {
      problem.addToTrunk(slack);
    }
  }
}
