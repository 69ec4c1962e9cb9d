package org.tercet.solver;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Rounds and improves one part at a time, so that the work grows with the number of parts and not
 * with the number of their combinations.
 */
final class PartSearch {
  private static final int MAX_SWEEPS = 3;

  private final Problem problem;
  private final Solvers solvers;
  private final Budget budget;
  private final ContinuousSolution relaxed;
  private final List<Part> parts;
  private final PartChooser chooser;

  PartSearch(Problem problem, Solvers solvers, Budget budget, ContinuousSolution relaxed) {
    this.problem = problem;
    this.solvers = solvers;
    this.budget = budget;
    this.relaxed = relaxed;
    parts = Partition.of(problem);
    chooser = new PartChooser(problem, solvers, budget);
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
      batch = batch.get(0).stepped() ? batch.subList(0, 1) : priced(batch);
      waiting.removeAll(batch);
      for (Part part : batch) {
        chooser.choose(part, point, bounds, x, closed);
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
    Solution best = reconsider(priced(parts), start);
    for (Part part : parts) {
      best = part.stepped() ? reconsider(List.of(part), best) : best;
    }
    return best;
  }

  /** The parts that need no probes, and so can all choose between two continuous solves. */
  private static List<Part> priced(List<Part> among) {
    return among.stream().filter(part -> !part.stepped()).toList();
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
      if (chooser.choose(part, start.continuous(), bounds, x, closed)) {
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
}
