package org.tercet.internal.solver.mip;

import java.util.BitSet;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.solver.model.Budget;
import org.tercet.internal.solver.model.ContinuousSolution;
import org.tercet.internal.solver.model.ContinuousSolver;
import org.tercet.internal.solver.model.Exclusive;
import org.tercet.internal.solver.model.GeneralSolver;
import org.tercet.internal.solver.model.Problem;
import org.tercet.internal.solver.model.SolverStatus;

/**
 * Solves problems with integers and exclusive pairs. Threads may share a solver.
 *
 * <p>It tries the cheapest step first and stops once the gap is closed: the relaxation; the
 * incumbent and the nearest integers ({@link FixedSearch}); one subsystem at a time ({@link
 * SubsystemSearch}); outer approximation ({@link OuterSearch}).
 */
public final class MixedIntegerSolver {
  private final ContinuousSolver continuous;
  private final GeneralSolver general;

  /** The general solver searches integers, and takes over when the continuous one breaks down. */
  public MixedIntegerSolver(ContinuousSolver continuous, GeneralSolver general) {
    this.continuous = continuous;
    this.general = general;
  }

  public MipSolution relax(Problem problem) {
    return relax(problem, () -> false);
  }

  /** Ignores integers and exclusive pairs. The choices are the nearest integers. */
  public MipSolution relax(Problem problem, BooleanSupplier stop) {
    ContinuousSolution point = solvers(stop).solve(problem, Bounds.of(problem), null);
    return point.status().hasAnswer()
        ? new MipSolution(
            point.status(), point, point.bound(), Choices.nearest(problem, point.values()))
        : MipSolution.none(point.status());
  }

  public MipSolution solveFixed(Problem problem, Choices choices) {
    return solveFixed(problem, choices, () -> false);
  }

  /**
   * Holds the integers, and keeps the pairs exclusive, starting from the sides that the choices
   * close. The bound holds for these integers only.
   */
  public MipSolution solveFixed(Problem problem, Choices choices, BooleanSupplier stop) {
    MipSolution solution = new FixedSearch(problem, solvers(stop)).solve(choices, null);
    if (solution.status() != SolverStatus.STOPPED || stop.getAsBoolean()) {
      return solution;
    }
    // Closing the smaller variable of each pair gave no answer, so search over the pairs.
    Problem held = problem.copy();
    Bounds bounds = Bounds.holding(problem, choices.closing(new BitSet()));
    for (int variable : problem.integers()) {
      held.setBounds(variable, bounds.lower()[variable], bounds.upper()[variable]);
    }
    return solve(held, Budget.DEFAULT.withStop(stop), null);
  }

  /** The best answer that the budget finds. The incumbent stands unless another is better. */
  public MipSolution solve(Problem problem, Budget budget, @Nullable Choices incumbent) {
    Solvers solvers = solvers(budget.stop());
    ContinuousSolution relaxed = solvers.solve(problem, Bounds.of(problem), null);
    if (!relaxed.status().hasAnswer()) {
      return MipSolution.none(relaxed.status());
    }
    double bound = relaxed.bound();
    MipSolution best = round(problem, solvers, budget, relaxed, incumbent);
    if (!best.isWithin(budget, bound) && !solvers.stopped()) {
      SubsystemSearch subsystems = new SubsystemSearch(problem, solvers, budget, relaxed);
      if (budget.rounds() == 0) {
        best = best.orBetter(subsystems.dive());
      } else if (incumbent != null && best.choices().sameIntegers(incumbent)) {
        best = subsystems.improveIncumbent(best);
      } else {
        best = subsystems.improve(best.orBetter(subsystems.dive()));
      }
    }
    if (best.isWithin(budget, bound) || budget.rounds() == 0 || solvers.stopped()) {
      return best.judged(budget, bound);
    }
    OuterSearch outer = new OuterSearch(problem, solvers, budget);
    if (best.status().hasAnswer() && !outer.isAffordable()) {
      return best.judged(budget, bound);
    }
    MipSolution found = outer.improve(relaxed, best);
    return found.status().hasAnswer() && budget.isWide(found.gap())
        ? outer.longer().map(search -> search.improve(relaxed, found)).orElse(found)
        : found;
  }

  private static MipSolution round(
      Problem problem,
      Solvers solvers,
      Budget budget,
      ContinuousSolution relaxed,
      @Nullable Choices incumbent) {
    FixedSearch fixed = new FixedSearch(problem, solvers);
    double[] x = relaxed.values();
    BitSet lesserSides = new BitSet();
    for (Exclusive pair : problem.exclusives()) {
      if (pair.overlaps(problem, x)) {
        lesserSides.set(pair.lesser(x));
      }
    }
    boolean integral = true;
    for (int variable : problem.integers()) {
      integral &= Subsystem.isWhole(x[variable]);
    }
    if (integral && lesserSides.isEmpty()) {
      return fixed.accept(relaxed, lesserSides);
    }
    Choices nearest = Choices.nearest(problem, x).closing(lesserSides);
    if (incumbent == null) {
      return fixed.solve(nearest, relaxed);
    }
    MipSolution held = fixed.solve(incumbent, relaxed);
    return held.isWithin(budget, relaxed.bound()) || nearest.equals(incumbent)
        ? held
        : held.orBetter(fixed.solve(nearest, relaxed));
  }

  private Solvers solvers(BooleanSupplier stop) {
    return new Solvers(continuous, general, stop);
  }
}
