package org.tercet.internal.opf.search;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.tercet.internal.limit.OperatingLimit;
import org.tercet.internal.opf.evaluate.CurveCaps;
import org.tercet.internal.opf.evaluate.Evaluation;
import org.tercet.internal.opf.evaluate.Evaluator;
import org.tercet.internal.opf.evaluate.TrackingRegulators;
import org.tercet.internal.opf.subproblem.ActiveSet;
import org.tercet.internal.result.Ending;
import org.tercet.internal.solver.model.Gap;

/**
 * Schedules a feeder whose response to the schedule jumps: its own controls move, its loads change
 * model, or its inverters have knees. Each descent works on a smooth stand-in, and only what the
 * exact feeder then does is kept.
 *
 * <p>A round first aims, with regulators that track their readings. The real controls then settle
 * under that schedule. Further descents hold those positions, and keep each controller inside the
 * band that reproduces them. Where that cannot hold a limit, the next round aims further inside it.
 */
final class ResponseSearch {
  /** Kept from each threshold: twice the tolerance of OpenDSS's power flow. */
  static final double MARGIN_PU = 2e-4;

  /** Wider than any jump of a load moves its own voltage, so that only one solution is near. */
  private static final double RAMP_PU = 0.004;

  /** Descents in a round, until the controls settle where a descent held them. */
  private static final int MOST_REPAIRS = 6;

  private static final int MOST_ROUNDS = 6;

  /** The share of the objective that margins from the bands' edges are worth. */
  private static final double MARGINS_WORTH = 1e-3;

  /** The controls settle elsewhere after most descents, which are therefore short and rough. */
  private static final int ROUGH_STEPS = 4;

  /** With hundreds of devices each step is dear, and two aim as well as whole taps can follow. */
  private static final int LARGE_AIMING_STEPS = 2;

  private static final double ROUGH_TOLERANCE = 1e-4;

  /**
   * A limit is tightened by a little more than the error, because that grows as the schedule moves.
   */
  private static final double OVERSHOOT = 1.2;

  private final Evaluator exact;
  private final OpfOptions options;
  private final ActiveSet activeSet;
  private final Consumer<Evaluation> onBest;
  private final double rampPu;
  private final IterationLog log;
  private SearchPoint best;
  private boolean bestConverged;
  private OptionalDouble gap = OptionalDouble.empty();

  /**
   * An aimed schedule on the exact feeder, and the worst excess of a limit that its stand-in had.
   */
  private record Aim(SearchPoint truth, double expectedPu) {}

  private ResponseSearch(
      Evaluator exact,
      OpfOptions options,
      ActiveSet activeSet,
      Evaluation start,
      Consumer<Evaluation> onBest) {
    this.exact = exact;
    this.options = options;
    this.activeSet = activeSet;
    this.onBest = onBest;
    log = new IterationLog(options);
    rampPu = exact.flow().hasJumps() ? RAMP_PU : 0;
    best = SearchPoint.start(exact, start);
  }

  /**
   * Improves on a start, on any feeder.
   *
   * @param warm whether the start's own integers are worth trying first
   * @param onBest hears of the best schedule so far that holds the equipment's own limits
   */
  static IntegerSearch.SearchResult run(
      Evaluator evaluator,
      OpfOptions options,
      ActiveSet activeSet,
      Evaluation start,
      boolean warm,
      Consumer<Evaluation> onBest) {
    boolean jumps =
        (evaluator.followsControls() || evaluator.flow().hasJumps())
            && !evaluator.equipment().controls().isEmpty();
    return jumps
        ? new ResponseSearch(evaluator, options, activeSet, start, onBest).search(start, warm)
        : new IntegerSearch(evaluator, options, activeSet, start, onBest).run(warm);
  }

  private IntegerSearch.SearchResult search(Evaluation start, boolean warm) {
    if (warm && exact.followsControls()) {
      settleAround(start, options, true, true);
    }
    if (exact.followsControls() && !(best.isFeasible() && bestConverged)) {
      runRounds(best.exact());
    }
    if (!(best.isFeasible() && bestConverged)) {
      settleAround(best.exact(), options, warm || !best.duals().isEmpty(), false);
    }
    boolean converged =
        !log.isSpent()
            && bestConverged
            && best.exact().controls().areAtRest(exact.followsControls());
    return new IntegerSearch.SearchResult(best, best.ending(converged), gap, log.all());
  }

  private void runRounds(Evaluation start) {

    Evaluator cautious = exact;
    Evaluation from = start;
    for (int round = 0; round < MOST_ROUNDS && !log.isSpent(); round++) {
      Aim aimed = aim(cautious, from, round > 0).orElse(null);
      if (aimed == null) {
        return;
      }
      from = repair(aimed.truth());
      // A violation that the aim already had is not the controls' doing, and aiming again cannot
      // cure it.
      if (from.isWithinLimits() || aimed.expectedPu() > from.worstPu() / 2) {
        return;
      }
      Evaluation broken = from;
      cautious =
          cautious.tightened(
              exact.eachPeriod(
                  t ->
                      Arrays.stream(exact.excessesPu(t, broken.flow(t)::value))
                          .map(pu -> pu > OperatingLimit.TOLERANCE_PU ? OVERSHOOT * pu : 0)
                          .toArray()));
    }
  }

