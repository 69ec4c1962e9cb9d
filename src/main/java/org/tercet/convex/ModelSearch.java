package org.tercet.convex;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tercet.opf.Options;
import org.tercet.opf.exact.Gauge;
import org.tercet.opf.linear.Shadow;
import org.tercet.opf.model.Lever;
import org.tercet.solver.Budget;
import org.tercet.solver.Choices;
import org.tercet.solver.MixedIntegerSolver;
import org.tercet.solver.Problem;
import org.tercet.solver.Solution;

/**
 * Solves a convex model with its integers.
 *
 * <p>A binary for every position of every tap in every period is too much for a long horizon. So
 * the envelopes of {@link Products} are relaxed and narrowed around their answer, until each
 * position has two values left and they are exact. The integers are chosen there. If that leaves a
 * gap to the first relaxation on a small study, branch and bound on the whole model follows.
 */
final class ModelSearch {
  /** The most steps between a position's bounds at which its envelope is as good as exact. */
  private static final int NARROW = 4;

  /** For passing a limit by 1 pu in a period, as a multiple of a period's objective. */
  private static final double LEAST_PENALTY = 2;

  /** The penalty grows by this factor while the limits stay broken. */
  private static final double ESCALATION = 20;

  private final RadialStudy radial;
  private final Approximation approximation;
  private final Options options;
  private final MixedIntegerSolver solver;
  private final Problem whole;
  private final List<Integer> positions = new ArrayList<>();
  private double bound = Double.NEGATIVE_INFINITY;

  /** A solution, and the model that it belongs to. */
  record Found(NetworkModel model, Solution solution) {
    boolean exists() {
      return solution.status().hasAnswer();
    }

    /** Whether it passes no limit of the model by more than rounding. */
    boolean holds() {
      return exists() && model.give().valueAt(solution.values()) < Gauge.TOLERANCE_PU / 2;
    }

    Found orBetter(Found other) {
      boolean better =
          holds() == other.holds()
              ? other.solution.objective() < solution.objective()
              : other.holds();
      return better ? other : this;
    }
  }

  ModelSearch(RadialStudy radial, Approximation approximation, Options options) {
    this.radial = radial;
    this.approximation = approximation;
    this.options = options;
    solver = options.solver();
    whole = radial.equipment.problem();
    for (int k = 0; k < radial.equipment.levers().size(); k++) {
      Lever lever = radial.equipment.levers().get(k);
      if (lever instanceof Lever.TapPosition || lever instanceof Lever.CapacitorSteps) {
        for (int t = 0; t < radial.study.periods(); t++) {
          positions.add(radial.equipment.variable(k, t));
        }
      }
    }
  }

  /** No integers make the model's objective lower than this. */
  double bound() {
    return bound;
  }

  Found run() {
    if (!radial.equipment.hasIntegers()) {
      return solveWhole();
    }
    Found relaxed = relax(whole);
    if (!relaxed.exists()) {
      return relaxed;
    }
    bound = relaxed.solution().bound();
    double penalty = penalty(relaxed);
    Found best = choose(pairs(narrow(relaxed.solution().values())), penalty, null);
    for (int round = 0; round < options.integerRounds() && mayImprove(best); round++) {
      penalty *= best.holds() ? 1 : ESCALATION;
      // Windows that only just fail deserve a dearer look before they move.
      Problem window = best.holds() || round % 2 == 1 ? otherPairs(best) : samePairs(best);
      Found next = choose(window, penalty, best.solution().choices());
      double gain = best.solution().objective() - next.solution().objective();
      boolean settled = best.holds() && gain <= options.budget().relativeGap() * Math.abs(bound);
      best = !best.holds() && next.exists() ? next : best.orBetter(next);
      if (settled) {
        break;
      }
    }
    boolean branches = NetworkModel.canBranch(radial) && !isClosed(best) && !options.isStopped();
    return branches ? best.orBetter(solveWhole()) : best;
  }

  /** Above what the limits cost in the relaxation, so that it is not paid without need. */
  private double penalty(Found relaxed) {
    double penalty = LEAST_PENALTY * Certifier.size(bound) / radial.study.periods();
    for (Shadow shadow : relaxed.model().shadows(relaxed.solution())) {
      penalty = Math.max(penalty, 3 * shadow.totalPerPu());
    }
    return penalty;
  }

  private boolean mayImprove(Found best) {
    return best.exists()
        && !isClosed(best)
        && !options.isStopped()
        && (!best.holds() || (!positions.isEmpty() && NetworkModel.canBranch(radial)));
  }

  private boolean isClosed(Found found) {
    double objective = found.solution().objective();
    return found.holds()
        && objective - bound <= options.budget().relativeGap() * Math.abs(objective);
  }

  private Found solveWhole() {
    NetworkModel model =
        new NetworkModel(radial, whole.copy(), approximation, Purpose.SCHEDULE, true);
    Solution solution = solver.solve(model.problem, options.budget(), null);
    if (solution.status().hasAnswer()) {
      bound = Math.max(bound, solution.bound());
    }
    return new Found(model, solution);
  }

  private Found relax(Problem equipment) {
    NetworkModel model =
        new NetworkModel(radial, equipment.copy(), approximation, Purpose.SCHEDULE, false);
    return new Found(model, solver.relax(model.problem, options::isStopped));
  }

  /** Closes the bounds in on a relaxed answer, by thirds, and returns the last answer. */
  private double[] narrow(double[] start) {
    double[] x = start;
    Problem window = whole.copy();
    while (positions.stream().anyMatch(v -> window.upper(v) - window.lower(v) > NARROW)) {
      for (int variable : positions) {
        double half =
            Math.max(NARROW / 2, Math.ceil((window.upper(variable) - window.lower(variable)) / 6));
        confine(window, variable, Math.rint(x[variable]) - half, 2 * half);
      }
      Found narrowed = relax(window);
      if (!narrowed.exists()) {
        break;
      }
      x = narrowed.solution().values();
    }
    return x;
  }

  private Problem pairs(double[] x) {
    Problem window = whole.copy();
    positions.forEach(variable -> confine(window, variable, Math.floor(x[variable] + 1e-4), 1));
    return window;
  }

  private Problem samePairs(Found found) {
    return pairs(found.model().problem.lowers());
  }

  /** Each position with the neighbour that it did not have. */
  private Problem otherPairs(Found found) {
    Problem window = whole.copy();
    for (int variable : positions) {
      double position = found.solution().value(variable);
      boolean wasUpper = position > found.model().problem.lower(variable);
      confine(window, variable, wasUpper ? position : position - 1, 1);
    }
    return window;
  }

  private void confine(Problem window, int variable, double from, double steps) {
    double low = Math.max(whole.lower(variable), Math.min(from, whole.upper(variable) - steps));
    window.setBounds(variable, low, Math.min(whole.upper(variable), low + steps));
  }

  private Found choose(Problem window, double penalty, @Nullable Choices incumbent) {
    NetworkModel model = new NetworkModel(radial, window, approximation, Purpose.SEARCH, false);
    model.penalise(penalty);
    // Improving a rounding takes three solves for each tap and bank, and gains next to nothing.
    Budget budget = positions.isEmpty() ? options.budget() : options.budget().withRounds(0);
    return new Found(model, solver.solve(model.problem, budget, incumbent));
  }
}
