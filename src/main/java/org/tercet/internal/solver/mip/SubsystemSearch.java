package org.tercet.internal.solver.mip;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.tercet.internal.solver.model.Budget;
import org.tercet.internal.solver.model.ContinuousSolution;
import org.tercet.internal.solver.model.Problem;
import org.tercet.internal.solver.model.SolverStatus;

/**
 * Rounds and improves one subsystem at a time, so that the work grows with the number of subsystems
 * and not with the number of their combinations.
 */
final class SubsystemSearch {
  private static final int MAX_SWEEPS = 3;

  /** So many subsystems are worth a continuous solve each. */
  private static final int FEW = 24;

  private final Problem problem;
  private final Solvers solvers;
  private final Budget budget;
  private final ContinuousSolution relaxed;
  private final List<Subsystem> subsystems;
  private final SubsystemChooser chooser;

  SubsystemSearch(Problem problem, Solvers solvers, Budget budget, ContinuousSolution relaxed) {
    this.problem = problem;
    this.solvers = solvers;
    this.budget = budget;
    this.relaxed = relaxed;
    subsystems = Subsystems.of(problem);
    chooser = new SubsystemChooser(problem, solvers, budget);
  }

  /** A diving heuristic: fixes the subsystems' choices in turn, and solves again after each. */
  MipSolution dive() {
    Bounds bounds = Bounds.of(problem);
    BitSet closed = new BitSet();
    List<Subsystem> waiting = new ArrayList<>(subsystems);
    ContinuousSolution point = relaxed;
    while (point.status().hasAnswer()) {
      double[] x = point.values().clone();
      List<Subsystem> batch =
          waiting.stream().filter(subsystem -> !subsystem.isSettled(problem, x)).toList();
      if (batch.isEmpty()) {
        return new FixedSearch(problem, solvers)
            .solve(Choices.nearest(problem, x).closing(closed), point);
      }
      batch = batch.get(0).stepped() ? batch.subList(0, 1) : priced(batch);
      Set<Subsystem> taken = Collections.newSetFromMap(new IdentityHashMap<>());
      taken.addAll(batch);
      waiting.removeIf(taken::contains);
      chooser.choose(batch, point, bounds, x, closed);
      for (Subsystem subsystem : batch) {
        for (int variable : subsystem.integers(problem)) {
          bounds.fix(variable, Math.rint(x[variable]));
        }
      }
      bounds.close(closed);
      point = solvers.solve(problem, bounds, point);
    }
    return MipSolution.none(SolverStatus.STOPPED);
  }

  /** Improves an earlier answer. A large gain shows that it is stale, so a dive is tried too. */
  MipSolution improveIncumbent(MipSolution incumbent) {
    MipSolution next = sweep(incumbent);
    return isWorthRepeating(incumbent, next) ? improve(next.orBetter(dive())) : next;
  }

  /** Lets each subsystem choose again, and keeps what a continuous solve confirms as better. */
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

  /** Whether the gap is still open and the last sweep closed over a tenth of it. */
  private boolean isWorthRepeating(MipSolution before, MipSolution after) {
    return !after.isWithin(budget, relaxed.bound())
        && (!before.status().hasAnswer()
            || before.objective() - after.objective()
                > 0.1 * (before.objective() - relaxed.bound()));
  }

  private MipSolution sweep(MipSolution start) {
    MipSolution best = reconsider(priced(subsystems), start);
    for (Subsystem subsystem : subsystems) {
      best = subsystem.stepped() ? reconsider(List.of(subsystem), best) : best;
    }
    return best;
  }

  /** The subsystems that need no probes, so that one continuous solve serves them all. */
  private static List<Subsystem> priced(List<Subsystem> among) {
    return among.stream().filter(subsystem -> !subsystem.stepped()).toList();
  }

  /**
   * Tries a batch's new choices together, and if that is no better one by one, or in halves when
   * they are many.
   */
  private MipSolution reconsider(List<Subsystem> batch, MipSolution start) {
    if (!start.status().hasAnswer() || start.isWithin(budget, relaxed.bound())) {
      return start;
    }
    double[] x = start.values().clone();
    BitSet closed = start.choices().closed();
    Bounds bounds = Bounds.holding(problem, start.choices());
    List<Subsystem> moved = chooser.choose(batch, start.continuous(), bounds, x, closed);
    MipSolution best = adopt(moved, x, closed, start);
    if (moved.size() > 1 && best.choices().equals(start.choices())) {
      int group = moved.size() <= FEW ? 1 : (moved.size() + 1) / 2;
      for (int first = 0; first < moved.size(); first += group) {
        best = adopt(moved.subList(first, Math.min(moved.size(), first + group)), x, closed, best);
      }
    }
    return best;
  }

  /** Tries the moved subsystems' choices from x and {@code closed}, and keeps the better answer. */
  private MipSolution adopt(List<Subsystem> moved, double[] x, BitSet closed, MipSolution best) {
    double[] mixed = best.values().clone();
    BitSet mixedClosed = best.choices().closed();
    for (Subsystem subsystem : moved) {
      for (int variable : subsystem.variables().stream().toArray()) {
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
