package org.tercet.internal.opf.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.opf.equipment.EquipmentModel;
import org.tercet.internal.opf.evaluate.Evaluation;
import org.tercet.internal.opf.evaluate.Evaluator;
import org.tercet.internal.opf.subproblem.Step;
import org.tercet.internal.result.IterationRecord;
import org.tercet.internal.solver.mip.Choices;
import org.tercet.internal.solver.model.Budget;

/**
 * Steps to a local optimum with the integers held.
 *
 * <p>A step is judged by its merit: the exact objective plus each period's exact violation at a
 * penalty above what that period's limits cost. If the actual gain in merit is far below the
 * predicted one, the step is shortened by golden-section search, and later steps are damped to
 * match.
 */
final class Descent {
  /**
   * A step may end the descent if it predicts under this many tolerances; a longer one could match
   * its prediction by chance.
   */
  private static final double SMALL_STEP = 30;

  /**
   * With hundreds of devices a step is dear, and the step after one that predicts this little gains
   * next to nothing.
   */
  private static final double LARGE_TOLERANCE = 1e-4;

  /**
   * A descent that takes more steps is crawling along a flat valley, and each further one doubles
   * its tolerance, up to the large one.
   */
  private static final int BRISK_STEPS = 6;

  // Damping and penalties are multiples of the objective scale.

  /** With this much damping no control moves any more, so the descent gives up. */
  private static final double MOST_DAMPING = 1e9;

  /**
   * After a step to other integers has no power flow, damping d becomes 30 d + 0.01: a few tries
   * then shorten any step.
   */
  private static final double DIVERGED_GROWTH = 30;

  private static final double DIVERGED_DAMPING = 0.01;

  /**
   * After a last step lands just outside a limit, d becomes 10 d + 1e-4: enough to shorten it, and
   * little enough to still reach the limit.
   */
  private static final double LANDING_GROWTH = 10;

  private static final double LANDING_DAMPING = 1e-4;

  /** Per pu of violation in the merit, so that a limit with no dual yet still counts. */
  private static final double LEAST_PENALTY = 1;

  /** The merit's penalty must exceed the duals to be exact; twice leaves room for their error. */
  private static final double DUAL_MARGIN = 2;

  /** A penalty falls by at most this factor a step, so that the merit changes slowly. */
  private static final double PENALTY_DECAY = 10;

  /** A step is taken whole if actual gain > this × predicted gain, as in trust-region methods. */
  private static final double ACCEPTED_GAIN = 0.1;

  /**
   * A step that turns back on the last must gain this much, or the two could alternate for ever.
   */
  private static final double ACCEPTED_REVERSAL_GAIN = 0.5;

  /**
   * Above this ratio of gains the model is good, and damping is divided by {@link #DAMPING_RELIEF}.
   */
  private static final double GOOD_GAIN = 0.75;

  private static final double DAMPING_RELIEF = 3;

  /** A merit near zero is measured against this much of the objective scale instead. */
  private static final double LEAST_MERIT = 1e-3;

  /** Caps the curvature inferred from one very short step, which may come from a jump. */
  private static final double MOST_CURVATURE_RATIO = 100;

  private final Evaluator evaluator;
  private final OpfOptions options;
  private final StepProposer proposer;
  private final Consumer<Evaluation> onBest;
  private final List<IterationRecord> iterations = new ArrayList<>();
  private final double[] penalties;
  private double extraDamping;
  private int steps;
  private SearchPoint best;

  /**
   * Where a descent ended, and whether it had converged there.
   *
   * @param proof a bound over all integers, if the last step showed that none are better
   */
  record DescentEnd(SearchPoint point, boolean converged, OptionalDouble proof) {
    DescentEnd(SearchPoint point, boolean converged) {
      this(point, converged, OptionalDouble.empty());
    }
  }

  Descent(
      Evaluator evaluator,
      OpfOptions options,
      StepProposer proposer,
      SearchPoint start,
      Consumer<Evaluation> onBest) {
    this.onBest = onBest;
    this.evaluator = evaluator;
    this.options = options;
    this.proposer = proposer;
    penalties = new double[evaluator.study().periods()];
    best = start;
  }

