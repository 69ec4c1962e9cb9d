package org.tercet.internal.job.redispatch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.device.CarriedPlan;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.limit.OperatingLimit;
import org.tercet.internal.opf.Optimiser;
import org.tercet.internal.opf.Threads;
import org.tercet.internal.opf.evaluate.Evaluation;
import org.tercet.internal.opf.evaluate.Evaluator;
import org.tercet.internal.opf.evaluate.PeriodDiverged;
import org.tercet.internal.opf.search.OpfOptions;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.result.Ending;
import org.tercet.internal.result.Outcome;
import org.tercet.internal.study.DemandCharge;
import org.tercet.internal.study.StudyModel;

/**
 * Makes a tick's plan: first one that is safe to hand out, then a better one while there is time.
 */
final class TickPlanner implements AutoCloseable {
  /** A tick ends with a step that is taken but gains less than this share of the objective. */
  private static final double TOLERANCE = 5e-5;

  /** Of branch and bound, in a tick that starts from a plan. */
  private static final int NODES = 40;

  /** A limit this near to its bound, in pu, is likely to be there in the next tick too. */
  private static final double ACTIVE_PU = 1e-4;

  private final RollingHorizon horizon;
  private final Supplier<OpfOptions> options;
  private final SolverThreads workers = new SolverThreads();

  /** The last one made, for its compiled power flow, factorisations and settled controls. */
  private @Nullable Evaluator compiled;

  /** What has lately been needed after the solver, which it must leave time for. */
  private double finishingMillis;

  /** A plan with what is needed to tell of it. */
  record Made(RollingPlan plan, StudyModel window, Outcome outcome, List<String> notes) {}

  TickPlanner(RollingHorizon horizon, Supplier<OpfOptions> options) {
    this.horizon = horizon;
    this.options = options;
  }

  /** The plan before any line, solved as {@code solve} would. */
  Made first() {
    Situation at = Situation.initial(horizon.study, horizon.switches);
    OpfOptions now = options.get();
    Evaluator evaluator = evaluator(at, horizon.window(at, horizon.length(0)));
    Evaluation start = Threads.with(now.threads(), () -> fromNothing(evaluator));
    Attempt attempt = new Attempt(evaluator, start, false, List.of(), now);
    SolverThreads.Done done = workers.run(attempt, now.threads(), Double.POSITIVE_INFINITY);
    return made(at, false, evaluator, attempt.best(), done);
  }

  /** Plays a saved plan again. If the feeder has changed since, it no longer counts as optimal. */
  Made resume(RollingPlan plan) {
    Evaluator evaluator =
        evaluator(plan.from(), horizon.window(plan.from(), plan.positions().size()));
    Evaluation exact =
        Threads.with(options.get().threads(), () -> evaluator.evaluateAfresh(plan.schedule()));
    boolean same =
        Math.abs(exact.objective() - plan.objective()) <= 1e-7 * Math.abs(plan.objective());
    RollingPlan checked =
        same
            ? plan
            : plan.withVerdict(exact.isWithinLimits() ? Verdict.FEASIBLE : Verdict.FALLBACK);
    return new Made(checked, evaluator.study(), evaluator.outcome(exact), List.of());
  }

  /**
   * The plan that follows another. Throws {@link PeriodDiverged} if the feeder has no power flow.
   *
   * @param expected the situation that the last plan leads to
   * @param millisLeft how long the solver may still be waited for
   */
  Made next(RollingPlan last, Situation expected, Situation at, DoubleSupplier millisLeft) {
    int period = at.period();
    OpfOptions asked = options.get();
    OpfOptions now = period < last.end() ? brisk(asked) : asked;
    int length = horizon.length(period);
    StudyModel was = horizon.window(expected, length);
    Evaluator evaluator = evaluator(at, horizon.window(at, length));
    List<Dispatch> planned =
        IntStream.range(period, period + length).mapToObj(t -> last.dispatch(was, t)).toList();
    Evaluation start =
        Threads.with(now.threads(), () -> carried(planned, was, evaluator.study(), evaluator));
    boolean asPlanned =
        period + length == last.end()
            && at.switches().equals(expected.switches())
            && at.unavailable().equals(expected.unavailable())
            && evaluator.study().equals(was);
    if (asPlanned && last.verdict() == Verdict.CONVERGED && start.isWithinLimits()) {
      // What remains of an optimal plan is optimal for the time that remains.
      return made(at, true, evaluator, start, new SolverThreads.Done(Ending.CONVERGED, List.of()));
    }
    // Should the solver not finish, it is better to miss a final charge than to break a limit.
    Evaluation lenient =
        start.isWithinLimits()
            ? start
            : Threads.with(
                now.threads(),
                () ->
                    carried(
                        planned,
                        was,
                        RollingHorizon.withoutFinalCharges(evaluator.study()),
                        evaluator));
    Attempt attempt =
        new Attempt(evaluator, start, period < last.end(), last.activeFrom(period), now);
    SolverThreads.Done done =
        workers.run(attempt, now.threads(), millisLeft.getAsDouble() - finishingMillis);
    Evaluation best = attempt.best();
    boolean worse =
        !best.isWithinLimits()
            && best.violationPu() > lenient.violationPu() + OperatingLimit.TOLERANCE_PU;
    return made(
        at, true, evaluator, done.ending() == Ending.FAILED && worse ? lenient : best, done);
  }

