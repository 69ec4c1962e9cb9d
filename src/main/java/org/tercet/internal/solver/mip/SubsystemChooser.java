package org.tercet.internal.solver.mip;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.tercet.internal.solver.model.Adviser;
import org.tercet.internal.solver.model.Budget;
import org.tercet.internal.solver.model.ContinuousSolution;
import org.tercet.internal.solver.model.Gap;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.Problem;

/**
 * Makes one part's choices over all stages. They come from its {@link Adviser}, or else from one
 * small mixed-integer program that holds the part's own rows exactly, such as a budget of moves.
 * {@link Probes} or {@link CouplingPrices} stand for the rest of the problem.
 */
final class SubsystemChooser {
  private final Problem problem;
  private final Solvers solvers;
  private final Budget budget;

  /** Values and closed variables, numbered as in the part alone. */
  private record Candidate(double[] values, BitSet closed) {}

  SubsystemChooser(Problem problem, Solvers solvers, Budget budget) {
    this.problem = problem;
    this.solvers = solvers;
    this.budget = budget;
  }

  /**
   * Replaces the part's share of x, and of the closed variables, if there is a better choice.
   *
   * @param point the solution, within the bounds, that x began as
   */
  boolean choose(
      Subsystem part, ContinuousSolution point, Bounds bounds, double[] x, BitSet closed) {
    boolean contested = part.overlaps(problem, x) || closed.intersects(part.variables());
    if (solvers.stopped() || (!contested && part.integers(problem).length == 0)) {
      return false;
    }
    CouplingPrices prices = new CouplingPrices(problem, point);
    Optional<Problem> probed =
        part.stepped() ? new Probes(problem, solvers, part).model(point, bounds) : Optional.empty();
    Problem alone = probed.orElseGet(() -> prices.model(part, x));
    double size = Gap.scale(point.objective());
    // Gaps are then relative to the whole objective.
    alone.addCost(Linear.constant(size));
    double[] now = share(part, x, alone);
    boolean settled = part.isSettled(problem, x);
    Candidate proposal =
        problem
            .adviser(part.variables())
            .flatMap(adviser -> follow(adviser, part, alone, prices.costs(x)))
            .or(() -> search(alone, now, settled, contested, size))
            .orElse(null);
    if (proposal == null
        || (settled
            && alone.objectiveAt(proposal.values()) > alone.objectiveAt(now) - gap() * size)) {
      return false;
    }
    int[] members = part.variables().stream().toArray();
    for (int k = 0; k < members.length; k++) {
      x[members[k]] = proposal.values()[k];
      closed.set(members[k], proposal.closed().get(k));
    }
    return true;
  }

  /** Empty if the advice cannot be met. */
  private Optional<Candidate> follow(
      Adviser adviser, Subsystem part, Problem alone, Adviser.MarginalCosts costs) {
    double[] advice = costs.from().clone();
    adviser.advise(costs, advice);
    MipSolution answer =
        new FixedSearch(alone, solvers)
            .solve(Choices.nearest(alone, share(part, advice, alone)), null);
    return answer.status().hasAnswer()
        ? Optional.of(new Candidate(answer.values(), answer.choices().closed()))
        : Optional.empty();
  }

  private Optional<Candidate> search(
      Problem alone, double[] now, boolean settled, boolean contested, double size) {
    try (MasterProblem master =
        new MasterProblem(solvers.general(), alone, Bounds.of(alone), gap() * size)) {
      master.surround(now, size);
      if (contested) {
        alone.exclusives().forEach(master::separate);
      }
      ContinuousSolution answer =
          master.search(budget.withRelativeGap(gap()), settled ? now : null);
      return answer.status().hasAnswer()
          ? Optional.of(new Candidate(answer.values(), master.choices(answer.values()).closed()))
          : Optional.empty();
    }
  }

  /** The parts' errors add up, so each gets a fraction of the gap. */
  private double gap() {
    return Math.max(1e-9, budget.relativeGap() / 10);
  }

  private static double[] share(Subsystem part, double[] x, Problem alone) {
    return Arrays.copyOf(
        part.variables().stream().mapToDouble(k -> x[k]).toArray(), alone.variableCount());
  }
}
