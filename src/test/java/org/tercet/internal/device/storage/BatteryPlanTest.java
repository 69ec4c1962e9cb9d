package org.tercet.internal.device.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.tercet.internal.solver.interior.InteriorPointSolver;
import org.tercet.internal.solver.model.Interval;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.Problem;

/** The plan against every sequence of charging, idling and discharging. */
class BatteryPlanTest {
  private static final int PERIODS = 5;
  private static final double MIN_KW = 20;
  private static final double MAX_KW = 50;
  private static final double START_KWH = 50;

  @Property(tries = 15, seed = "1", shrinking = ShrinkingMode.OFF)
  void choosesModesNearlyAsGoodAsTheBest(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 5) int changes,
      @ForAll BatteryState.Direction last) {
    double[] prices = new Random(seed).doubles(PERIODS, -0.5, 1).toArray();
    BatteryState battery =
        new BatteryState(START_KWH, OptionalDouble.of(START_KWH), last, OptionalInt.of(changes));
    Storage storage =
        new Storage(
            "b",
            null,
            null,
            Storage.PhaseControl.BALANCED,
            MAX_KW,
            MAX_KW,
            MIN_KW,
            MAX_KW,
            Storage.PowerMode.ACTIVE_ONLY,
            100,
            0.9,
            0.9,
            0.02,
            0,
            1,
            0,
            null,
            List.of(battery));
    List<Interval> corridor =
        new ArrayList<>(Collections.nCopies(PERIODS - 1, new Interval(0, 100)));
    corridor.add(new Interval(START_KWH, START_KWH));
    List<Interval> powerKw = Collections.nCopies(PERIODS, new Interval(-MAX_KW, MAX_KW));
    BatteryPlan.BatteryLimits limits =
        new BatteryPlan.BatteryLimits(storage, battery, 1, powerKw, corridor);

    double[] plan = new BatteryPlan(limits, (t, kw) -> -prices[t] * kw).powersKw();

    double best = Double.POSITIVE_INFINITY;
    for (int code = 0; code < Math.pow(3, PERIODS); code++) {
      double[] signs = new double[PERIODS];
      for (int t = 0; t < PERIODS; t++) {
        signs[t] = Math.floor(code / Math.pow(3, t)) % 3 - 1;
      }
      best = Math.min(best, costOfModes(limits, prices, signs));
    }
    // A cell of the grid is 0.2 kWh, and a kWh costs at most 1.
    assertThat(costOfModes(limits, prices, plan)).isCloseTo(best, within(0.2));
  }

  /** The least cost with powers of these signs; infinite if they break a limit. */
  private static double costOfModes(
      BatteryPlan.BatteryLimits limits, double[] prices, double[] signs) {
    Problem problem = new Problem();
    Linear energy = Linear.constant(START_KWH);
    int changes = 0;
    double last =
        switch (limits.battery().lastDirection()) {
          case CHARGING -> -1;
          case DISCHARGING -> 1;
          case UNKNOWN -> 0;
        };
    for (int t = 0; t < PERIODS; t++) {
      double sign = Math.signum(signs[t]);
      changes += sign * last < 0 ? 1 : 0;
      last = sign == 0 ? last : sign;
      Linear kw = Linear.of(problem.addVariable(t, MIN_KW, MAX_KW), sign);
      problem.addCost(kw.times(-prices[t]));
      energy = energy.times(0.98).minus(kw.times(sign > 0 ? 1 / 0.9 : 0.9));
      problem.addRow(limits.corridor().get(t).low(), energy, limits.corridor().get(t).high());
    }
    return changes > limits.battery().maxModeChanges().getAsInt()
        ? Double.POSITIVE_INFINITY
        : new InteriorPointSolver().solve(problem).objective();
  }
}
