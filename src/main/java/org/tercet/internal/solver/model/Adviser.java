package org.tercet.internal.solver.model;

/**
 * A heuristic that chooses one subsystem's integers faster than branch and bound. Its advice is
 * checked before use, so it may be approximate, or even infeasible.
 */
@FunctionalInterface
public interface Adviser {
  /** Writes the subsystem's integers into x. */
  void advise(MarginalCosts costs, double[] x);

  /** What moving one variable alone adds to the objective, with coupling rows at their prices. */
  record MarginalCosts(double[] from, double[] slopes, double[] curvatures) {
    public double of(int variable, double value) {
      double move = value - from[variable];
      return (slopes[variable] + curvatures[variable] * move / 2) * move;
    }

    /** The value between two bounds that costs least. */
    public double cheapest(int variable, double lower, double upper) {
      double move = slopes[variable] == 0 ? 0 : -slopes[variable] / curvatures[variable];
      return Math.max(lower, Math.min(upper, from[variable] + move));
    }
  }
}
