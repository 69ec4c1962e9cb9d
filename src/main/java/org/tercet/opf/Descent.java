package org.tercet.opf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tercet.opf.exact.Evaluation;
import org.tercet.opf.exact.Evaluator;
import org.tercet.opf.linear.Lessons;
import org.tercet.opf.linear.Step;
import org.tercet.opf.linear.Subproblem;
import org.tercet.opf.model.EquipmentModel;
import org.tercet.result.Iteration;
import org.tercet.result.Schedule;
import org.tercet.solver.Budget;
import org.tercet.solver.Choices;
import org.tercet.solver.MixedIntegerSolver;
import org.tercet.solver.Problem;
import org.tercet.solver.Solution;

/**
 * Steps to a local optimum with the integers held.
 *
 * <p>A step is judged by its merit: the exact objective plus each period's exact violation at a
 * penalty above what that period's limits cost. One that gains much less than was expected, or
 * turns back on the last, is cut by golden-section search, and later steps are damped to match.
 */
final class Descent {
  /** In tolerances: a longer step could gain just what it expected by chance. */
  private static final double SMALL_STEP = 30;

  /** A gap this small is the solver's rounding. */
  private static final double NO_GAP = 1e-7;

  /** Per unit of stake. It holds still the levers that the objective does not care about. */
  private static final double LEAST_DAMPING = 1e-6;

  /** Per unit of stake and pu of violation: the least in the merit, and that of the slacks. */
  private static final double LEAST_PENALTY = 1;

  private static final double SLACK_PENALTY = 1e4;

  private final Evaluator evaluator;
  private final Options options;
  private final Lessons lessons;
  private final Consumer<Evaluation> onBest;
  private final MixedIntegerSolver solver;
  private final List<Iteration> iterations = new ArrayList<>();
  private final double[] penalties;
  private double stake;
  private double slackPenalty = SLACK_PENALTY;
  private double extraDamping;
  private Point best;

  /** Whether relaxations have been landing on whole integers, and so cost no more than holding. */
  private boolean tight = true;

  private boolean proven;

  /**
   * Where a descent ended, and whether it had converged there.
   *
   * @param proof a bound over all integers, if the last step showed that none are better
   */
  record End(Point point, boolean converged, OptionalDouble proof) {
    End(Point point, boolean converged) {
      this(point, converged, OptionalDouble.empty());
    }
  }

  Descent(
      Evaluator evaluator,
      Options options,
      Lessons lessons,
      Point start,
      Consumer<Evaluation> onBest) {
    this.onBest = onBest;
    this.evaluator = evaluator;
    this.options = options;
    this.lessons = lessons;
    solver = options.recallingSolver();
    penalties = new double[evaluator.study().periods()];
    best = start;
  }

  List<Iteration> iterations() {
    return List.copyOf(iterations);
  }

  /** The best point of all that were reached, the later of two that are alike. */
  Point best() {
    return best;
  }

  boolean isSpent() {
    return options.isStopped() || iterations.size() >= options.maxIterations();
  }

  /** Makes violation dearer, to see whether what is left of it is really unavoidable. */
  void raisePenalty() {
    slackPenalty *= 100;
  }

  /** The value that the subproblem gives a point, to set beside its bound. */
  double penalised(Point point) {
    return point.exact().objective()
        + (point.isFeasible() ? 0 : slackPenalty * stake * point.exact().violationPu());
  }

  /** The same for the end of a step. */
  double penalised(Step step) {
    return step.objective()
        + (step.isWithinLimits()
            ? 0
            : slackPenalty * stake * Arrays.stream(step.violationPu()).sum());
  }

  /** A step with the integers free. */
  Optional<Step> search(Point at, Budget budget) {
    extraDamping = 0;
    Choices incumbent = at.admitted() ? at.choices() : null;
    return propose(
        at,
        problem -> {
          Solution found = solver.solve(problem, budget, incumbent);
          tight = found.gap() <= NO_GAP;
          return found;
        },
        (problem, before) -> {
          // Integers chosen without a limit's row stand only if the row costs them little.
          Solution held = again(problem, before);
          double allowed =
              Math.max(budget.relativeGap(), before.gap() / 2) * Math.abs(before.objective());
          return held.objective() <= before.objective() + allowed
              ? new Solution(held.status(), held.continuous(), before.bound(), held.choices())
              : solver.solve(problem, budget, incumbent);
        });
  }

  /** A step with these integers. */
  Optional<Step> hold(Point at, Choices choices) {
    return propose(
        at,
        problem -> held(problem, choices),
        (problem, before) -> held(problem, before.choices()));
  }

  /** By way of the relaxation while that is tight, whose bound then spares a last search. */
  private Solution held(Problem problem, Choices choices) {
    if (tight && extraDamping == 0 && evaluator.equipment().hasIntegers()) {
      Budget anyGap = options.budget().withRelativeGap(Double.POSITIVE_INFINITY);
      Solution found = solver.solve(problem, anyGap, choices);
      if (found.status().hasAnswer() && found.choices().sameIntegers(choices)) {
        tight = found.gap() <= NO_GAP;
        proven = found.gap() <= options.budget().relativeGap();
        return found;
      }
    }
    tight = false;
    proven = false;
    return solver.solveFixed(problem, choices, options::isStopped);
  }

  /**
   * Moves to where fractional integers would lead, which is a better place to choose whole ones.
   */
  Point relax(Point at) {
    Function<Problem, Solution> relaxed = problem -> solver.relax(problem, options::isStopped);
    return propose(at, relaxed, (problem, before) -> relaxed.apply(problem))
        .flatMap(step -> reach(at, step, 1).map(point -> record(point, 1, false)))
        .orElse(at);
  }

