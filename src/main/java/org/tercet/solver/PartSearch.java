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
  private final ContinuousSolution relaxed;
  private final List<Part> parts;

  PartSearch(Problem problem, Solvers solvers, Budget budget, ContinuousSolution relaxed) {
    this.problem = problem;
    this.solvers = solvers;
    this.budget = budget;
    this.relaxed = relaxed;
    parts = Partition.of(problem);
  }

  /** Settles and fixes parts in turn, and lets the others adapt after each. */
  Solution dive() {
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

  /** Improves on an earlier answer, and starts afresh too if that shows it to be out of date. */
  Solution challenge(Solution incumbent) {
    Solution next = sweep(incumbent);
    return isWorthRepeating(incumbent, next) ? improve(next.orBetter(dive())) : next;
  }

  /** Lets each part choose again, and keeps what a continuous solve confirms as better. */
  Solution improve(Solution start) {
    Solution best = start;
    for (int count = 0; count < MAX_SWEEPS; count++) {
      Solution before = best;
      best = sweep(before);
      if (!isWorthRepeating(before, best)) {
        break;
      }
    }
    return best;
  }

  /** Whether a sweep gained a fair share of a gap that is still open. */
  private boolean isWorthRepeating(Solution before, Solution after) {
    return !after.isWithin(budget, relaxed.bound())
        && (!before.status().hasAnswer()
            || before.objective() - after.objective()
                > 0.1 * (before.objective() - relaxed.bound()));
  }

  private Solution sweep(Solution start) {
    Solution best = start;
    for (Part part : parts) {
      best = part.stepped() ? reconsider(List.of(part), best) : best;
    }
    return reconsider(parts.stream().filter(part -> !part.stepped()).toList(), best);
  }

  /** Tries the new choices of a batch together, and one by one if together they do not pay. */
  private Solution reconsider(List<Part> batch, Solution start) {
    if (!start.status().hasAnswer() || start.isWithin(budget, relaxed.bound())) {
      return start;
    }
    double[] x = start.values().clone();
    BitSet closed = start.choices().closed();
    Bounds bounds = Bounds.holding(problem, start.choices());
    List<Part> moved = new ArrayList<>();
    for (Part part : batch) {
      if (choose(part, start.continuous(), bounds, x, closed)) {
        moved.add(part);
      }
    }
    Solution best = adopt(moved, x, closed, start);
    if (moved.size() > 1 && best.choices().equals(start.choices())) {
      for (Part part : moved) {
        best = adopt(List.of(part), x, closed, best);
      }
    }
    return best;
  }

  /** The better of a solution, and of it with some parts' choices taken from x and closed. */
  private Solution adopt(List<Part> moved, double[] x, BitSet closed, Solution best) {
    double[] mixed = best.values().clone();
    BitSet mixedClosed = best.choices().closed();
    for (Part part : moved) {
      for (int variable : part.variables().stream().toArray()) {
        mixed[variable] = x[variable];
        mixedClosed.set(variable, closed.get(variable));
      }
    }
    Choices choices = Choices.nearest(problem, mixed).closing(mixedClosed);
    return choices.equals(best.choices())
        ? best
        : best.orBetter(new FixedSearch(problem, solvers).solve(choices, best.continuous()));
  }

  /** Replaces a part's share of x, and of the closed variables, by a better choice if any. */
  private boolean choose(
      Part part, ContinuousSolution point, Bounds bounds, double[] x, BitSet closed) {
    boolean contested = part.overlaps(problem, x) || closed.intersects(part.variables());
    if (solvers.stopped() || (!contested && part.integers(problem).length == 0)) {
      return false;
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
        return false;
      }
      BitSet ownClosed = master.choices(answer.values()).closed();
      for (int k = 0; k < members.length; k++) {
        x[members[k]] = answer.values()[k];
        closed.set(members[k], ownClosed.get(k));
      }
      return true;
    }
  }
}
