package org.tercet.internal.device.storage;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import org.tercet.internal.device.ModelBuilder;
import org.tercet.internal.device.Moves;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.Problem;

/** Keeps a battery from charging and discharging at once, and holds its discrete limits. */
final class BatteryModes {
  private final double minKw;
  private final OptionalInt initial;
  private final int[] charge;
  private final int[] discharge;

  /** Each binary, with how it follows from the powers. */
  private final Map<Integer, ToDoubleFunction<double[]>> binaries = new LinkedHashMap<>();

  BatteryModes(
      ModelBuilder builder, Storage storage, BatteryState battery, int[] charge, int[] discharge) {
    this.charge = charge;
    this.discharge = discharge;
    minKw = storage.minKw() * storage.share();
    initial =
        battery.lastDirection() == BatteryState.Direction.UNKNOWN
            ? OptionalInt.empty()
            : OptionalInt.of(battery.lastDirection() == BatteryState.Direction.DISCHARGING ? 1 : 0);
    Problem problem = builder.problem;
    List<Linear> discharging = directions(builder, battery);
    for (int t = 0; t < charge.length; t++) {
      if (minKw > 0) {
        Linear charges = runs(builder, t, charge[t]);
        Linear discharges = runs(builder, t, discharge[t]);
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

  boolean hasBinaries() {
    return !binaries.isEmpty();
  }

  /** Writes into x the binaries that go with these net powers. */
  void follow(double[] netKw, double[] x) {
    for (int t = 0; t < netKw.length; t++) {
      x[charge[t]] = Math.max(0, -netKw[t]);
      x[discharge[t]] = Math.max(0, netKw[t]);
    }
    binaries.forEach((binary, meaning) -> x[binary] = meaning.applyAsDouble(x));
  }

  private int binary(
      ModelBuilder builder, int period, int upper, ToDoubleFunction<double[]> meaning) {
    int binary = builder.integer(period, 0, upper, (schedule, x) -> meaning.applyAsDouble(x));
    binaries.put(binary, meaning);
    return binary;
  }

  /** A binary that is 1 when the power is at least its minimum, and 0 when it is nothing. */
  private Linear runs(ModelBuilder builder, int period, int kw) {
    double mostKw = builder.problem.upper(kw);
    Linear runs =
        Linear.of(binary(builder, period, mostKw >= minKw ? 1 : 0, x -> x[kw] > minKw / 2 ? 1 : 0));
    builder.problem.addAtMost(Linear.of(kw).minus(runs.times(mostKw)), 0);
    builder.problem.addAtLeast(Linear.of(kw).minus(runs.times(minKw)), 0);
    return runs;
  }

  /** A binary a period, 1 for discharging, with its changes budgeted; none without a budget. */
  private List<Linear> directions(ModelBuilder builder, BatteryState battery) {
    if (battery.maxModeChanges().isEmpty()) {
      return List.of();
    }
    int[] direction = new int[charge.length];
    for (int t = 0; t < direction.length; t++) {
      int period = t;
      direction[t] = binary(builder, t, 1, x -> directionAt(x, period));
    }
    builder.problem.addAtMost(
        Moves.count(builder, direction, initial), battery.maxModeChanges().getAsInt());
    return Arrays.stream(direction).mapToObj(Linear::of).toList();
  }

  /** An idle battery keeps its last direction; before it has one, it takes the first to come. */
  private int directionAt(double[] x, int period) {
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