  private Solution again(Problem problem, Solution before) {
    return solver.solveFixed(problem, before.choices(), options::isStopped);
  }

  private Optional<Step> propose(
      Point at, Function<Problem, Solution> first, BiFunction<Problem, Solution, Solution> again) {
    proven = false;
    if (options.isStopped()) {
      return Optional.empty();
    }
    Subproblem subproblem =
        new Subproblem(
            evaluator, at.exact(), lessons, options.method() == Options.Method.SECOND_ORDER);
    stake = stake > 0 ? stake : subproblem.stake();
    return subproblem.solve(
        LEAST_DAMPING * stake + extraDamping, slackPenalty * stake, first, again);
  }

  /** Takes the first step, and then others with the same integers until none is worth taking. */
  End run(Point start, Step first) {
    Point at = start;
    Step before = null;
    Step step = first;
    while (step != null) {
      updatePenalties(step);
      End end = take(at, step, before);
      at = end.point();
      if (end.converged() || isSpent() || extraDamping > 1e9 * stake) {
        return end;
      }
      before = step;
      step = hold(at, step.choices()).orElse(null);
    }
    return new End(at, false);
  }

  private void updatePenalties(Step step) {
    for (int t = 0; t < penalties.length; t++) {
      double needed = Math.max(LEAST_PENALTY * stake, 2 * step.shadows().get(t).totalPerPu());
      penalties[t] = Math.min(slackPenalty * stake, Math.max(needed, penalties[t] / 10));
    }
  }

  private End take(Point at, Step step, @Nullable Step before) {
    Point full = reach(at, step, 1).orElse(null);
    if (!at.admitted() || !at.choices().sameIntegers(step.choices())) {
      // There is no line between different integers, so only damping can shorten this step.
      extraDamping = full == null ? 30 * extraDamping + 0.01 * stake : extraDamping;
      return new End(full == null ? at : record(full, 1, false), false);
    }
    double merit = merit(at);
    double expected = merit - step.merit(penalties);
    double gained = full == null ? Double.NEGATIVE_INFINITY : merit - merit(full);
    double negligible = options.tolerance() * Math.max(Math.abs(merit), 1e-3 * stake);
    if (full != null && expected <= negligible) {
      return finish(at, full, step, gained >= -negligible);
    }
    // What another step could gain comes from the model's error, and so is smaller than that.
    if (full != null
        && full.isFeasible()
        && extraDamping == 0
        && expected <= SMALL_STEP * negligible
        && Math.abs(gained - expected) <= negligible / 2) {
      return finish(at, full, step, true);
    }
    boolean reverses = before != null && step.along(before) < 0;
    if (full != null && (!options.lineSearch() || gained > (reverses ? 0.5 : 0.1) * expected)) {
      extraDamping /= gained > 0.75 * expected ? 3 : 1;
      return new End(record(full, 1, false), false);
    }
    return new End(searchLine(at, step, full, expected), false);
  }

  /** The last step gains next to nothing, but may still be needed to land inside the limits. */
  private End finish(Point at, Point full, Step step, boolean harmless) {
    if (!step.isWithinLimits() || at.isFeasible() || full.isFeasible()) {
      boolean keepsStep = at.isFeasible() == full.isFeasible() ? harmless : full.isFeasible();
      Point stayed = new Point(at.exact(), step.choices(), true, step.shadows());
      return new End(
          keepsStep ? record(full, 1, false) : record(stayed, 0, false),
          true,
          proven ? OptionalDouble.of(step.bound()) : OptionalDouble.empty());
    }
    extraDamping = 10 * extraDamping + 1e-4 * stake;
    return new End(record(full, 1, false), false);
  }

  private Point searchLine(Point at, Step step, @Nullable Point full, double expected) {
    GoldenSection.Sample<Point> found =
        GoldenSection.minimise(
            fraction ->
                reach(at, step, fraction)
                    .map(point -> new GoldenSection.Sample<>(fraction, point, merit(point)))
                    .orElse(new GoldenSection.Sample<>(fraction, at, Double.POSITIVE_INFINITY)),
            options::isStopped);
    if (full != null && merit(full) <= found.value() && merit(full) < merit(at)) {
      return record(full, 1, true);
    }
    // The curvature that the model lacked, had the merit been a parabola along this step.
    double length = Math.max(step.along(step), 1e-18);
    double lacking = Math.abs(expected) / length * Math.min(100, 1 / found.fraction() - 1);
    extraDamping = Math.max(extraDamping + lacking, found.fraction() < 0.5 ? 2 * extraDamping : 0);
    return found.value() < merit(at)
        ? record(found.point(), found.fraction(), true)
        : record(at, 0, true);
  }

  private Optional<Point> reach(Point at, Step step, double fraction) {
    EquipmentModel equipment = evaluator.equipment();
    Schedule schedule =
        fraction == 1
            ? step.schedule()
            : equipment.blend(at.exact().schedule(), step.schedule(), fraction);
    return evaluator
        .tryEvaluate(schedule, at.exact().flows())
        .map(exact -> new Point(exact, step.choices(), equipment.admits(schedule), step.shadows()));
  }

  private double merit(Point point) {
    return point.exact().merit(penalties);
  }

  private Point record(Point point, double stepSize, boolean lineSearch) {
    best = best.isClearlyBetterThan(point) ? best : point;
    if (best.admitted()) {
      onBest.accept(best.exact());
    }
    Iteration iteration =
        new Iteration(
            iterations.size() + 1,
            point.exact().objective(),
            merit(point),
            point.exact().worstPu(),
            stepSize,
            lineSearch);
    iterations.add(iteration);
    options.listener().accept(iteration);
    return point;
  }
}
