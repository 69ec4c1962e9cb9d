package org.tercet.internal.job.convex;

import java.util.Map;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.Problem;

/**
 * What the parts of one period's model share while they write it.
 *
 * @param relaxationErrors for each that has come up, the first element that it concerns
 */
record PeriodBuilder(
    RadialStudy radial,
    Problem problem,
    int period,
    Purpose purpose,
    FlowBounds bounds,
    Products products,
    Map<RelaxationError, String> relaxationErrors) {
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
