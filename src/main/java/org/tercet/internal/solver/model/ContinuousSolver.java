package org.tercet.internal.solver.model;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Solves a problem without its integer and exclusive conditions. Threads may share a solver. */
public interface ContinuousSolver {
  /**
   * Changes none of its arguments, and reports a breakdown as {@link SolverStatus#FAILED}.
   *
   * @param lower replaces the problem's lower bounds; a variable whose bounds are equal is fixed
   * @param start a hint: the solution of this problem under other bounds, or before rows were added
   * @param stop asked often; once it is true the solve ends promptly
   */
  ContinuousSolution solve(
      Problem problem,
      double[] lower,
      double[] upper,
      @Nullable ContinuousSolution start,
      BooleanSupplier stop);

  /** Solves within the problem's own bounds, however long it takes. */
  default ContinuousSolution solve(Problem problem) {
    return solve(problem, problem.lowers(), problem.uppers(), null, () -> false);
  }
}
