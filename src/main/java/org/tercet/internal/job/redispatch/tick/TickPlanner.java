package org.tercet.internal.job.redispatch.tick;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.device.CarriedPlan;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.job.redispatch.feedback.VoltageCorrection;
import org.tercet.internal.job.redispatch.horizon.LoopSettings;
import org.tercet.internal.job.redispatch.horizon.RollingHorizon;
import org.tercet.internal.job.redispatch.horizon.RollingPlan;
import org.tercet.internal.job.redispatch.horizon.Situation;
import org.tercet.internal.job.redispatch.horizon.Verdict;
import org.tercet.internal.limit.BrokenLimit;
import org.tercet.internal.limit.LimitValue;
import org.tercet.internal.limit.OperatingLimit;
import org.tercet.internal.limit.OperatingLimits;
import org.tercet.internal.opf.Optimiser;
import org.tercet.internal.opf.Threads;
import org.tercet.internal.opf.evaluate.Evaluation;
import org.tercet.internal.opf.evaluate.Evaluator;
import org.tercet.internal.opf.evaluate.PeriodDiverged;
import org.tercet.internal.opf.search.OpfOptions;
import org.tercet.internal.output.summary.Unserved;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.powerflow.solve.PowerFlowSolver;
import org.tercet.internal.result.Ending;
import org.tercet.internal.study.DemandCharge;
import org.tercet.internal.study.StudyModel;
import org.tercet.internal.text.Text;

/**
 * Makes a tick's plan: first one that is safe to hand out, then a better one while there is time.
 */
public final class TickPlanner implements AutoCloseable {

  /** Of branch and bound, in a tick that starts from a plan. */
  private static final int NODES = 40;

  /** A limit this near to its bound, in pu, is likely to be there in the next tick too. */
  private static final double ACTIVE_PU = 1e-4;

  private static final int MOST_ACTIVE_IN_GROUP = 8;

  private final RollingHorizon horizon;
  private final Supplier<OpfOptions> options;
  private final SolverThreads workers = new SolverThreads();

  /** The last one made, for its compiled power flow, factorisations and settled controls. */
  private @Nullable Evaluator compiled;

  /** What has lately been needed after the solver, which it must leave time for. */
  private double finishingMillis;

  /** A plan with what is needed to tell of it. */
  public record Made(
      RollingPlan plan,
      StudyModel window,
      DeviceSchedule delivered,
      List<BrokenLimit> violations,
      List<String> notes) {}

  public TickPlanner(RollingHorizon horizon, Supplier<OpfOptions> options) {
    this.horizon = horizon;
    this.options = options;
  }

  /** The plan before any line, solved as {@code solve} would. */
  public Made first() {
    Situation at = Situation.initial(horizon.study(), horizon.stepDevices());
    OpfOptions now = options.get();
    Evaluator evaluator = evaluator(at, horizon.window(at, horizon.length(0)));
    Evaluation start = Threads.with(now.threads(), () -> fromNothing(evaluator));
    Attempt attempt = new Attempt(evaluator, start, false, List.of(), now);
    SolverThreads.Done done = workers.run(attempt, now.threads(), Double.POSITIVE_INFINITY);
    return made(at, false, evaluator, attempt.best(), done);
  }

  /**
   * Plays a saved plan again. If the feeder has changed since, it no longer counts as optimal.
   *
   * @param refit whether the study has other devices than the plan was made for
   */
  public Made resume(RollingPlan plan, boolean refit) {
    Situation at = plan.from();
    StudyModel window = horizon.window(at, plan.positions().size());
    Evaluator model = evaluator(at, window);
    Evaluation uncorrected =
        Threads.with(
            options.get().threads(),
            () ->
                refit
                    ? carried(plan.schedule().periods(), window, window, model)
                    : model.evaluateAfresh(plan.schedule()));
    Evaluator evaluator = corrected(model, at, uncorrected);
    Evaluation exact =
        at.voltageErrors().isEmpty()
            ? uncorrected
            : evaluator.evaluateAfresh(uncorrected.schedule());
    Made played =
        made(at, plan.issued(), evaluator, exact, new SolverThreads.Done(Ending.FAILED, List.of()));
    boolean same =
        !refit
            && Math.abs(exact.objective() - plan.objective()) <= 1e-7 * Math.abs(plan.objective());
    return same
        ? new Made(plan, window, played.delivered(), played.violations(), played.notes())
        : played;
  }

  /** The power flow of the last tick's network, if there has been one. */
  public @Nullable PowerFlowSolver compiledFlow() {
    return compiled == null ? null : compiled.flow();
  }

  private static Evaluator corrected(Evaluator model, Situation at, Evaluation near) {
    return at.voltageErrors().isEmpty()
        ? model
        : VoltageCorrection.applied(at.voltageErrors(), model, near);
  }

