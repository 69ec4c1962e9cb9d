package org.tercet.internal.powerflow.control;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What one controller read in one round, and the rule by which it then acted.
 *
 * @param rule gives null for no action
 */
record Decision(double[] readings, Function<double[], Controller.@Nullable ControlAction> rule) {
  private static final double NEAREST_PU = 1e-4;

  /** A threshold further than this from a reading is out of the schedule's reach. */
  private static final double FURTHEST_PU = 0.5;

  private static final int HALVINGS = 10;

  Controller.@Nullable ControlAction action() {
    return rule.apply(readings);
  }

  /**
   * How far one reading can move before the action changes; infinite if it never does.
   *
   * @param unit one pu of the reading, negative to look downwards
   */
  double roomPu(int reading, double unit) {
    double same = 0;
    double other = NEAREST_PU;
    while (!changes(reading, other * unit)) {
      if (other > FURTHEST_PU) {
        return Double.POSITIVE_INFINITY;
      }
      same = other;
      other *= 2;
    }
    for (int halving = 0; halving < HALVINGS; halving++) {
      double middle = (same + other) / 2;
      if (changes(reading, middle * unit)) {
        other = middle;
      } else {
        same = middle;
      }
    }
    return same;
  }

  private boolean changes(int reading, double by) {
    double[] moved = readings.clone();
    moved[reading] += by;
    return Double.compare(target(rule.apply(moved)), target(action())) != 0;
  }

  private static double target(Controller.@Nullable ControlAction action) {
    return action == null ? Double.NaN : action.target();
  }
}
