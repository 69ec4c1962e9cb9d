package org.tercet.internal.opf.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.tercet.internal.opf.evaluate.CurveCaps;
import org.tercet.internal.opf.evaluate.Evaluation;
import org.tercet.internal.opf.evaluate.Evaluator;
import org.tercet.internal.opf.subproblem.ActiveSet;
import org.tercet.internal.result.Ending;
import org.tercet.internal.result.IterationRecord;

/**
 * Schedules a feeder whose response to the schedule jumps: its own controls move, its loads change
 * model, or its inverters have knees. Each descent works on a smooth stand-in, and only what the
 * exact feeder then does is kept.
 *
 * <p>A descent holds the positions in which the controls last settled, and keeps each controller
 * inside the band that reproduces them. To reach other positions, the bands are widened for one
 * descent; the controls then settle anew, and further descents bring the schedule back inside their
 * new bands.
 */
public final class ResponseSearch {
  /** Kept from each threshold: twice the tolerance of OpenDSS's power flow. */
  private static final double MARGIN_PU = 2e-4;

  /** Wider than any jump of a load moves its own voltage, so that only one solution is near. */
  private static final double RAMP_PU = 0.004;

  /** How far the bands are widened, in turn: from two steps of a regulator down to a quarter. */
  private static final double[] WIDENINGS_PU = {0.0125, 0.006, 0.003, 0.0015};

  /** Descents after each widening, until the controls settle where a descent held them. */
  private static final int MOST_REPAIRS = Integer.getInteger("rep", 6);

  /** Widenings are tried until their descents have covered this many nodes over all periods. */
  private static final double WORK_NODES = Integer.getInteger("work", 1000) * 1000.0;

  private static final int MOST_WIDENINGS = Integer.getInteger("wid", 12);

