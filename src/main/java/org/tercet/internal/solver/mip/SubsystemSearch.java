package org.tercet.internal.solver.mip;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.tercet.internal.solver.model.Budget;
import org.tercet.internal.solver.model.ContinuousSolution;
import org.tercet.internal.solver.model.Problem;
import org.tercet.internal.solver.model.SolverStatus;

/**
 * Rounds and improves one part at a time, so that the work grows with the number of parts and not
 * with the number of their combinations.
 */
final class SubsystemSearch {
  private static final int MAX_SWEEPS = 3;

  private final Problem problem;
  private final Solvers solvers;
  private final Budget budget;
  private final ContinuousSolution relaxed;
  private final List<Subsystem> parts;
  private final SubsystemChooser chooser;

  SubsystemSearch(Problem problem, Solvers solvers, Budget budget, ContinuousSolution relaxed) {
    this.problem = problem;
    this.solvers = solvers;
    this.budget = budget;
    this.relaxed = relaxed;
    parts = Subsystems.of(problem);
    chooser = new SubsystemChooser(problem, solvers, budget);
  }

  /** Settles and fixes parts in turn, and lets the others adapt after each. */
  MipSolution dive() {
    Bounds bounds = Bounds.of(problem);
    BitSet closed = new BitSet();
    List<Subsystem> waiting = new ArrayList<>(parts);
    ContinuousSolution point = relaxed;
    while (point.status().hasAnswer()) {
      double[] x = point.values().clone();
      List<Subsystem> batch = waiting.stream().filter(part -> !part.isSettled(problem, x)).toList();
      if (batch.isEmpty()) {
        return new FixedSearch(problem, solvers)
            .solve(Choices.nearest(problem, x).closing(closed), point);
      }
      batch = batch.get(0).stepped() ? batch.subList(0, 1) : priced(batch);
      waiting.removeAll(batch);
      for (Subsystem part : batch) {
        chooser.choose(part, point, bounds, x, closed);
        for (int variable : part.integers(problem)) {
          bounds.fix(variable, Math.rint(x[variable]));
        }
      }
      bounds.close(closed);
      point = solvers.solve(problem, bounds, point);
    }
    return MipSolution.none(SolverStatus.STOPPED);
  }

  /** Improves on an earlier answer, and starts afresh too if that shows it to be out of date. */
  MipSolution challenge(MipSolution incumbent) {
    MipSolution next = sweep(incumbent);
    return isWorthRepeating(incumbent, next) ? improve(next.orBetter(dive())) : next;
  }

  /** Lets each part choose again, and keeps what a continuous solve confirms as better. */
  MipSolution improve(MipSolution start) {
    MipSolution best = start;
    for (int count = 0; count < MAX_SWEEPS; count++) {
      MipSolution before = best;
      best = sweep(before);
      if (!isWorthRepeating(before, best)) {
        break;
      }
    }
    return best;
  }

  /** Whether a sweep gained a fair share of a gap that is still open. */
  private boolean isWorthRepeating(MipSolution before, MipSolution after) {
    return !after.isWithin(budget, relaxed.bound())
        && (!before.status().hasAnswer()
            || before.objective() - after.objective()
                > 0.1 * (before.objective() - relaxed.bound()));
  }

  private MipSolution sweep(MipSolution start) {
    MipSolution best = reconsider(priced(parts), start);
    for (Subsystem part : parts) {
      best = part.stepped() ? reconsider(List.of(part), best) : best;
    }
    return best;
  }

  /** The parts that need no probes, and so can all choose between two continuous solves. */
  private static List<Subsystem> priced(List<Subsystem> among) {
    return among.stream().filter(part -> !part.stepped()).toList();
  }

  /** Tries the new choices of a batch together, and one by one if together they do not pay. */
  private MipSolution reconsider(List<Subsystem> batch, MipSolution start) {
    if (!start.status().hasAnswer() || start.isWithin(budget, relaxed.bound())) {
      return start;
    }
    double[] x = start.values().clone();
    BitSet closed = start.choices().closed();
    Bounds bounds = Bounds.holding(problem, start.choices());
    List<Subsystem> moved = new ArrayList<>();
    for (Subsystem part : batch) {
      if (chooser.choose(part, start.continuous(), bounds, x, closed)) {
        moved.add(part);
      }
    }
    MipSolution best = adopt(moved, x, closed, start);
    if (moved.size() > 1 && best.choices().equals(start.choices())) {
      for (Subsystem part : moved) {
        best = adopt(List.of(part), x, closed, best);
      }
    }
    return best;
  }

  /** The better of a solution, and of it with some parts' choices taken from x and closed. */
  private MipSolution adopt(List<Subsystem> moved, double[] x, BitSet closed, MipSolution best) {
    double[] mixed = best.values().clone();
    BitSet mixedClosed = best.choices().closed();
    for (Subsystem part : moved) {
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
