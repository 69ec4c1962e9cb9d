package org.tercet.opf.model;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.tercet.solver.Linear;
import org.tercet.solver.Problem;
import org.tercet.study.Storage;

/** Keeps a battery from charging and discharging at once, and holds its discrete limits. */
final class BatteryModes {
  private BatteryModes() {}

  static void add(
      Draft draft, Storage storage, Storage.Battery battery, int[] charge, int[] discharge) {
    Problem problem = draft.problem;
    double minKw = storage.minKw() * storage.share();
    List<Linear> discharging = directions(draft, battery, charge, discharge);
    for (int t = 0; t < charge.length; t++) {
      if (minKw > 0) {
        Linear charges = runs(draft, t, charge[t], minKw);
        Linear discharges = runs(draft, t, discharge[t], minKw);
        if (discharging.isEmpty()) {
          problem.addAtMost(charges.plus(discharges), 1);
        } else {
          problem.addAtMost(charges.plus(discharging.get(t)), 1);
          problem.addAtMost(discharges.minus(discharging.get(t)), 0);
        }
      } else if (!discharging.isEmpty()) {
        double mostChargeKw = problem.upper(charge[t]);
        problem.addAtMost(
            Linear.of(charge[t]).plus(discharging.get(t).times(mostChargeKw)), mostChargeKw);
        problem.addAtMost(
            Linear.of(discharge[t]).minus(discharging.get(t).times(problem.upper(discharge[t]))),
            0);
      } else {
        problem.addExclusive(charge[t], discharge[t]);
      }
    }
  }

  /** A binary that is 1 when the power is at least its minimum, and 0 when it is nothing. */
  private static Linear runs(Draft draft, int period, int kw, double minKw) {
    double mostKw = draft.problem.upper(kw);
    Linear runs =
        Linear.of(
            draft.integer(period, 0, mostKw >= minKw ? 1 : 0, (s, x) -> x[kw] > minKw / 2 ? 1 : 0));
    draft.problem.addAtMost(Linear.of(kw).minus(runs.times(mostKw)), 0);
    draft.problem.addAtLeast(Linear.of(kw).minus(runs.times(minKw)), 0);
    return runs;
  }

  /** A binary a period, 1 for discharging, with its changes budgeted; none without a budget. */
  private static List<Linear> directions(
      Draft draft, Storage.Battery battery, int[] charge, int[] discharge) {
    if (battery.maxModeChanges().isEmpty()) {
      return List.of();
    }
    OptionalInt initial =
        battery.lastDirection() == Storage.Direction.UNKNOWN
            ? OptionalInt.empty()
            : OptionalInt.of(battery.lastDirection() == Storage.Direction.DISCHARGING ? 1 : 0);
    int[] direction = new int[charge.length];
    for (int t = 0; t < direction.length; t++) {
      int period = t;
      direction[t] =
          draft.integer(t, 0, 1, (s, x) -> directionAt(x, period, charge, discharge, initial));
    }
    draft.problem.addAtMost(
        Moves.count(draft, direction, initial), battery.maxModeChanges().getAsInt());
    return Arrays.stream(direction).mapToObj(Linear::of).toList();
  }

  /** An idle battery keeps its last direction; before it has one, it takes the first to come. */
  private static int directionAt(
      double[] x, int period, int[] charge, int[] discharge, OptionalInt initial) {
    for (int t = period; t >= 0; t--) {
      if (x[charge[t]] + x[discharge[t]] > 0) {
        return x[discharge[t]] > 0 ? 1 : 0;
      }
    }
    for (int t = period + 1; t < charge.length && initial.isEmpty(); t++) {
      if (x[charge[t]] + x[discharge[t]] > 0) {
        return x[discharge[t]] > 0 ? 1 : 0;
      }
    }
    return initial.orElse(0);
  }
}
