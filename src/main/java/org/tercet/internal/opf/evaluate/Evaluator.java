package org.tercet.internal.opf.evaluate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.arrays.Once;
import org.tercet.internal.arrays.Vectors;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.limit.LimitValue;
import org.tercet.internal.limit.OperatingLimit;
import org.tercet.internal.limit.OperatingLimits;
import org.tercet.internal.limit.WatchedVoltage;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.opf.equipment.EquipmentModel;
import org.tercet.internal.powerflow.OperatingPoint;
import org.tercet.internal.powerflow.Quantity;
import org.tercet.internal.powerflow.control.ControlBand;
import org.tercet.internal.powerflow.control.Settled;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.powerflow.solve.PowerFlowSolver;
import org.tercet.internal.result.Outcome;
import org.tercet.internal.study.LocalControlMode;
import org.tercet.internal.study.StudyModel;
import org.tercet.internal.text.Text;

/** Plays schedules of one study in the exact power flow. Threads may share it. */
public final class Evaluator {
  /** A limit nearer than this, in pu, is reported as binding. */
  private static final double BINDING_PU = 1e-5;

  /**
   * What a controller's band counts beside a limit: enough to outweigh any cost, yet to give way to
   * the limits.
   */
  public static final double BAND_SHARE = 0.01;

  /** A period whose controls never come to rest counts as this far outside the limits. */
  private static final double HUNTING_PU = 0.01;

  private final StudyModel study;
  private final Function<StudyModel, EquipmentModel> formulation;
  private final EquipmentModel equipment;
  private final StudyFlow studyFlow;
  private final OperatingLimits operatingLimits;

  /** With the study's devices idle. */
  private final SettledControls held;

  private final @Nullable Surrogate surrogate;

  /** By period and limit, what is added to its excess; empty for nothing. */
  private final List<double[]> offsetsPu;

  private final List<FinalChargeTarget> targets;

  private final Once<Evaluation> idle = new Once<>(() -> evaluate(DeviceSchedule.idle(study())));

  public Evaluator(StudyModel study) {
    this(study, null);
  }

  /** Reuses whatever an evaluator of a like study has already worked out. */
  public Evaluator(StudyModel study, @Nullable Evaluator earlier) {
    this(study, earlier, LocalControlStart.of(study));
  }

  /** For a study that begins with unlisted equipment elsewhere than the feeder has it. */
  public Evaluator(StudyModel study, @Nullable Evaluator earlier, LocalControlStart start) {
    this(study, earlier, start, List.of(), EquipmentModel::new);
  }

  private Evaluator(
      StudyModel study,
      @Nullable Evaluator earlier,
      LocalControlStart start,
      List<FinalChargeTarget> targets,
      Function<StudyModel, EquipmentModel> formulation) {
    this.study = study;
    this.formulation = formulation;
    this.targets = targets;
    equipment = formulation.apply(study);
    studyFlow = new StudyFlow(study, earlier == null ? null : earlier.flow());
    operatingLimits =
        earlier != null && earlier.operatingLimits.fit(study.limits(), flow())
            ? earlier.operatingLimits
            : new OperatingLimits(study.limits(), flow());
    held =
        new SettledControls(
            study,
            studyFlow,
            start,
            t -> start.idle(study, t),
            earlier == null ? null : earlier.held);
    surrogate = null;
    offsetsPu = List.of();
  }

  private Evaluator(Evaluator exact, @Nullable Surrogate surrogate, List<double[]> offsetsPu) {
    this(exact, exact.study, surrogate, offsetsPu);
  }

  private Evaluator(
      Evaluator exact, StudyModel study, @Nullable Surrogate surrogate, List<double[]> offsetsPu) {
    this.study = study;
    targets = exact.targets;
    formulation = exact.formulation;
    boolean same = study.fleet().equals(exact.study.fleet());
    equipment = same ? exact.equipment : formulation.apply(study);
    studyFlow = same ? exact.studyFlow : new StudyFlow(study, exact.flow());
    operatingLimits = exact.operatingLimits;
    held = exact.held;
    this.surrogate = surrogate;
    this.offsetsPu = offsetsPu;
  }

