package org.tercet.internal.job.redispatch;

import java.util.Arrays;
import java.util.List;
import org.tercet.internal.device.ControlVariable;
import org.tercet.internal.device.Device;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.device.Switching;
import org.tercet.internal.device.generator.DispatchableGenerator;
import org.tercet.internal.device.renewable.Renewable;
import org.tercet.internal.device.storage.CarriedBattery;
import org.tercet.internal.device.storage.Storage;
import org.tercet.internal.study.StudyModel;

/**
 * Carries planned dispatches over to changed conditions with no solver. Each device follows its
 * plan as closely as its own limits now allow; the network's limits are for the power flow to
 * judge.
 */
public final class Carry {
  private Carry() {}

  /** The plan was made for {@code was}; it and the two studies have the same periods. */
  static DeviceSchedule over(List<Dispatch> plan, StudyModel was, StudyModel now) {
    DeviceSchedule schedule = DeviceSchedule.idle(now);
    for (int d = 0; d < now.devices().size(); d++) {
      Device device = now.devices().get(d);
      if (device instanceof DispatchableGenerator unit) {
        generator(unit, d, now.stepHours(), plan, schedule);
      } else if (device instanceof Storage storage) {
        for (int b = 0; b < storage.batteries().size(); b++) {
          new CarriedBattery(now, d, b).follow(plan, schedule);
        }
      } else {
        renewable((Renewable) was.devices().get(d), (Renewable) device, d, plan, schedule);
      }
    }
    for (int r = 0; r < now.regulators().size(); r++) {
      positions(
          now.regulators().get(r).switching(), new ControlVariable.TapPosition(r), plan, schedule);
    }
    for (int c = 0; c < now.capacitors().size(); c++) {
      positions(
          now.capacitors().get(c).switching(),
          new ControlVariable.CapacitorSteps(c),
          plan,
          schedule);
    }
    for (int t = 0; t < now.periods(); t++) {
      double[] shed = plan.get(t).shed();
      for (int load = 0; load < shed.length; load++) {
        schedule.at(t).shed()[load] =
            shed[load] > 0 && Dispatch.demandKw(now, t, load) > 0 ? shed[load] : 0;
      }
    }
    return schedule;
  }

  private static void generator(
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
            clamp(
                ramped(unit, state, hours, plan.get(t).totalKw(device)),
                unit.minKw(),
                Math.min(unit.maxKw(), unit.kva()));
        DispatchableGenerator.PowerFactor limit = unit.minPowerFactor();
        double kvar =
            clamp(
                plan.get(t).totalKvar(device),
                -mostKvar(kw, limit.maxAbsorbedKvarPerKw()),
                mostKvar(kw, limit.maxInjectedKvarPerKw()));
        set(schedule.at(t), device, kw, inCircle(kvar, kw, unit.kva()));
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
    return clamp(kw, beforeKw - rampKw, beforeKw + rampKw);
  }

  private static double mostKvar(double kw, double kvarPerKw) {
    return Double.isFinite(kvarPerKw) ? kw * kvarPerKw : kvarPerKw;
  }

  /** A plant that was to be curtailed keeps that cap; any other gives what it has. */
  private static void renewable(
      Renewable was, Renewable plant, int device, List<Dispatch> plan, DeviceSchedule schedule) {
    for (int t = 0; t < plan.size(); t++) {
      double plannedKw = plan.get(t).totalKw(device);
      boolean capped = plant.curtailable() && plannedKw < was.availableKw(t) - 1e-6 * plant.maxKw();
      double kw = capped ? Math.min(plannedKw, plant.availableKw(t)) : plant.availableKw(t);
      double kva = plant.isInService(t) ? plant.kva().orElse(0) : 0;
      set(schedule.at(t), device, kw, inCircle(plan.get(t).totalKvar(device), kw, kva));
    }
  }

  private static void positions(
      Switching rules, ControlVariable control, List<Dispatch> plan, DeviceSchedule schedule) {
    Switching left = rules;
    for (int t = 0; t < plan.size(); t++) {
      double reach = left.maxMoves().orElse(Integer.MAX_VALUE);
      double wanted = clamp(control.get(plan.get(t)), left.min(), left.max());
      int position = (int) clamp(wanted, left.initial() - reach, left.initial() + reach);
      control.set(schedule.at(t), position);
      left = left.movedTo(position);
    }
  }

  private static void set(Dispatch dispatch, int device, double kw, double kvar) {
    int legs = dispatch.kw()[device].length;
    Arrays.fill(dispatch.kw()[device], kw / legs);
    Arrays.fill(dispatch.kvar()[device], kvar / legs);
  }

  /** Active power has the first claim on a converter. */
  public static double inCircle(double kvar, double kw, double kva) {
    double room = Math.sqrt(Math.max(0, kva * kva - kw * kw));
    return Math.hypot(kw, kvar) <= kva * (1 + 1e-12) ? kvar : clamp(kvar, -room, room);
  }

  public static double clamp(double value, double low, double high) {
    return Math.max(low, Math.min(high, value)) + 0.0;
  }
}
