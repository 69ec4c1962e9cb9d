package org.tercet.internal.device.generator;

import java.util.List;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.device.KvaCircle;
import org.tercet.internal.solver.model.Interval;

/**
 * A generator that keeps its planned commitment and power as far as its minimum times and ramps
 * allow.
 */
final class CarriedGenerator {
  private CarriedGenerator() {}

  static void follow(
      DispatchableGenerator unit,
      int device,
      double hours,
      List<Dispatch> plan,
      DeviceSchedule schedule) {
    DispatchableGenerator.State state = unit.initial();
    for (int t = 0; t < plan.size(); t++) {
      boolean on = unit.isInService(t) && runs(unit, state, hours, plan.get(t).on()[device]);
      double kw = 0;
      if (on) {
        kw =
            Interval.clamp(
                ramped(unit, state, hours, plan.get(t).totalKw(device)),
                unit.minKw(),
                Math.min(unit.maxKw(), unit.kva()));
        double kvar =
            unit.kvarRange()
                .clamp(unit.minPowerFactor().kvarAt(kw).clamp(plan.get(t).totalKvar(device)));
        schedule.at(t).set(device, kw, new KvaCircle(unit.kva()).fitKvar(kvar, kw));
      }
      schedule.at(t).on()[device] = on;
      state = state.after(on, kw, hours);
    }
  }

  private static boolean runs(
      DispatchableGenerator unit,
      DispatchableGenerator.State state,
      double hours,
      boolean planned) {
    double owedHours = (state.on() ? unit.minUpHours() : unit.minDownHours()) - state.hours();
    if (unit.mustRun() || owedHours > 1e-9 * hours) {
      return unit.mustRun() || state.on();
    }
    return planned || (state.on() && state.kw().orElse(0) > unit.startStopKw(hours) + 1e-4);
  }

  private static double ramped(
      DispatchableGenerator unit, DispatchableGenerator.State state, double hours, double kw) {
    if (!state.on()) {
      return Math.min(kw, unit.startStopKw(hours));
    }
    double beforeKw = state.kw().orElse(kw);
    double rampKw = unit.rampKwPerHour() * hours;
    return Interval.clamp(kw, beforeKw - rampKw, beforeKw + rampKw);
  }
}
