package org.tercet.internal.solver.mip;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.tercet.internal.solver.model.Budget;
import org.tercet.internal.solver.model.Cone;
import org.tercet.internal.solver.model.ContinuousSolution;
import org.tercet.internal.solver.model.Exclusive;
import org.tercet.internal.solver.model.Gap;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.LinearRow;
import org.tercet.internal.solver.model.Problem;
import org.tercet.internal.solver.model.QuadraticCost;
import org.tercet.internal.solver.model.SolverStatus;

/**
 * Outer approximation (Duran and Grossmann's method). The master proposes choices and proves a
 * bound; the continuous solver finds their exact cost; both answers add cuts to the master.
 */
final class OuterSearch {
  /** A longer search gets as many times the nodes as its matrix fits into so many entries. */
  private static final long SMALL_ENTRIES = 50_000;

  private static final long MOST_FACTOR = 25;

  private final Problem problem;
  private final Solvers solvers;
  private final Budget budget;

  OuterSearch(Problem problem, Solvers solvers, Budget budget) {
    this.problem = problem;
    this.solvers = solvers;
    this.budget = budget;
  }

  /** Whether the budget allows enough simplex iterations for the master's first linear program. */
  boolean isAffordable() {
    return size().rows() <= budget.simplexIterations(size().entries());
  }

  /**
   * A longer search, if the master is small and has only binaries. Taps with many positions would
   * use it up and gain little.
   */
  Optional<OuterSearch> longer() {
    long factor = Math.min(MOST_FACTOR, SMALL_ENTRIES / Math.max(1, size().entries()));
    boolean binary =
        Arrays.stream(problem.integers()).allMatch(k -> problem.upper(k) - problem.lower(k) <= 1);
    return binary && factor > 1 && factor * budget.nodes() < Integer.MAX_VALUE
        ? Optional.of(
            new OuterSearch(problem, solvers, budget.withNodes((int) factor * budget.nodes())))
        : Optional.empty();
  }

  private record MasterSize(long rows, long entries) {}

  private MasterSize size() {
    long rows = problem.rows().size();
    long entries = 0;
    for (LinearRow row : problem.rows()) {
      entries += row.expression().size();
    }
    for (QuadraticCost curvature : problem.curvatures()) {
      rows += curvature.variables().length;
      entries += curvature.hessian().length / 2;
    }
    for (Cone cone : problem.cones()) {
      int planes = 2 * cone.legs().size() * cone.legs().size();
      rows += planes;
      entries += planes * cone.legs().stream().mapToLong(Linear::size).sum();
    }
    return new MasterSize(rows, entries);
  }

  /** Improves on an incumbent, which may have no answer, and raises the relaxation's bound. */
  MipSolution improve(ContinuousSolution relaxed, MipSolution incumbent) {
    MipSolution best = incumbent;
    double bound = relaxed.bound();
    double size = Gap.scale(relaxed.objective());
    double room = best.status().hasAnswer() ? best.objective() - bound : Double.POSITIVE_INFINITY;
    // The gap is shared between the search and the error of the tangents.
    Budget inner = budget.withRelativeGap(budget.relativeGap() / 2);
    double costError = Math.max(1e-10, budget.relativeGap() / 4) * size;
    Set<Choices> priced = new HashSet<>();
    try (MasterProblem master =
        new MasterProblem(solvers.general(), problem, narrowed(relaxed, room), costError)) {
      master.surround(relaxed.values(), Math.min(room, size));
      learn(master, best);
      for (int round = 0; round < budget.rounds() && !solvers.stopped(); round++) {
        ContinuousSolution proposal =
            master.search(inner, best.status().hasAnswer() ? best.values() : null);
        if (proposal.status() == SolverStatus.INFEASIBLE && !best.status().hasAnswer()) {
          return MipSolution.none(SolverStatus.INFEASIBLE);
        }
        if (Double.isFinite(proposal.bound())) {
          bound = Math.max(bound, proposal.bound());
        }
        if (!proposal.status().hasAnswer() || best.isWithin(budget, bound)) {
          break;
        }
        Choices choices = master.choices(proposal.values());
        boolean changed = master.refine(proposal.values());
        boolean promising = proposal.status() == SolverStatus.OPTIMAL;
        if (priced.add(choices)) {
          MipSolution candidate = new FixedSearch(problem, solvers).solve(choices, relaxed);
          changed |= learn(master, candidate);
          promising |= !best.isWithin(budget, candidate.objective()) || !best.status().hasAnswer();
          best = best.orBetter(candidate);
        }
        // A search that ran out of work and gained nothing would only do so again.
        if (!changed || !promising || best.isWithin(budget, bound)) {
          break;
        }
      }
    }
    return best.judged(budget, bound);
  }

  private boolean learn(MasterProblem master, MipSolution solution) {
    if (!solution.status().hasAnswer()) {
      return false;
    }
    boolean changed = master.refine(solution.values());
    BitSet closed = solution.choices().closed();
    for (Exclusive pair : problem.exclusives()) {
      if (closed.get(pair.first()) || closed.get(pair.second())) {
        changed |= master.separate(pair);
      }
    }
    return changed;
  }

  /** Reduced-cost fixing: excludes integer values whose reduced cost exceeds {@code room}. */
  private Bounds narrowed(ContinuousSolution relaxed, double room) {
    Bounds bounds = Bounds.of(problem);
    if (relaxed.status() != SolverStatus.OPTIMAL) {
      return bounds;
    }
    for (int variable : problem.integers()) {
      double slope = relaxed.reducedCosts()[variable];
      double reach = (room + 1e-6 * Gap.scale(relaxed.objective())) / Math.abs(slope);
      if (slope > 0 && Double.isFinite(problem.lower(variable))) {
        bounds.upper()[variable] =
            Math.min(problem.upper(variable), Math.floor(problem.lower(variable) + reach));
      } else if (slope < 0 && Double.isFinite(problem.upper(variable))) {
        bounds.lower()[variable] =
            Math.max(problem.lower(variable), Math.ceil(problem.upper(variable) - reach));
      }
    }
    return bounds;
  }
}
