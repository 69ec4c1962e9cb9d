package org.tercet.internal.solver.interior;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.solver.model.ContinuousSolution;
import org.tercet.internal.solver.model.ContinuousSolver;
import org.tercet.internal.solver.model.Exclusive;
import org.tercet.internal.solver.model.Problem;
import org.tercet.internal.solver.model.SolverStatus;

/**
 * A primal-dual interior point for problems that fall into stages.
 *
 * <p>After {@link Presolve} and {@link Equilibration} the problem is a {@link Program}. Each
 * inequality gets a slack s and a dual z, and the iteration drives the residuals and the products s
 * z to zero together. Eliminating s and z from Newton's equations leaves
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
  private enum Trial {
    USUAL(true, 1e-12),
    DAMPED(true, 1e-9),
    EQUILIBRATED(false, 1e-11);

    final boolean trustBounds;
    final double regularisation;

    Trial(boolean trustBounds, double regularisation) {
      this.trustBounds = trustBounds;
      this.regularisation = regularisation;
    }
  }

  /** As a share of the range. */
  private static final double SLIGHT_OVERLAP = 0.2;

  private final Precision precision;

  /** How far the iteration goes. */
  public enum Precision {
    /** Until the values too are precise. */
    FULL,
    /** To the first acceptable iterate, whose bound is good to seven digits, or five if large. */
    BOUND,
    /** To about four digits, which shows the exclusive pairs that truly overlap. */
    NEAR,

    /** To about two digits, which will do for a point to linearise at. */
    ROUGH
  }

  public InteriorPointSolver() {
    this(Precision.FULL);
  }

  public InteriorPointSolver(Precision precision) {
    this.precision = precision;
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
      return ContinuousSolution.none(SolverStatus.INFEASIBLE);
    }
    Translation translation = new Translation(presolve);
    for (Trial attempt : Trial.values()) {
      ContinuousSolution solution = solve(translation, attempt, start, stop);
      SolverStatus status = solution.status();
      if (status == SolverStatus.UNBOUNDED
          || (status == SolverStatus.FAILED && attempt == Trial.USUAL)) {
        SolverStatus feasibility = feasibility(translation, attempt, stop);
        solution =
            feasibility == SolverStatus.OPTIMAL ? solution : ContinuousSolution.none(feasibility);
      }
      if (solution.status() != SolverStatus.FAILED) {
        return precision == Precision.NEAR ? withoutSlightOverlaps(problem, solution) : solution;
      }
    }
    return ContinuousSolution.none(SolverStatus.FAILED);
  }

  private ContinuousSolution solve(
      Translation translation,
      Trial attempt,
      @Nullable ContinuousSolution start,
      BooleanSupplier stop) {
    Program program = translation.program();
    Equilibration scaling = new Equilibration(program, attempt.trustBounds);
    Iterate iterate = new Iterate(program);
    PathFollower path =
        new PathFollower(
            iterate,
            translation.constantCost() / scaling.costUnit(),
            attempt.regularisation,
            precision);
    SolverStatus status = SolverStatus.FAILED;
    if (attempt == Trial.USUAL) {
      boolean warm =
          start != null
              && start.status().hasAnswer()
              && InteriorWarmStart.place(iterate, scaling.scale(translation.point(start)));
      if (!warm) {
        ColdStart.place(iterate, ColdStart.DEFAULT_PRODUCT);
      }
      status = path.run(stop, true);
    }
    if (status == SolverStatus.FAILED) {
      ColdStart.place(iterate, ColdStart.cautious(program));
      status = path.run(stop, false);
    }
    return status == SolverStatus.OPTIMAL
        ? translation.answer(scaling.unscale(path.point())).finish(path.gap() * scaling.costUnit())
        : ContinuousSolution.none(status);
  }

  /** An unfinished run leaves both variables of nearly every exclusive pair a little above zero. */
  private static ContinuousSolution withoutSlightOverlaps(
      Problem problem, ContinuousSolution solution) {
    if (!solution.status().hasAnswer()) {
      return solution;
    }
    double[] x = solution.values().clone();
    for (Exclusive pair : problem.exclusives()) {
      int lesser = pair.lesser(x);
      double overlap = x[lesser] < SLIGHT_OVERLAP * problem.upper(lesser) ? x[lesser] : 0;
      x[pair.first()] -= overlap;
      x[pair.second()] -= overlap;
    }
    return solution.withValues(x);
  }

  /** Solves without the costs, which can hide a proof of infeasibility. */
  private static SolverStatus feasibility(
      Translation translation, Trial attempt, BooleanSupplier stop) {
    Program program = translation.program().withoutCost();
    Equilibration scaling = new Equilibration(program, attempt.trustBounds);
    Iterate iterate = new Iterate(program);
    ColdStart.place(iterate, ColdStart.cautious(program));
    double constantCost = translation.constantCost() / scaling.costUnit();
    SolverStatus status =
        new PathFollower(iterate, constantCost, attempt.regularisation, Precision.FULL)
            .run(stop, false);
    return status == SolverStatus.UNBOUNDED ? SolverStatus.FAILED : status;
  }
}
