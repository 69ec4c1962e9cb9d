package org.tercet.solver;

import java.util.BitSet;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Solves problems with integers and exclusive pairs. Threads may share a solver. */
public final class MixedIntegerSolver {
  private final ContinuousSolver continuous;
  private final ContinuousSolver fallback;

  /** The fallback takes over any solve in which the first solver breaks down. */
  public MixedIntegerSolver(ContinuousSolver continuous, ContinuousSolver fallback) {
    this.continuous = continuous;
    this.fallback = fallback;
  }

  public Solution relax(Problem problem) {
    return relax(problem, () -> false);
  }

  /** Ignores integers and exclusive pairs. The choices are the nearest integers. */
  public Solution relax(Problem problem, BooleanSupplier stop) {
    ContinuousSolution point = within(problem, problem.lowers(), problem.uppers(), stop);
    return point.status().hasAnswer()
        ? new Solution(
            point.status(), point, point.bound(), Choices.nearest(problem, point.values()))
        : Solution.none(point.status());
  }

  public Solution solveFixed(Problem problem, Choices choices) {
    return solveFixed(problem, choices, () -> false);
  }

  /** Holds the integers, and closes one side of each pair that needs it. */
  public Solution solveFixed(Problem problem, Choices choices, BooleanSupplier stop) {
    double[] lower = problem.lowers();
    double[] upper = problem.uppers();
    int[] integers = problem.integers();
    for (int k = 0; k < choices.integerCount(); k++) {
      lower[integers[k]] = choices.integer(k);
      upper[integers[k]] = choices.integer(k);
    }
    BitSet closed = choices.closed();
    while (true) {
      closed.stream().forEach(variable -> upper[variable] = 0);
      ContinuousSolution point = within(problem, lower, upper, stop);
      if (!point.status().hasAnswer()) {
        return Solution.none(point.status());
      }
      int before = closed.cardinality();
      double[] x = point.values();
      for (Exclusive pair : problem.exclusives()) {
        int lesser = x[pair.first()] < x[pair.second()] ? pair.first() : pair.second();
        if (x[lesser] > 1e-6 * problem.upper(lesser)) {
          closed.set(lesser);
        }
      }
      if (closed.cardinality() == before) {
        double bound = before == 0 ? point.bound() : Double.NEGATIVE_INFINITY;
        return new Solution(
            before == 0 ? point.status() : Status.FEASIBLE, point, bound, choices.closing(closed));
      }
    }
  }

  /** The best answer that the budget finds, and no worse than the incumbent choices give. */
  public Solution solve(Problem problem, Budget budget, @Nullable Choices incumbent) {
    Solution relaxed = relax(problem, budget.stop());
    if (!relaxed.status().hasAnswer()) {
      return relaxed;
    }
    Solution best = solveFixed(problem, relaxed.choices(), budget.stop());
    if (incumbent != null) {
      Solution held = solveFixed(problem, incumbent, budget.stop());
      best = held.objective() <= best.objective() ? held : best;
    }
    if (!best.status().hasAnswer()) {
      return Solution.none(Status.STOPPED);
    }
    boolean closed = Solution.gap(best.objective(), relaxed.bound()) <= budget.relativeGap();
    return new Solution(
        closed ? Status.OPTIMAL : Status.FEASIBLE,
        best.continuous(),
        relaxed.bound(),
        best.choices());
  }

  private ContinuousSolution within(
      Problem problem, double[] lower, double[] upper, BooleanSupplier stop) {
    ContinuousSolution point = continuous.solve(problem, lower, upper, null, stop);
    return point.status() == Status.FAILED
        ? fallback.solve(problem, lower, upper, null, stop)
        : point;
  }
}
