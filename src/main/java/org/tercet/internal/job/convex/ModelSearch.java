package org.tercet.internal.job.convex;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.device.ControlVariable;
import org.tercet.internal.limit.OperatingLimit;
import org.tercet.internal.opf.search.OpfOptions;
import org.tercet.internal.opf.subproblem.PeriodDuals;
import org.tercet.internal.solver.mip.Choices;
import org.tercet.internal.solver.mip.MipSolution;
import org.tercet.internal.solver.mip.MixedIntegerSolver;
import org.tercet.internal.solver.model.Budget;
import org.tercet.internal.solver.model.Gap;
import org.tercet.internal.solver.model.Problem;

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
  private final OpfOptions options;
  private final MixedIntegerSolver solver;
  private final Problem whole;
  private final List<Integer> positions = new ArrayList<>();
  private double bound = Double.NEGATIVE_INFINITY;

  /** A solution, and the model that it belongs to. */
  record ModelSolution(ConvexNetwork model, MipSolution solution) {
    boolean exists() {
      return solution.status().hasAnswer();
    }

    /** Whether it passes no limit of the model by more than rounding. */
    boolean holds() {
      return exists()
          && model.limitSlack().valueAt(solution.values()) < OperatingLimit.TOLERANCE_PU / 2;
    }

    ModelSolution orBetter(ModelSolution other) {
      boolean better =
          holds() == other.holds()
              ? other.solution.objective() < solution.objective()
              : other.holds();
      return better ? other : this;
    }
  }

  ModelSearch(RadialStudy radial, Approximation approximation, OpfOptions options) {
    this.radial = radial;
    this.approximation = approximation;
    this.options = options;
    solver = options.solver();
    whole = radial.equipment.problem();
    for (int k = 0; k < radial.equipment.controls().size(); k++) {
      ControlVariable control = radial.equipment.controls().get(k);
      if (control instanceof ControlVariable.Position) {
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

  ModelSolution run() {
    if (!radial.equipment.hasIntegers()) {
      return solveWhole();
    }
    ModelSolution relaxed = relax(whole);
    if (!relaxed.exists()) {
      return relaxed;
    }
    bound = relaxed.solution().bound();
    double penalty = penalty(relaxed);
    ModelSolution best = choose(pairs(narrow(relaxed.solution().values())), penalty, null);
    for (int round = 0; round < options.integerRounds() && mayImprove(best); round++) {
      penalty *= best.holds() ? 1 : ESCALATION;
      // Windows that only just fail deserve a dearer look before they move.
      Problem window = best.holds() || round % 2 == 1 ? otherPairs(best) : samePairs(best);
      ModelSolution next = choose(window, penalty, best.solution().choices());
      double gain = best.solution().objective() - next.solution().objective();
      boolean settled = best.holds() && gain <= options.budget().relativeGap() * Math.abs(bound);
      best = !best.holds() && next.exists() ? next : best.orBetter(next);
      if (settled) {
        break;
      }
    }
    boolean branches = ConvexNetwork.canBranch(radial) && !isClosed(best) && !options.isStopped();
    return branches ? best.orBetter(solveWhole()) : best;
  }

  /** Above what the limits cost in the relaxation, so that it is not paid without need. */
  private double penalty(ModelSolution relaxed) {
    double penalty = LEAST_PENALTY * Gap.scale(bound) / radial.study.periods();
    for (PeriodDuals duals : relaxed.model().duals(relaxed.solution())) {
      penalty = Math.max(penalty, 3 * duals.totalPerPu());
    }
    return penalty;
  }

  private boolean mayImprove(ModelSolution best) {
    return best.exists()
        && !isClosed(best)
        && !options.isStopped()
        && (!best.holds() || (!positions.isEmpty() && ConvexNetwork.canBranch(radial)));
  }

  private boolean isClosed(ModelSolution found) {
    double objective = found.solution().objective();
    return found.holds() && Gap.of(objective, bound) <= options.budget().relativeGap();
  }

  private ModelSolution solveWhole() {
    ConvexNetwork model =
        new ConvexNetwork(radial, whole.copy(), approximation, Purpose.SCHEDULE, true);
    MipSolution solution = solver.solve(model.problem, options.budget(), null);
    if (solution.status().hasAnswer()) {
      bound = Math.max(bound, solution.bound());
    }
    return new ModelSolution(model, solution);
  }

  private ModelSolution relax(Problem equipment) {
    ConvexNetwork model =
        new ConvexNetwork(radial, equipment.copy(), approximation, Purpose.SCHEDULE, false);
    return new ModelSolution(model, solver.relax(model.problem, options::isStopped));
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
      ModelSolution narrowed = relax(window);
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

  private Problem samePairs(ModelSolution found) {
    return pairs(found.model().problem.lowers());
  }

  /** Each position with the neighbour that it did not have. */
  private Problem otherPairs(ModelSolution found) {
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

  private ModelSolution choose(Problem window, double penalty, @Nullable Choices incumbent) {
    ConvexNetwork model = new ConvexNetwork(radial, window, approximation, Purpose.SEARCH, false);
    model.penalise(penalty);
    // Improving a rounding takes three solves for each tap and bank, and gains next to nothing.
    Budget budget = positions.isEmpty() ? options.budget() : options.budget().withRounds(0);
    return new ModelSolution(model, solver.solve(model.problem, budget, incumbent));
  }
}
