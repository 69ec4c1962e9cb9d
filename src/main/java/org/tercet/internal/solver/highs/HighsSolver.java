package org.tercet.internal.solver.highs;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.solver.cuts.OuterApproximation;
import org.tercet.internal.solver.model.ContinuousSolution;
import org.tercet.internal.solver.model.GeneralSolver;
import org.tercet.internal.solver.model.LinearModel;
import org.tercet.internal.solver.model.Problem;
import org.tercet.internal.solver.model.SolverStatus;

/**
 * Solves any continuous problem with HiGHS, by cutting planes: solve the linear outer
 * approximation, make it exact at the answer, and go on from the same basis until nothing changes.
 * Creating one loads nothing.
 */
public final class HighsSolver implements GeneralSolver {
  private static final int MAX_ROUNDS = 500;
  private static final double COST_ERROR = 1e-9;
  private static final double CONE_ERROR = 1e-8;

  /** Replaces an infinite bound while the approximation is still unbounded. */
  private static final double FAR = 1e8;

  @Override
  public LinearModel newModel() {
    return new HighsModel();
  }

  @Override
  public ContinuousSolution solve(
      Problem problem,
      double[] lower,
      double[] upper,
      @Nullable ContinuousSolution start,
      BooleanSupplier stop) {
    try (LinearModel model = newModel()) {
      OuterApproximation outer = new OuterApproximation(model, problem, lower, upper);
      if (start != null && start.values().length == lower.length) {
        outer.touch(start.values(), 0, CONE_ERROR);
      }
      ContinuousSolution linear = model.solve(stop);
      boolean boxed = linear.status() == SolverStatus.UNBOUNDED;
      if (boxed) {
        for (int k = 0; k < lower.length; k++) {
          model.setBounds(k, finite(lower[k]), finite(upper[k]));
        }
        linear = model.solve(stop);
      }
      for (int round = 0; round < MAX_ROUNDS && linear.status() == SolverStatus.OPTIMAL; round++) {
        double[] x = linear.values();
        double costError = COST_ERROR * Math.max(1e-3, Math.abs(problem.objectiveAt(x)));
        if (!outer.touch(x, costError, CONE_ERROR)) {
          ContinuousSolution answer = outer.translate(linear);
          return boxed && leansOnBox(answer, lower, upper)
              ? ContinuousSolution.none(SolverStatus.UNBOUNDED)
              : answer;
        }
        linear = model.solve(stop);
      }
      return linear.status() == SolverStatus.OPTIMAL
          ? ContinuousSolution.none(SolverStatus.FAILED)
          : linear;
    }
  }

  private static double finite(double bound) {
    return Double.isInfinite(bound) ? Math.copySign(FAR, bound) : bound;
  }

  private static boolean leansOnBox(ContinuousSolution answer, double[] lower, double[] upper) {
    for (int k = 0; k < lower.length; k++) {
      double slope = answer.reducedCosts()[k];
      if (Math.abs(slope) > 1e-7
          && Double.isInfinite(slope > 0 ? lower[k] : upper[k])
          && Math.abs(answer.values()[k]) > FAR / 2) {
        return true;
      }
    }
    return false;
  }
}