  List<IterationRecord> iterations() {
    return List.copyOf(iterations);
  }

  /** The best point of all that were reached, the later of two that are alike. */
  SearchPoint best() {
    return best;
  }

  boolean isSpent() {
    return options.isStopped() || iterations.size() >= options.maxIterations();
  }

  /** A step with the integers free. It ends the damping that earlier steps called for. */
  Optional<Step> search(SearchPoint at, Budget budget) {
    extraDamping = 0;
    return proposer.search(at, budget);
  }

  /** The same with the integers rounded. */
  Optional<Step> round(SearchPoint at) {
    extraDamping = 0;
    return proposer.round(at);
  }

  /** A step with these integers. */
  Optional<Step> hold(SearchPoint at, Choices choices) {
    return proposer.hold(at, choices, extraDamping);
  }

  /** Moves to where fractional integers would lead, a better place to choose whole ones. */
  SearchPoint relax(SearchPoint at) {
    return proposer
        .relax(at, extraDamping)
        .flatMap(found -> reach(at, found, 1).map(point -> record(point, 1, false)))
        .orElse(at);
  }

  /** Takes the first step, and then others with the same integers until none is worth taking. */
  DescentEnd run(SearchPoint start, Step first) {
    SearchPoint at = start;
    Step before = null;
    Step step = first;
    for (steps = 1; step != null; steps++) {
      updatePenalties(step);
      DescentEnd end = take(at, step, before);
      at = end.point();
      if (end.converged() || isSpent() || extraDamping > MOST_DAMPING * proposer.objectiveScale()) {
        return end;
      }
      before = step;
      step = hold(at, step.choices()).orElse(null);
    }
    return new DescentEnd(at, false);
  }

  private void updatePenalties(Step step) {
    for (int t = 0; t < penalties.length; t++) {
      double needed =
          Math.max(
              LEAST_PENALTY * proposer.objectiveScale(),
              DUAL_MARGIN * step.duals().get(t).totalPerPu());
      penalties[t] =
          Math.min(proposer.slackCostPerPu(), Math.max(needed, penalties[t] / PENALTY_DECAY));
    }
  }

  private DescentEnd take(SearchPoint at, Step step, @Nullable Step before) {
    SearchPoint full = reach(at, step, 1).orElse(null);
    double merit = merit(at);
    double predicted = merit - step.merit(penalties);
    double actual = full == null ? Double.NEGATIVE_INFINITY : merit - merit(full);
    double negligible =
        tolerance(at) * Math.max(Math.abs(merit), LEAST_MERIT * proposer.objectiveScale());
    // No line joins different integers, and missed limits are for the next step to meet.
    boolean jumps =
        proposer.isImprecise()
            || !at.admitted()
            || !at.choices().sameIntegers(step.choices())
            || (step.missesLimits() && full != null);
    if (!jumps && full != null && predicted <= negligible) {
      return finish(at, full, step, actual >= -negligible);
    }
    // The next step could gain at most the model's error, |actual - predicted|.
    if ((!jumps || (proposer.isLarge(at) && !proposer.isImprecise()))
        && full != null
        && full.isFeasible()
        && extraDamping == 0
        && Math.abs(predicted) <= SMALL_STEP * negligible
        && Math.abs(actual - predicted) <= negligible / 2) {
      return finish(at, full, step, true);
    }
    if (jumps) {
      extraDamping =
          full == null
              ? DIVERGED_GROWTH * extraDamping + DIVERGED_DAMPING * proposer.objectiveScale()
              : extraDamping;
      return new DescentEnd(full == null ? at : record(full, 1, false), false);
    }
    boolean reverses = before != null && step.along(before) < 0;
    if (full != null
        && (!options.lineSearch()
            || actual > (reverses ? ACCEPTED_REVERSAL_GAIN : ACCEPTED_GAIN) * predicted)) {
      extraDamping /= actual > GOOD_GAIN * predicted ? DAMPING_RELIEF : 1;
      return new DescentEnd(record(full, 1, false), false);
    }
    SearchPoint corrected =
        full == null ? null : corrected(full, step, merit - ACCEPTED_GAIN * predicted).orElse(null);
    return new DescentEnd(
        corrected == null ? searchLine(at, step, full, predicted) : record(corrected, 1, false),
        false);
  }

