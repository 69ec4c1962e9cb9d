package org.tercet.solver;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The solvers behind one search, and the signal that stops them. */
record Solvers(ContinuousSolver continuous, GeneralSolver general, BooleanSupplier stop) {
  ContinuousSolution solve(Problem problem, Bounds bounds, @Nullable ContinuousSolution start) {
    if (bounds.isEmpty()) {
      return ContinuousSolution.none(Status.INFEASIBLE);
    }
    ContinuousSolution point =
        continuous.solve(problem, bounds.lower(), bounds.upper(), start, stop);
    if (point.status() != Status.FAILED || continuous.getClass() == general.getClass()) {
      return point;
    }
    LoggerFactory.getLogger(Solvers.class).debug("the continuous solver failed; falling back");
    return general.solve(problem, bounds.lower(), bounds.upper(), start, stop);
  }

  boolean stopped() {
    return stop.getAsBoolean();
  }
}