  /** Whether the feeder's own controls move as the schedule changes. */
  public boolean followsControls() {
    return surrogate == null
        && study.localControls() == LocalControlMode.ACTING
        && !held.controls.isEmpty();
  }

  /**
   * A stand-in that is continuous in the schedule, so that a descent can work on it.
   *
   * @param at whose positions are held
   * @param widerPu moves the ends of the controllers' bands outwards; infinite drops them
   */
  public Evaluator smoothed(Evaluation at, double widerPu, double rampPu) {
    List<List<ControlBand>> bands =
        eachPeriod(
            t -> {
              Settled settled = at.controls().at(t).settled();
              return !followsControls() || settled == null || Double.isInfinite(widerPu)
                  ? List.of()
                  : settled.bands().get().stream().map(band -> band.widened(widerPu)).toList();
            });
    return new Evaluator(this, new Surrogate(at.controls(), bands, rampPu), offsetsPu);
  }

  /** For one period by itself, with unlisted equipment where it stands in that period. */
  public Evaluator alone(int period) {
    return new Evaluator(study.select(new int[] {period}), this, held.after(period));
  }

  /** For one period of a schedule, in which only what no other period depends on can change. */
  public Evaluator holding(int period, Dispatch dispatch, LocalControlStart start) {
    return new Evaluator(
        study.select(new int[] {period}),
        this,
        start,
        List.of(),
        alone -> EquipmentModel.holding(alone, dispatch));
  }

  /** A stand-in with further switched devices. */
  Evaluator standIn(StudyModel larger, Surrogate around) {
    return new Evaluator(this, larger, around, offsetsPu);
  }

  /** With the excess of each limit in each period raised by an amount, as if it were tighter. */
  public Evaluator tightened(List<double[]> byPeriodPu) {
    return new Evaluator(
        this,
        surrogate,
        IntStream.range(0, study.periods())
            .mapToObj(
                t -> {
                  double[] sum = byPeriodPu.get(t).clone();
                  Arrays.setAll(sum, limit -> sum[limit] + offsetPu(t, limit));
                  return sum;
                })
            .toList());
  }

  public double offsetPu(int period, int limit) {
    return offsetsPu.isEmpty() ? 0 : offsetsPu.get(period)[limit];
  }

  /** By limit; negative inside it. */
  public double[] excessesPu(int period, ToDoubleFunction<Quantity> values) {
    double[] excesses = operatingLimits.at(period).excessesPu(values);
    if (!offsetsPu.isEmpty()) {
      Vectors.add(1, offsetsPu.get(period), excesses);
    }
    return excesses;
  }

  /** Those that a period's controllers must stay in; none unless this is {@link #smoothed}. */
  public List<ControlBand> bands(int period) {
    return surrogate == null ? List.of() : surrogate.bands().get(period);
  }

  /**
   * For this study with free final energies, and an objective that counts the cost of missing these
   * targets.
   */
  public Evaluator withTargets(StudyModel freed, List<FinalChargeTarget> others) {
    return new Evaluator(
        new Evaluator(freed, this, held.start(), List.copyOf(others), formulation),
        null,
        offsetsPu);
  }

  public List<FinalChargeTarget> targets() {
    return targets;
  }

  public StudyModel study() {
    return study;
  }

  public EquipmentModel equipment() {
    return equipment;
  }

  public StudyFlow studyFlow() {
    return studyFlow;
  }

  public PowerFlowSolver flow() {
    return studyFlow.flow();
  }

  public OperatingLimits operatingLimits() {
    return operatingLimits;
  }

  /** A period's conditions under a dispatch, with local controls where they stand when idle. */
  public OperatingPoint point(int period, Dispatch dispatch) {
    return studyFlow.apply(held.at(period).point(), period, dispatch);
  }

  /** Where the feeder's own controls did not come to rest. */
  public List<String> notes() {
    return notes(1);
  }

  /** The same, for a study whose first period has another number than 1. */
  public List<String> notes(int firstNumber) {
    return SettledControls.inWords(held.notes(), firstNumber);
  }