  private final Evaluator exact;
  private final OpfOptions options;
  private final ActiveSet activeSet;
  private final Consumer<Evaluation> onBest;
  private final List<IterationRecord> iterations = new ArrayList<>();
  private IntegerSearch.SearchResult best;
  private int descents;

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
    best =
        new IntegerSearch.SearchResult(
            SearchPoint.start(exact, start), Ending.FAILED, OptionalDouble.empty(), List.of());
  }

  /**
   * Improves on a start, on any feeder.
   *
   * @param warm whether the start's own integers are worth trying first
   * @param onBest hears of the best schedule so far that holds the equipment's own limits
   */
  public static IntegerSearch.SearchResult run(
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
    attempt(start, warm ? -MARGIN_PU : Double.POSITIVE_INFINITY, options, warm);
    double nodes = (double) exact.study().periods() * exact.flow().nodes().count();
    int width = 0;
    for (int round = 0;
        exact.followsControls()
            && width < WIDENINGS_PU.length
            && round < MOST_WIDENINGS
            && !isSpent();
        round++) {
      if (best.point().isFeasible()
          && (warm || descents * nodes > WORK_NODES || activeSet.isSparse(exact, start))) {
        break;
      }
      SearchPoint before = best.point();
      attempt(before.exact(), WIDENINGS_PU[width], options.withIntegerRounds(0), true);
      width += best.point().isClearlyBetterThan(before) ? 0 : 1;
    }
    boolean converged =
        !isSpent()
            && (best.ending() == Ending.CONVERGED || best.ending() == Ending.INFEASIBLE)
            && best.point().exact().controls().areAtRest(exact.followsControls());
    return new IntegerSearch.SearchResult(
        best.point(), best.point().ending(converged), best.gap(), List.copyOf(iterations));
  }

  private boolean isSpent() {
    return options.isStopped() || iterations.size() >= options.maxIterations();
  }

  /** Descends with the bands widened, and then repairs what the exact feeder does otherwise. */
  private void attempt(Evaluation start, double widerPu, OpfOptions first, boolean warm) {
    Evaluation from = start;
    Evaluator tightened = exact;
    OptionalDouble gap = best.gap();
    for (int repair = 0; repair <= MOST_REPAIRS && !isSpent(); repair++) {
      Evaluator smooth =
          tightened.smoothed(
              from, repair == 0 ? widerPu : -MARGIN_PU, exact.flow().hasJumps() ? RAMP_PU : 0);
      IntegerSearch.SearchResult found =
          descend(
                  smooth,
                  from,
                  repair == 0 ? first : options.withIntegerRounds(0),
                  warm || repair > 0)
              .orElse(null);
      Evaluation truth =
          found == null
              ? null
              : exact
                  .tryEvaluate(found.point().exact().schedule(), found.point().exact().flows())
                  .orElse(null);
      if (found == null || truth == null) {
        return;
      }
      gap = found.gap().isPresent() ? found.gap() : gap;
      boolean asHeld = truth.hasPositionsOf(found.point().exact());
      boolean withMargin = repair > 0 || widerPu < 0 || keepsMargin(truth);
      if (Boolean.getBoolean("ipm")) {
        System.err.printf(
            "%nCTRL w %.4f rep %d smooth %.3f %.2g truth %.3f %.2g asHeld %b its %d%n",
            widerPu,
            repair,
            found.point().exact().objective(),
            found.point().exact().worstPu(),
            truth.objective(),
            truth.worstPu(),
            asHeld,
            iterations.size());
      }
      SearchPoint point =
          new SearchPoint(
              truth, found.point().choices(), found.point().admitted(), found.point().duals());
      if (!best.point().isClearlyBetterThan(point)
          || (best.ending() == Ending.FAILED
              && best.point().isFeasible() == point.isFeasible()
              && !point.isFeasible()
              && asHeld)) {
        best = new IntegerSearch.SearchResult(point, found.ending(), gap, List.of());
        if (point.admitted()) {
          onBest.accept(truth);
        }
      }
      if (asHeld && withMargin && (truth.isWithinLimits() || !found.point().isFeasible())) {
        return;
      }
      tightened =
          asHeld && exact.flow().hasJumps()
              ? tightened.tightened(errorsPu(tightened, truth, found.point().exact()))
              : tightened;
      from = truth;
    }
  }

  private Optional<IntegerSearch.SearchResult> descend(
      Evaluator smooth, Evaluation from, OpfOptions given, boolean warm) {
    descents++;
    OpfOptions counted =
        given
            .withMaxIterations(options.maxIterations() - iterations.size())
            .withListener(
                step -> {
                  iterations.add(
                      new IterationRecord(
                          iterations.size() + 1,
                          step.objective(),
                          step.merit(),
                          step.violationPu(),
                          step.stepSize(),
                          step.lineSearch()));
                  options.listener().accept(iterations.get(iterations.size() - 1));
                });
    return smooth
        .tryEvaluate(from.schedule(), from.flows())
        .map(
            start ->
                new IntegerSearch(
                        smooth, counted, activeSet, CurveCaps.lowered(smooth, start), any -> {})
                    .run(warm));
  }

  private boolean keepsMargin(Evaluation truth) {
    Evaluator narrowed = exact.smoothed(truth, -MARGIN_PU, 0);
    return IntStream.range(0, truth.periods().size())
        .allMatch(
            t -> narrowed.bands(t).stream().allMatch(band -> band.excessPu(truth.flow(t)) == 0));
  }

  /**
   * By period and limit: how much nearer to it the exact feeder is than the stand-in took it to be.
   */
  private List<double[]> errorsPu(Evaluator tightened, Evaluation truth, Evaluation smooth) {
    return exact.eachPeriod(
        t -> {
          double[] errors = exact.excessesPu(t, truth.flow(t)::value);
          double[] believed = tightened.excessesPu(t, smooth.flow(t)::value);
          // A little more than the error, because it grows as the schedule moves.
          Arrays.setAll(errors, limit -> 1.2 * Math.max(0, errors[limit] - believed[limit]));
          return errors;
        });
  }
}
