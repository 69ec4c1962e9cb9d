package org.tercet.solver;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Rounds and improves one part at a time. A part's choices over all stages come from one small
 * mixed-integer program that holds its own rows exactly, such as a budget of moves, and stands for
 * the rest of the problem by {@link Probes} or {@link Prices}. The work grows with the number of
 * parts, not with the number of their combinations.
 */
final class PartSearch {
  private static final int MAX_SWEEPS = 3;

  private final Problem problem;
  private final Solvers solvers;
  private final Budget budget;
  private final List<Part> parts;

  PartSearch(Problem problem, Solvers solvers, Budget budget) {
    this.problem = problem;
    this.solvers = solvers;
    this.budget = budget;
    parts = Partition.of(problem);
  }

  /** Settles and fixes parts in turn, and lets the others adapt after each. */
  Solution dive(ContinuousSolution relaxed) {
    Bounds bounds = Bounds.of(problem);
    BitSet closed = new BitSet();
    List<Part> waiting = new ArrayList<>(parts);
    ContinuousSolution point = relaxed;
    while (point.status().hasAnswer()) {
      double[] x = point.values().clone();
      List<Part> batch = waiting.stream().filter(part -> !part.isSettled(problem, x)).toList();
      if (batch.isEmpty()) {
        return new FixedSearch(problem, solvers)
            .solve(Choices.nearest(problem, x).closing(closed), point);
      }
      batch = batch.get(0).stepped() ? batch.subList(0, 1) : batch;
      waiting.removeAll(batch);
      for (Part part : batch) {
        choose(part, point, bounds, x, closed);
        for (int variable : part.integers(problem)) {
          bounds.fix(variable, Math.rint(x[variable]));
        }
      }
      bounds.close(closed);
      point = solvers.solve(problem, bounds, point);
    }
    return Solution.none(Status.STOPPED);
  }

  /** Lets each part choose again, and keeps what a continuous solve confirms as better. */
  Solution improve(Solution start, double bound) {
    List<List<Part>> batches = new ArrayList<>();
    parts.stream().filter(Part::stepped).forEach(part -> batches.add(List.of(part)));
    batches.add(parts.stream().filter(part -> !part.stepped()).toList());
    Solution best = start;
    int idle = 0;
    for (int turn = 0; turn < MAX_SWEEPS * batches.size() && idle < batches.size(); turn++) {
      if (best.isWithin(budget, bound) || solvers.stopped()) {
        break;
      }
      Solution next = reconsider(batches.get(turn % batches.size()), best);
      idle =
          Solution.gap(best.objective(), next.objective()) > budget.relativeGap() / 10
              ? 0
              : idle + 1;
      best = best.orBetter(next);
    }
    return best;
  }

  private Solution reconsider(List<Part> batch, Solution best) {
    double[] x = best.values().clone();
    BitSet closed = best.choices().closed();
    Bounds bounds = Bounds.holding(problem, best.choices());
    for (Part part : batch) {
      choose(part, best.continuous(), bounds, x, closed);
    }
    Choices choices = Choices.nearest(problem, x).closing(closed);
    return choices.equals(best.choices())
        ? best
        : new FixedSearch(problem, solvers).solve(choices, best.continuous());
  }

  /** Replaces a part's share of x, and of the closed variables, by its best choice. */
  private void choose(
      Part part, ContinuousSolution point, Bounds bounds, double[] x, BitSet closed) {
    boolean contested = part.overlaps(problem, x) || closed.intersects(part.variables());
    if (solvers.stopped() || (!contested && part.integers(problem).length == 0)) {
      return;
    }
    Optional<Problem> probed =
        part.stepped() ? new Probes(problem, solvers, part).model(point, bounds) : Optional.empty();
    Problem alone = probed.orElseGet(() -> new Prices(problem, point).model(part, x));
    int[] members = part.variables().stream().toArray();
    double[] own = new double[alone.variableCount()];
    for (int k = 0; k < members.length; k++) {
      own[k] = x[members[k]];
    }
    boolean settled = part.isSettled(problem, x);
    double size = Solution.size(point.objective());
    double tolerance = Math.max(1e-9, budget.relativeGap() / 10) * size;
    // Gaps are then relative to the whole objective.
    alone.addCost(Linear.constant(size));
    try (Master master = new Master(solvers.general(), alone, Bounds.of(alone), tolerance)) {
      master.surround(own, size);
      if (contested) {
        alone.exclusives().forEach(master::separate);
      }
      ContinuousSolution answer =
          master.search(budget.withRelativeGap(tolerance / size), settled ? own : null);
      if (!answer.status().hasAnswer()
          || (settled && alone.objectiveAt(answer.values()) > alone.objectiveAt(own) - tolerance)) {
        return;
      }
      BitSet ownClosed = master.choices(answer.values()).closed();
      for (int k = 0; k < members.length; k++) {
        x[members[k]] = answer.values()[k];
        closed.set(members[k], ownClosed.get(k));
      }
    }
  }
}