  /** The exact feeder under the best schedule for regulators that track their readings. */
  private Optional<Aim> aim(Evaluator cautious, Evaluation from, boolean warm) {
    TrackingRegulators regulators = new TrackingRegulators(cautious, from, rampPu);
    Evaluator tracking = regulators.evaluator();
    OpfOptions aiming =
        activeSet.isSparse(exact, from)
            ? rough(options).withMaxIterations(LARGE_AIMING_STEPS)
            : rough(options);
    return tracking
        .tryEvaluate(regulators.start(), from.flows())
        .map(start -> descend(tracking, activeSet.carriedTo(tracking, 0), start, aiming, warm))
        .map(IntegerSearch.SearchResult::point)
        .flatMap(
            found ->
                exact
                    .tryEvaluate(
                        regulators.forStudy(found.exact().schedule()), found.exact().flows())
                    .map(
                        truth ->
                            new Aim(
                                SearchPoint.start(exact, truth).withDuals(found.duals()),
                                found.exact().worstPu())));
  }

  /** Returns the exact feeder's last answer. */
  private Evaluation repair(SearchPoint aimed) {
    Evaluation from = aimed.exact();
    if (from.periods().size() > 1
        && activeSet.isSparse(exact, from)
        && aimed.admitted()
        && !aimed.duals().isEmpty()) {
      SearchPoint repaired = PeriodRepair.run(exact, options, activeSet, aimed).orElse(null);
      if (repaired != null) {
        offer(repaired, true);
        log.add(repaired.exact());
        return repaired.exact();
      }
    }
    return settleAround(from, options.withIntegerRounds(0), true, true);
  }

  /**
   * Descends with the positions held, until the exact feeder does as the stand-in did. Returns its
   * last answer.
   */
  private Evaluation settleAround(Evaluation start, OpfOptions first, boolean warm, boolean rough) {
    Evaluation from = start;
    Evaluator tightened = exact;
    for (int repair = 0; repair <= MOST_REPAIRS && !log.isSpent(); repair++) {
      Evaluator smooth = tightened.smoothed(from, -MARGIN_PU, rampPu);
      Evaluation begin = smooth.tryEvaluate(from.schedule(), from.flows()).orElse(null);
      if (begin == null) {
        break;
      }
      OpfOptions given = repair == 0 ? first : options.withIntegerRounds(0);
      IntegerSearch.SearchResult found =
          descend(smooth, activeSet, begin, rough ? rough(given) : given, warm || repair > 0);
      Evaluation believed = found.point().exact();
      Evaluation truth = exact.tryEvaluate(believed.schedule(), believed.flows()).orElse(null);
      if (truth == null) {
        break;
      }
      boolean asHeld = truth.hasPositionsOf(believed) && keepsMargin(exact, truth);

      offer(
          new SearchPoint(
              truth, found.point().choices(), found.point().admitted(), found.point().duals()),
          asHeld && (found.ending() == Ending.CONVERGED || found.ending() == Ending.INFEASIBLE));
      from = truth;
      if ((asHeld && truth.isWithinLimits())
          || ((asHeld || rough) && !found.point().isFeasible())) {
        break;
      }
      tightened = asHeld ? tightened.tightened(errorsPu(tightened, truth, believed)) : tightened;
    }
    return from;
  }

  /**
   * Whether each controller is at least half its margin from the nearest threshold of this
   * settling.
   */
  static boolean keepsMargin(Evaluator exact, Evaluation truth) {
    Evaluator narrowed = exact.smoothed(truth, -MARGIN_PU, 0);

    return IntStream.range(0, truth.periods().size())
        .allMatch(
            t ->
                narrowed.bands(t).stream()
                    .allMatch(band -> band.excessPu(truth.flow(t)) <= MARGIN_PU / 2));
  }

  /** A schedule that a descent ended at keeps its margins, so it beats any alike that does not. */
  private void offer(SearchPoint point, boolean converged) {
    double dearer = Gap.of(point.exact().objective(), best.exact().objective());
    boolean wins =
        (point.isFeasible() && best.isFeasible() && converged != bestConverged)
            ? converged
                ? dearer <= MARGINS_WORTH
                : Gap.of(best.exact().objective(), point.exact().objective()) > MARGINS_WORTH
            : !best.isClearlyBetterThan(point);
    if (wins) {
      best = point;
      bestConverged = converged;
      if (point.admitted()) {
        onBest.accept(point.exact());
      }
    } else if (converged && !best.isFeasible() && best.admitted()) {
      bestConverged = true;
    }
  }

  private OpfOptions rough(OpfOptions given) {
    return given
        .withMaxIterations(ROUGH_STEPS)
        .withTolerance(Math.max(given.tolerance(), ROUGH_TOLERANCE));
  }

  private IntegerSearch.SearchResult descend(
      Evaluator smooth, ActiveSet active, Evaluation start, OpfOptions given, boolean warm) {

    IntegerSearch.SearchResult found =
        new IntegerSearch(
                smooth, log.following(given), active, CurveCaps.lowered(smooth, start), any -> {})
            .run(warm);
    gap = found.gap().isPresent() ? found.gap() : gap;
    return found;
  }

  /**
   * By period and limit: how much nearer to it the exact feeder is than the stand-in took it to be.
   */
  private List<double[]> errorsPu(Evaluator tightened, Evaluation truth, Evaluation smooth) {
    return exact.eachPeriod(
        t -> {
          double[] errors = exact.excessesPu(t, truth.flow(t)::value);
          double[] believed = tightened.excessesPu(t, smooth.flow(t)::value);
          Arrays.setAll(errors, limit -> OVERSHOOT * Math.max(0, errors[limit] - believed[limit]));
          return errors;
        });
  }
}
