package org.tercet.internal.solver.mip;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.tercet.internal.solver.model.ContinuousSolution;
import org.tercet.internal.solver.model.ContinuousSolver;
import org.tercet.internal.solver.model.GeneralSolver;
import org.tercet.internal.solver.model.Problem;
import org.tercet.internal.solver.model.SolverStatus;

/** The solvers behind one search, and the signal that stops them. */
record Solvers(ContinuousSolver continuous, GeneralSolver general, BooleanSupplier stop) {
  ContinuousSolution solve(Problem problem, Bounds bounds, @Nullable ContinuousSolution start) {
    if (bounds.isEmpty()) {
      return ContinuousSolution.none(SolverStatus.INFEASIBLE);
    }
    ContinuousSolution point =
        continuous.solve(problem, bounds.lower(), bounds.upper(), start, stop);
    if (point.status() != SolverStatus.FAILED || continuous.getClass() == general.getClass()) {
      return point;
    }
    LoggerFactory.getLogger(Solvers.class).debug("the continuous solver failed; falling back");
    return general.solve(problem, bounds.lower(), bounds.upper(), start, stop);
  }

  boolean stopped() {
    return stop.getAsBoolean();
  }
}