  /** The same under a schedule, and where held controls would have moved. */
  public List<String> notes(Evaluation at, int firstNumber) {
    List<String> notes = SettledControls.inWords(at.controls().notes(), firstNumber);
    if (!followsControls() && !held.controls.isEmpty()) {
      List<List<String>> restless =
          eachPeriod(t -> held.at(t).hunts() ? List.of() : held.controls.restless(at.flow(t)));
      List<Integer> periods =
          IntStream.range(0, restless.size())
              .filter(t -> !restless.get(t).isEmpty())
              .mapToObj(t -> t + firstNumber - 1)
              .toList();
      if (!periods.isEmpty()) {
        notes.add(
            "local controls are held, but under this schedule those of "
                + restless.stream()
                    .flatMap(List::stream)
                    .distinct()
                    .collect(Collectors.joining(", "))
                + " would move in "
                + Text.periods(periods)
                + "; 'local_controls: acting' plans for that");
      }
    }
    return notes;
  }

  public <T> List<T> eachPeriod(IntFunction<T> work) {
    return Periods.map(study.periods(), flow().nodes().count(), work);
  }

  /** With the study's devices idle, worked out once. Throws as {@link #evaluate} does. */
  public Evaluation idle() {
    return idle.get();
  }

  /** Empty if a period has no solution. */
  public Optional<Evaluation> tryIdle() {
    return unlessDiverged(idle);
  }

  /** Throws {@link PeriodDiverged} if a period has no solution. */
  public Evaluation evaluate(DeviceSchedule schedule) {
    return evaluate(schedule, List.of());
  }

  /** Starts each period's power flow from the voltages in {@code near}, as far as they go. */
  public Evaluation evaluate(DeviceSchedule schedule, List<FlowSolution> near) {
    return evaluateFrom(
        schedule,
        t ->
            t < near.size() && near.get(t).flow().equals(flow())
                ? near.get(t)
                : held.at(t).solution());
  }

  /** From cold starts, so that not even the last digit depends on what was solved before. */
  public Evaluation evaluateAfresh(DeviceSchedule schedule) {
    return evaluateFrom(schedule, t -> null);
  }

  private Evaluation evaluateFrom(
      DeviceSchedule schedule, IntFunction<@Nullable FlowSolution> start) {
    SettledControls controls =
        surrogate != null
            ? surrogate.positions()
            : followsControls()
                ? new SettledControls(study, studyFlow, held.start(), schedule::at, held)
                : held;
    double rampPu = surrogate == null ? 0 : surrogate.rampPu();
    List<Evaluation.EvaluatedPeriod> periods =
        eachPeriod(
            t -> {
              OperatingPoint point = studyFlow.apply(controls.at(t).point(), t, schedule.at(t));
              FlowSolution near = start.apply(t);
              near = near != null && followsControls() ? controls.at(t).solution() : near;
              return measure(
                  t,
                  flow().solve(point.withRampedJumps(rampPu), near),
                  followsControls() && controls.at(t).hunts());
            });
    Map<ObjectiveTerm, Double> terms = equipment.terms(schedule);
    periods.forEach(
        period -> period.terms().forEach((term, value) -> terms.merge(term, value, Double::sum)));
    double[] importKw = periods.stream().mapToDouble(period -> period.flow().importKw()).toArray();
    terms.merge(ObjectiveTerm.PURCHASE, study.grid().demandCost(importKw), Double::sum);
    double objective = weighted(terms);
    for (FinalChargeTarget target : targets) {
      objective += target.cost(study, schedule);
    }
    return new Evaluation(
        schedule, periods, Collections.unmodifiableMap(terms), objective, controls);
  }

  /** Empty if a period has no solution. */
  public Optional<Evaluation> tryEvaluate(DeviceSchedule schedule, List<FlowSolution> near) {
    return unlessDiverged(() -> evaluate(schedule, near));
  }

  private static Optional<Evaluation> unlessDiverged(Supplier<Evaluation> evaluation) {
    try {
      return Optional.of(evaluation.get());
    } catch (PeriodDiverged diverged) {
      return Optional.empty();
    }
  }

