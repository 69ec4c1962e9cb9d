package org.tercet.planning;

import java.util.Optional;
import org.tercet.opf.model.EquipmentModel;
import org.tercet.opf.model.Lever;
import org.tercet.result.Dispatch;
import org.tercet.result.Schedule;
import org.tercet.solver.Linear;

/** A day's levers as variables of its problem, with the substation's tap as its square. */
record Coordinates(EquipmentModel equipment, Optional<SourceTap> tap) {
  /** Slopes below this, as across an ideal source, only make rows dense. */
  private static final double NEGLIGIBLE = 1e-7;

  Schedule schedule(double[] x) {
    Schedule schedule = equipment.schedule(x);
    for (int t = 0; tap.isPresent() && t < schedule.periods().size(); t++) {
      tap.get().lever.set(schedule.at(t), tap.get().position(x, t));
    }
    return schedule;
  }

  /** The plane that has a value and slopes by the levers at a dispatch, times a scale. */
  Linear plane(int period, Dispatch at, double value, double[] leverSlopes, double scale) {
    int[] variables = new int[leverSlopes.length];
    double[] slopes = new double[leverSlopes.length];
    double constant = scale * value;
    for (int k = 0; k < slopes.length; k++) {
      double centre = equipment.levers().get(k).get(at);
      variables[k] = equipment.variable(k, period);
      slopes[k] = scale * leverSlopes[k];
      if (tap.isPresent() && tap.get().leverIndex == k) {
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
    for (Lever lever : equipment.levers()) {
      lever.set(between, lever.get(from) + fraction * (lever.get(to) - lever.get(from)));
    }
    return between;
  }
}
