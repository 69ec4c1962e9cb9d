package org.tercet.internal.solver.interior;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.solver.model.ContinuousSolution;
import org.tercet.internal.solver.model.ContinuousSolver;
import org.tercet.internal.solver.model.Problem;

/**
 * The interior point for a sequence of similar problems: a solve that is given no start uses the
 * last answer. Use it from one thread only, or results are not reproducible.
 */
public final class WarmStartingSolver implements ContinuousSolver {
  private InteriorPointSolver solver = new InteriorPointSolver();
  private @Nullable ContinuousSolution last;

  /** For the solves from now on. */
  public void setPrecision(InteriorPointSolver.Precision precision) {
    solver = new InteriorPointSolver(precision);
  }

  @Override
  public ContinuousSolution solve(
      Problem problem,
      double[] lower,
      double[] upper,
      @Nullable ContinuousSolution start,
      BooleanSupplier stop) {
    ContinuousSolution solution =
        solver.solve(problem, lower, upper, start == null ? last : start, stop);
    if (solution.status().hasAnswer()) {
      last = solution;
    }
    return solution;
  }
}