  /**
   * The plan that follows another. Throws {@link PeriodDiverged} if the feeder has no power flow.
   *
   * @param expected the situation that the last plan leads to
   * @param millisLeft how long the solver may still be waited for
   */
  public Made next(RollingPlan last, Situation expected, Situation at, DoubleSupplier millisLeft) {
    int period = at.period();
    OpfOptions asked = options.get();
    OpfOptions now = period < last.end() ? brisk(asked) : asked;
    int length = horizon.length(period);
    StudyModel was = horizon.window(expected, length);
    Evaluator model = evaluator(at, horizon.window(at, length));
    List<Dispatch> planned =
        IntStream.range(period, period + length).mapToObj(t -> last.dispatch(was, t)).toList();
    Evaluation uncorrected =
        Threads.with(now.threads(), () -> carried(planned, was, model.study(), model));
    Evaluator evaluator = corrected(model, at, uncorrected);
    Evaluation start =
        at.voltageErrors().isEmpty()
            ? uncorrected
            : Threads.with(
                now.threads(),
                () -> evaluator.evaluate(uncorrected.schedule(), uncorrected.flows()));
    boolean asPlanned =
        period + length == last.end()
            && at.steps().equals(expected.steps())
            && at.outages().equals(expected.outages())
            && at.voltageErrors().equals(last.from().voltageErrors())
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
    // Another network numbers its limits otherwise.
    boolean sameNetwork = at.outages().switches().equals(last.from().outages().switches());
    Attempt attempt =
        new Attempt(
            evaluator,
            start,
            period < last.end(),
            sameNetwork ? last.activeFrom(period) : List.of(),
            now);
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
        .withTolerance(LoopSettings.TOLERANCE)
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
    List<LimitValue> broken = new ArrayList<>();
    for (FlowSolution flow : best.flows()) {
      Dispatch dispatch = best.schedule().at(positions.size());
      positions.add(
          horizon.stepDevices().stream()
              .mapToDouble(each -> each.position(dispatch, flow.point()))
              .toArray());
      int t = active.size();
      double[] excessesPu = evaluator.excessesPu(t, Evaluator.values(flow, flow.voltagesPu()));
      broken.addAll(broken(evaluator, t, flow, excessesPu));
      active.add(active(evaluator.operatingLimits(), excessesPu));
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
    notes.addAll(evaluator.notes(best, at.period() + 1));
    notes.addAll(cutOff(at, best.flow(0)));
    DeviceSchedule delivered = evaluator.studyFlow().delivered(best.schedule(), best.flows());
    List<BrokenLimit> violations =
        Answer.violations(evaluator.study(), at.period(), delivered, broken);
    finishingMillis = (System.nanoTime() - startNanos) / 1e6;
    return new Made(plan, evaluator.study(), delivered, violations, notes);
  }

  /**
   * Neighbours often bind together, and one left without a row costs the next tick a second step.
   */
  private static int[] active(OperatingLimits limits, double[] excessesPu) {
    Map<Integer, Integer> taken = new HashMap<>();
    return IntStream.range(0, excessesPu.length)
        .filter(limit -> Math.abs(excessesPu[limit]) < ACTIVE_PU)
        .boxed()
        .sorted(Comparator.comparingDouble(limit -> -excessesPu[limit]))
        .filter(limit -> taken.merge(limits.group(limit), 1, Integer::sum) <= MOST_ACTIVE_IN_GROUP)
        .mapToInt(Integer::intValue)
        .sorted()
        .toArray();
  }

  /** Voltages are as the meters' readings correct them. */
  private static List<LimitValue> broken(
      Evaluator evaluator, int period, FlowSolution flow, double[] excessesPu) {
    List<LimitValue> broken = new ArrayList<>();
    for (int index = 0; index < excessesPu.length; index++) {
      if (excessesPu[index] > OperatingLimit.TOLERANCE_PU) {
        OperatingLimit limit = evaluator.operatingLimits().at(period).get(index);
        double value =
            limit.value(flow::value) + evaluator.offsetPu(period, index) / limit.perUnit();
        broken.add(new LimitValue(period, limit.kind(), limit.where(), value, limit.bound()));
      }
    }
    return broken;
  }

  private List<String> cutOff(Situation at, FlowSolution now) {
    List<String> notes = new ArrayList<>();
    Set<String> names = horizon.topology(at).cutOff();
    if (!names.isEmpty()) {
      notes.add("cut off from the source, and set aside: " + String.join(", ", names));
    }
    if (!at.outages().switches().isEmpty() && Unserved.kw(now) > 0) {
      notes.add(
          Text.rounded(Unserved.kw(now), 6)
              + " kW of load is not served, because no source reaches it");
    }
    return notes;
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
