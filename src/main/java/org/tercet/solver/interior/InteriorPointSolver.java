package org.tercet.solver.interior;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.tercet.solver.ContinuousSolution;
import org.tercet.solver.ContinuousSolver;
import org.tercet.solver.Problem;
import org.tercet.solver.Status;

/**
 * A primal-dual interior point for problems that fall into stages.
 *
 * <p>After {@link Presolve} and {@link Scaling} the problem is a {@link Program}. Each inequality
 * gets a slack s and a dual z, and the iteration drives the residuals and the products s z to zero
 * together. Eliminating s and z from Newton's equations leaves
 *
 * <pre>
 *   [ Q + Z/S    A'  ] [dx]
 *   [    A     -S/Z  ] [dy]  =  right-hand side
 * </pre>
 *
 * with zero in place of S/Z for an equality. A tiny shift of the diagonal makes this matrix
 * quasi-definite, so it can be factored stage by stage with no search for pivots.
 */
public final class InteriorPointSolver implements ContinuousSolver {
  /** One way to set up the iteration. Each is tried only if those before it break down. */
  private enum Attempt {
    USUAL(true, 1e-12),
    DAMPED(true, 1e-9),
    EQUILIBRATED(false, 1e-11);

    final boolean trustBounds;
    final double regularisation;

    Attempt(boolean trustBounds, double regularisation) {
      this.trustBounds = trustBounds;
      this.regularisation = regularisation;
    }
  }

  @Override
  public ContinuousSolution solve(
      Problem problem,
      double[] lower,
      double[] upper,
      @Nullable ContinuousSolution start,
      BooleanSupplier stop) {
    Presolve presolve = new Presolve(problem, lower, upper);
    if (!presolve.reduce()) {
      return ContinuousSolution.none(Status.INFEASIBLE);
    }
    Translation translation = new Translation(presolve);
    for (Attempt attempt : Attempt.values()) {
      Program program = translation.program();
      Scaling scaling = new Scaling(program, attempt.trustBounds);
      Iterate iterate = new Iterate(program);
      PathFollower path =
          new PathFollower(
              iterate, translation.constantCost() / scaling.costUnit(), attempt.regularisation);
      Status status = Status.FAILED;
      if (attempt == Attempt.USUAL && start != null && start.status().hasAnswer()) {
        WarmStart.place(iterate, scaling.scale(translation.point(start)));
        status = path.run(stop, 3);
      }
      if (status == Status.FAILED) {
        Start.cold(iterate);
        status = path.run(stop, 30);
      }
      if (status == Status.OPTIMAL) {
        return translation
            .answer(scaling.unscale(path.point()))
            .finish(path.gap() * scaling.costUnit());
      }
      if (status == Status.UNBOUNDED || (status == Status.FAILED && attempt == Attempt.USUAL)) {
        // Costs can hide a certificate of infeasibility, so look for one without them.
        Program bare = translation.program().withoutCost();
        Status feasibility = path(bare, new Scaling(bare, true).costUnit(), attempt).run(stop, 30);
        status = feasibility == Status.OPTIMAL ? status : feasibility;
      }
      if (status != Status.FAILED) {
        return ContinuousSolution.none(status);
      }
    }
    return ContinuousSolution.none(Status.FAILED);
  }

  private static PathFollower path(Program program, double constantCost, Attempt attempt) {
    Iterate iterate = new Iterate(program);
    Start.cold(iterate);
    return new PathFollower(iterate, constantCost, attempt.regularisation);
  }
}
