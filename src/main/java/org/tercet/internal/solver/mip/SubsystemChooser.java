package org.tercet.internal.solver.mip;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.tercet.internal.solver.model.Adviser;
import org.tercet.internal.solver.model.Budget;
import org.tercet.internal.solver.model.ContinuousSolution;
import org.tercet.internal.solver.model.Gap;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.Problem;

/**
 * Makes one subsystem's choices over all stages. They come from its {@link Adviser}, or else from a
 * small mixed-integer program over its own rows, such as a limit on tap moves. {@link Probes} or
 * {@link CouplingPrices} approximate the rest of the problem.
 */
final class SubsystemChooser {
  /** How often a batch works out its costs anew, at most. */
  private static final int FRESH_COSTS = 24;

  private final Problem problem;
  private final Solvers solvers;
  private final Budget budget;

  /** Values and closed variables, numbered as in {@link Subsystem#alone}. */
  private record Candidate(double[] values, BitSet closed) {}

  /** The rest of the problem, as a subsystem sees it. */
  private record Surroundings(
      ContinuousSolution point,
      Bounds bounds,
      CouplingPrices prices,
      Adviser.MarginalCosts costs) {}

  SubsystemChooser(Problem problem, Solvers solvers, Budget budget) {
    this.problem = problem;
    this.solvers = solvers;
    this.budget = budget;
  }

  /**
   * Overwrites each subsystem's entries of x and {@code closed} if it has a better choice, and
   * returns those that had.
   *
   * @param point the solution, within the bounds, that x was copied from
   */
  List<Subsystem> choose(
      List<Subsystem> batch, ContinuousSolution point, Bounds bounds, double[] x, BitSet closed) {
    List<Subsystem> open =
        batch.stream()
            .filter(
                each -> each.isContested(problem, x, closed) || each.integers(problem).length > 0)
            .toList();
    List<Subsystem> moved = new ArrayList<>();
    if (open.isEmpty()) {
      return moved;
    }
    CouplingPrices prices = new CouplingPrices(problem, point);
    Adviser.MarginalCosts costs = prices.costs(x);
    // Each sees the moves before it, but in a fleet only those of earlier groups.
    int group = 1 + open.size() / FRESH_COSTS;
    for (Subsystem subsystem : open) {
      if (!solvers.stopped()
          && choose(subsystem, new Surroundings(point, bounds, prices, costs), x, closed)) {
        moved.add(subsystem);
        costs = moved.size() % group == 0 ? prices.costs(x) : costs;
      }
    }
    return moved;
  }

  private boolean choose(Subsystem subsystem, Surroundings rest, double[] x, BitSet closed) {
    boolean contested = subsystem.isContested(problem, x, closed);
    ContinuousSolution point = rest.point();
    Optional<Problem> probed =
        subsystem.stepped()
            ? new Probes(problem, solvers, subsystem).model(point, rest.bounds())
            : Optional.empty();
    Problem alone = probed.orElseGet(() -> rest.prices().model(subsystem, rest.costs()));
    double size = Gap.scale(point.objective());
    // Gaps are then relative to the whole objective.
    alone.addCost(Linear.constant(size));
    double[] now = share(subsystem, x, alone);
    boolean settled = subsystem.isSettled(problem, x);
    Candidate proposal =
        problem
            .adviser(subsystem.variables())
            .flatMap(adviser -> follow(adviser, subsystem, alone, rest.costs()))
            .or(() -> search(alone, now, settled, contested, size))
            .orElse(null);
    if (proposal == null
        || (settled
            && alone.objectiveAt(proposal.values()) > alone.objectiveAt(now) - gap() * size)) {
      return false;
    }
    int[] members = subsystem.variables().stream().toArray();
    for (int k = 0; k < members.length; k++) {
      x[members[k]] = proposal.values()[k];
      closed.set(members[k], proposal.closed().get(k));
    }
    return true;
  }

  /** Empty if the advice cannot be met. */
  private Optional<Candidate> follow(
      Adviser adviser, Subsystem subsystem, Problem alone, Adviser.MarginalCosts costs) {
    double[] advice = costs.from().clone();
    adviser.advise(costs, advice);
    MipSolution answer =
        new FixedSearch(alone, solvers)
            .solve(Choices.nearest(alone, share(subsystem, advice, alone)), null);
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

  /** The subsystems' errors add up, so each gets a fraction of the gap. */
  private double gap() {
    return Math.max(1e-9, budget.relativeGap() / 10);
  }

  private static double[] share(Subsystem subsystem, double[] x, Problem alone) {
    return Arrays.copyOf(
        subsystem.variables().stream().mapToDouble(k -> x[k]).toArray(), alone.variableCount());
  }
}