  /**
   * A second-order correction. A good step along a curved limit or a kink in the price lands just
   * beside it, where the merit is steep. One more step, from there, comes back to it.
   */
  private Optional<SearchPoint> corrected(SearchPoint full, Step step, double wantedMerit) {
    if (options.method() == OpfOptions.LossOrder.FIRST_ORDER) {
      return Optional.empty();
    }
    return hold(full, step.choices())
        .filter(back -> back.choices().sameIntegers(step.choices()))
        .flatMap(back -> reach(full, back, 1))
        .filter(point -> merit(point) <= wantedMerit);
  }

  private double tolerance(SearchPoint at) {
    double crawling =
        options.method() == OpfOptions.LossOrder.FIRST_ORDER
            ? 1
            : Math.pow(2, Math.max(0, steps - BRISK_STEPS));
    return Math.max(
        options.tolerance(),
        Math.min(
            LARGE_TOLERANCE,
            proposer.isLarge(at) ? LARGE_TOLERANCE : crawling * options.tolerance()));
  }

  /** The last step gains next to nothing, but may still be needed to land inside the limits. */
  private DescentEnd finish(SearchPoint at, SearchPoint full, Step step, boolean harmless) {
    if (!step.isWithinLimits() || at.isFeasible() || full.isFeasible()) {
      boolean keepsStep = at.isFeasible() == full.isFeasible() ? harmless : full.isFeasible();
      SearchPoint stayed = new SearchPoint(at.exact(), step.choices(), true, step.duals());
      return new DescentEnd(
          keepsStep ? record(full, 1, false) : record(stayed, 0, false),
          true,
          proposer.isProven() ? OptionalDouble.of(step.bound()) : OptionalDouble.empty());
    }
    extraDamping = LANDING_GROWTH * extraDamping + LANDING_DAMPING * proposer.objectiveScale();
    return new DescentEnd(record(full, 1, false), false);
  }

  private SearchPoint searchLine(
      SearchPoint at, Step step, @Nullable SearchPoint full, double predicted) {
    GoldenSection.LinePoint<SearchPoint> found =
        GoldenSection.minimise(
            fraction ->
                reach(at, step, fraction)
                    .map(point -> new GoldenSection.LinePoint<>(fraction, point, merit(point)))
                    .orElse(new GoldenSection.LinePoint<>(fraction, at, Double.POSITIVE_INFINITY)),
            options::isStopped);
    if (full != null && merit(full) <= found.value() && merit(full) < merit(at)) {
      return record(full, 1, true);
    }
    // The curvature that the model lacked, had the merit been a parabola along this step.
    double length = Math.max(step.along(step), 1e-18);
    double lacking =
        Math.abs(predicted) / length * Math.min(MOST_CURVATURE_RATIO, 1 / found.fraction() - 1);
    extraDamping = Math.max(extraDamping + lacking, found.fraction() < 0.5 ? 2 * extraDamping : 0);
    return found.value() < merit(at)
        ? record(found.point(), found.fraction(), true)
        : record(at, 0, true);
  }

  private Optional<SearchPoint> reach(SearchPoint at, Step step, double fraction) {
    EquipmentModel equipment = evaluator.equipment();
    DeviceSchedule schedule =
        fraction == 1
            ? step.schedule()
            : equipment.blend(at.exact().schedule(), step.schedule(), fraction);
    return evaluator
        .tryEvaluate(schedule, at.exact().flows())
        .map(
            exact ->
                new SearchPoint(exact, step.choices(), equipment.admits(schedule), step.duals()));
  }

  private double merit(SearchPoint point) {
    return point.exact().merit(penalties);
  }

  private SearchPoint record(SearchPoint point, double stepSize, boolean lineSearch) {
    best = best.isClearlyBetterThan(point) ? best : point;
    if (best.admitted()) {
      onBest.accept(best.exact());
    }
    IterationRecord iteration =
        new IterationRecord(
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
