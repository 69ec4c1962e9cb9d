package org.tercet.internal.job.planning.operation;

import java.util.List;
import java.util.Optional;
import org.tercet.internal.device.ControlVariable;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.device.storage.VariableSize;
import org.tercet.internal.opf.equipment.EquipmentModel;
import org.tercet.internal.solver.model.Linear;

/** A day's controls as variables of its problem, with the substation's tap as its square. */
record DayVariables(EquipmentModel equipment, List<VariableSize> sizes, Optional<SourceTap> tap) {
  /** Slopes below this, as across an ideal source, only make rows dense. */
  private static final double NEGLIGIBLE = 1e-7;

  DeviceSchedule schedule(double[] x) {
    DeviceSchedule schedule = equipment.schedule(x);
    for (int t = 0; tap.isPresent() && t < schedule.periods().size(); t++) {
      tap.get().control.set(schedule.at(t), tap.get().position(x, t));
    }
    return schedule;
  }

  /** The plane that has a value and slopes by the controls at a dispatch, times a scale. */
  Linear plane(int period, Dispatch at, double value, double[] controlSlopes, double scale) {
    int[] variables = new int[controlSlopes.length];
    double[] slopes = new double[controlSlopes.length];
    double constant = scale * value;
    for (int k = 0; k < slopes.length; k++) {
      double centre = equipment.controls().get(k).get(at);
      variables[k] = equipment.variable(k, period);
      slopes[k] = scale * controlSlopes[k];
      if (tap.isPresent() && tap.get().controlIndex == k) {
        variables[k] = tap.get().variable(period);
        slopes[k] /= tap.get().slope(centre);
        centre = tap.get().square(centre);
      }
      slopes[k] = Math.abs(slopes[k]) < NEGLIGIBLE ? 0 : slopes[k];
      constant -= slopes[k] * centre;
    }
    return Linear.of(variables, slopes, constant);
  }

  /** A new dispatch, a fraction of the way from one to another. */
  Dispatch between(int period, Dispatch from, Dispatch to, double fraction) {
    Dispatch between = Dispatch.idle(equipment.study(), period);
    for (ControlVariable control : equipment.controls()) {
      control.set(between, control.get(from) + fraction * (control.get(to) - control.get(from)));
    }
    return between;
  }
}