  public double weighted(Map<ObjectiveTerm, Double> terms) {
    double sum = 0;
    for (Map.Entry<ObjectiveTerm, Double> term : terms.entrySet()) {
      sum += study.objective().weight(term.getKey()) * term.getValue();
    }
    return sum;
  }

  private Evaluation.EvaluatedPeriod measure(int period, FlowSolution flow, boolean hunts) {
    double[] voltagesPu = flow.voltagesPu();
    ToDoubleFunction<Quantity> values = values(flow, voltagesPu);
    double[] excesses = excessesPu(period, values);
    double[] outsideBands =
        bands(period).stream().mapToDouble(band -> band.excessPu(flow)).toArray();
    double violation = BAND_SHARE * Arrays.stream(outsideBands).sum();
    double worst = hunts ? HUNTING_PU : 0;
    for (int limit : operatingLimits.worstOfGroups(excesses)) {
      violation += OperatingLimits.GROUP_SHARE * Math.max(0, excesses[limit]);
      worst = Math.max(worst, excesses[limit]);
    }
    double deviation = 0;
    for (WatchedVoltage voltage : operatingLimits.watchedVoltages()) {
      double offPu = values.applyAsDouble(voltage.quantity()) - 1;
      deviation += offPu * offPu;
    }
    double unbalance = 0;
    for (int bus : operatingLimits.threePhaseBuses()) {
      double factor = flow.unbalance(bus).abs();
      unbalance += factor * factor;
    }
    double hours = study.stepHours();
    Map<ObjectiveTerm, Double> terms = new EnumMap<>(ObjectiveTerm.class);
    terms.put(ObjectiveTerm.PURCHASE, hours * study.grid().costPerHour(period, flow.importKw()));
    terms.put(ObjectiveTerm.VOLTAGE, hours * deviation);
    terms.put(ObjectiveTerm.LOSS, hours * flow.lossKw());
    terms.put(
        ObjectiveTerm.EMISSIONS,
        hours * study.grid().emissionsKgPerKwh().at(period) * Math.max(0, flow.importKw()));
    terms.put(ObjectiveTerm.UNBALANCE, hours * unbalance);
    return new Evaluation.EvaluatedPeriod(
        flow, worst + violation, worst, Vectors.largest(outsideBands), terms);
  }

  /** Reads quantities from a power flow, its voltages from a table made once. */
  public static ToDoubleFunction<Quantity> values(FlowSolution flow, double[] voltagesPu) {
    return quantity ->
        quantity instanceof Quantity.Voltage voltage
            ? voltagesPu[voltage.node()]
            : flow.value(quantity);
  }

  /** Adds what a reader needs: the voltage range, and each limit that is broken or just met. */
  public Outcome outcome(Evaluation evaluation) {
    List<LimitValue> violations = new ArrayList<>();
    List<LimitValue> binding = new ArrayList<>();
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    for (int t = 0; t < study.periods(); t++) {
      double[] voltagesPu = evaluation.flow(t).voltagesPu();
      ToDoubleFunction<Quantity> values = values(evaluation.flow(t), voltagesPu);
      OperatingLimits limits = operatingLimits.at(t);
      double[] excesses = limits.excessesPu(values);
      for (int limit = 0; limit < excesses.length; limit++) {
        if (excesses[limit] > -BINDING_PU) {
          (excesses[limit] > OperatingLimit.TOLERANCE_PU ? violations : binding)
              .add(limits.get(limit).reading(t, values));
        }
      }
      limits
          .watchedVoltages()
          .forEach(voltage -> range.accept(values.applyAsDouble(voltage.quantity())));
    }
    // With every bus exempt there is still a range to report.
    if (range.getCount() == 0) {
      evaluation
          .flows()
          .forEach(flow -> Arrays.stream(flow.voltagesPu()).filter(pu -> pu > 0).forEach(range));
    }
    return new Outcome(
        studyFlow.delivered(evaluation.schedule(), evaluation.flows()),
        evaluation.flows(),
        evaluation.terms(),
        evaluation.objective(),
        range.getMin(),
        range.getMax(),
        List.copyOf(violations),
        List.copyOf(binding));
  }
}