  /** The last plan's integers have been searched before, and the next tick searches again. */
  private static OpfOptions brisk(OpfOptions options) {
    return options
        .withTolerance(TOLERANCE)
        .withIntegerRounds(2)
        .withBudget(options.budget().withRounds(1).withNodes(NODES));
  }

  private Evaluator evaluator(Situation at, StudyModel window) {
    Evaluator evaluator =
        Threads.with(
            options.get().threads(), () -> new Evaluator(window, compiled, horizon.unlisted(at)));
    compiled = evaluator;
    return evaluator;
  }

  private static Evaluation carried(
      List<Dispatch> planned, StudyModel was, StudyModel now, Evaluator evaluator) {
    try {
      return evaluator.evaluateAfresh(CarriedPlan.over(planned, was, now));
    } catch (PeriodDiverged diverged) {
      return fromNothing(evaluator);
    }
  }

  private static Evaluation fromNothing(Evaluator evaluator) {
    StudyModel study = evaluator.study();
    return evaluator.evaluateAfresh(
        CarriedPlan.over(Optimiser.coldStart(evaluator).schedule().periods(), study, study));
  }

  private Made made(
      Situation at, boolean issued, Evaluator evaluator, Evaluation best, SolverThreads.Done done) {
    long startNanos = System.nanoTime();
    Verdict verdict;
    if (best.isWithinLimits()) {
      verdict = done.ending() == Ending.CONVERGED ? Verdict.CONVERGED : Verdict.FEASIBLE;
    } else {
      verdict = done.ending() == Ending.INFEASIBLE ? Verdict.INFEASIBLE : Verdict.FALLBACK;
    }
    List<double[]> positions = new ArrayList<>();
    List<int[]> active = new ArrayList<>();
    for (FlowSolution flow : best.flows()) {
      Dispatch dispatch = best.schedule().at(positions.size());
      positions.add(
          horizon.switches.stream()
              .mapToDouble(each -> each.position(dispatch, flow.point()))
              .toArray());
      double[] excessesPu =
          evaluator.operatingLimits().excessesPu(Evaluator.values(flow, flow.voltagesPu()));
      active.add(
          Arrays.stream(evaluator.operatingLimits().worstOfGroups(excessesPu))
              .filter(limit -> Math.abs(excessesPu[limit]) < ACTIVE_PU)
              .toArray());
    }
    RollingPlan plan =
        new RollingPlan(
            at,
            issued,
            verdict,
            evaluator.weighted(best.terms()),
            best.schedule(),
            positions,
            active,
            billedKw(evaluator.study(), best));
    List<String> notes = new ArrayList<>(done.notes());
    notes.addAll(evaluator.notes(at.period() + 1));
    Outcome outcome = evaluator.outcome(best);
    finishingMillis = (System.nanoTime() - startNanos) / 1e6;
    return new Made(plan, evaluator.study(), outcome, notes);
  }

  private static List<double[]> billedKw(StudyModel window, Evaluation plan) {
    List<DemandCharge> charges = window.grid().demandCharges();
    return IntStream.range(0, charges.isEmpty() ? 0 : window.periods())
        .mapToObj(
            t ->
                charges.stream()
                    .mapToDouble(charge -> charge.countedKw(t, plan.flow(t).importKw()))
                    .toArray())
        .toList();
  }

  @Override
  public void close() {
    workers.close();
  }
}
