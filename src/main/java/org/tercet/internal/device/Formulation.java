package org.tercet.internal.device;

import java.util.Map;
import java.util.Optional;
import org.tercet.internal.objective.ObjectiveTerm;

/** The variables, rows and costs of one piece of equipment, added when it is constructed. */
public interface Formulation {
  /** A control within this share of its rating from a limit is reported as being at it. */
  double NEAR = 1e-4;

  String name();

  /** Adds what the equipment contributes to the objective's terms under a schedule. */
  default void score(DeviceSchedule schedule, Map<ObjectiveTerm, Double> terms) {}

  /** Removes the solver's rounding from a schedule whose controls were just read from {@code x}. */
  default void finish(double[] x, DeviceSchedule schedule) {}

  /** Mends a schedule whose controls were each moved a fraction of the way between two others. */
  default void blend(
      DeviceSchedule from, DeviceSchedule to, double fraction, DeviceSchedule between) {}

  /** The limit of its own, if any, that keeps one of its controls from rising or from falling. */
  default Optional<String> obstacle(
      DeviceSchedule schedule, int period, ControlVariable control, boolean rising) {
    return Optional.empty();
  }

  /** Whether a power has come up to a rating. */
  static boolean reaches(double value, double rating) {
    return rating > 0 && value >= (1 - NEAR) * rating;
  }
}
