package org.tercet.internal.solver.mip;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.solver.model.ContinuousSolution;
import org.tercet.internal.solver.model.Exclusive;
import org.tercet.internal.solver.model.Gap;
import org.tercet.internal.solver.model.Problem;
import org.tercet.internal.solver.model.SolverStatus;

/**
 * Solves a problem at fixed integers and makes its pairs exclusive.
 *
 * <p>If both variables of a pair are positive, the smaller is closed (fixed at zero). If both are
 * zero and the closed one has a negative reduced cost, they swap. A swap keeps the point feasible,
 * so it can only lower the objective.
 */
final class FixedSearch {
  private static final int MAX_SWAP_PASSES = 8;

  /** The relative gain in the objective below which swapping stops. */
  private static final double MIN_GAIN = 1e-6;

  /** The same where a solve is dear. */
  private static final double MIN_LARGE_GAIN = 2e-4;

  private final Problem problem;
  private final Solvers solvers;

  FixedSearch(Problem problem, Solvers solvers) {
    this.problem = problem;
    this.solvers = solvers;
  }

  /** The answer's bound holds for these integers only. */
  MipSolution solve(Choices choices, @Nullable ContinuousSolution start) {
    MipSolution best = closeOverlaps(choices, start);
    if (best.status() == SolverStatus.STOPPED
        && !choices.closed().isEmpty()
        && !solvers.stopped()) {
      best = closeOverlaps(choices.closing(new BitSet()), start);
    }
    for (int pass = 0; pass < MAX_SWAP_PASSES && best.status().hasAnswer(); pass++) {
      Choices swapped = swapIdlePairs(best);
      if (swapped.equals(best.choices()) || (isLarge() && best.gap() <= MIN_LARGE_GAIN)) {
        break;
      }
      MipSolution next = closeOverlaps(swapped, best.continuous());
      boolean worthwhile =
          Gap.of(best.objective(), next.objective()) > (isLarge() ? MIN_LARGE_GAIN : MIN_GAIN);
      best = best.orBetter(next);
      if (!worthwhile) {
        break;
      }
    }
    return best;
  }

  /** Only a large problem is written with defined variables. */
  private boolean isLarge() {
    return !problem.definitions().isEmpty();
  }

  private MipSolution closeOverlaps(Choices choices, @Nullable ContinuousSolution start) {
    BitSet closed = choices.closed();
    ContinuousSolution point = start;
    while (true) {
      point = solvers.solve(problem, Bounds.holding(problem, choices.closing(closed)), point);
      if (!point.status().hasAnswer()) {
        // Infeasibility with some variables closed does not prove the problem infeasible.
        boolean unproven = point.status() == SolverStatus.INFEASIBLE && !closed.isEmpty();
        return MipSolution.none(unproven ? SolverStatus.STOPPED : point.status());
      }
      int before = closed.cardinality();
      for (Exclusive pair : problem.exclusives()) {
        if (pair.overlaps(problem, point.values())) {
          closed.set(pair.lesser(point.values()));
        }
      }
      if (closed.cardinality() == before) {
        return accept(point, closed);
      }
    }
  }

  /** The solution at an integral, exclusive point, which was solved with some variables closed. */
  MipSolution accept(ContinuousSolution point, BitSet closed) {
    double[] x = point.values().clone();
    for (int variable : problem.integers()) {
      x[variable] = (double) Math.round(x[variable]);
    }
    BitSet needed = new BitSet();
    double bound = point.bound();
    for (Exclusive pair : problem.exclusives()) {
      x[pair.lesser(x)] = 0;
    }
    for (int variable = closed.nextSetBit(0);
        variable >= 0;
        variable = closed.nextSetBit(variable + 1)) {
      double saving = -point.reducedCosts()[variable] * problem.upper(variable);
      bound -= Math.max(0, saving);
      // Keep a variable closed if that costs nothing, or the interior point would make it positive.
      needed.set(variable, saving > -negligible(point));
    }
    boolean optimal =
        point.status() == SolverStatus.OPTIMAL && Gap.of(point.objective(), bound) <= MIN_GAIN;
    return new MipSolution(
        optimal ? SolverStatus.OPTIMAL : SolverStatus.FEASIBLE,
        point.withValues(x),
        bound,
        Choices.nearest(problem, x).closing(needed));
  }

  private Choices swapIdlePairs(MipSolution solution) {
    BitSet closed = solution.choices().closed();
    for (Exclusive pair : problem.exclusives()) {
      int shut = closed.get(pair.first()) ? pair.first() : pair.second();
      if (closed.get(shut)
          && pair.isIdle(problem, solution.values())
          && -solution.reducedCost(shut) * problem.upper(shut)
              > negligible(solution.continuous())) {
        closed.clear(shut);
        closed.set(pair.other(shut));
      }
    }
    return solution.choices().closing(closed);
  }

  private static double negligible(ContinuousSolution point) {
    return MIN_GAIN * Gap.scale(point.objective());
  }
}
