package org.tercet.convex;

import java.util.Map;
import org.tercet.solver.Linear;
import org.tercet.solver.Problem;

/**
 * What the parts of one period's model share while they write it.
 *
 * @param doubts the first subject of each that has come up
 */
record Canvas(
    RadialStudy radial,
    Problem problem,
    int period,
    Purpose purpose,
    Reach reach,
    Products products,
    Map<Doubt, String> doubts) {
  Linear variable(double lower, double upper) {
    return Linear.of(problem.addVariable(period, lower, upper));
  }

  /** Requires the sum of the legs' squares to be at most {@code a * b}; all should be near 1. */
  int addRotatedCone(Linear a, Linear b, Linear... legs) {
    Linear[] all = new Linear[legs.length + 1];
    all[0] = a.minus(b).times(0.5);
    System.arraycopy(legs, 0, all, 1, legs.length);
    return problem.addCone(a.plus(b).times(0.5), all);
  }
}
