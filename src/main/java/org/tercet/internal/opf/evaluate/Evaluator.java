package org.tercet.internal.opf.evaluate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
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
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.powerflow.solve.PowerFlowSolver;
import org.tercet.internal.result.Outcome;
import org.tercet.internal.study.StudyModel;

/** Plays schedules of one study in the exact power flow. Threads may share it. */
public final class Evaluator {
  /** A limit nearer than this, in pu, is reported as binding. */
  private static final double BINDING_PU = 1e-5;

  private final StudyModel study;
  private final EquipmentModel equipment;
  private final StudyFlow studyFlow;
  private final OperatingLimits operatingLimits;
  private final HeldControls held;
  private final List<FinalChargeTarget> targets;

  public Evaluator(StudyModel study) {
    this(study, null);
  }

  /** Reuses whatever an evaluator of a like study has already worked out. */
  public Evaluator(StudyModel study, @Nullable Evaluator earlier) {
    this(study, earlier, LocalControlStart.of(study));
  }

  /** For a study that begins with unlisted equipment elsewhere than the feeder has it. */
  public Evaluator(StudyModel study, @Nullable Evaluator earlier, LocalControlStart start) {
    this(study, earlier, start, List.of());
  }

  private Evaluator(
      StudyModel study,
      @Nullable Evaluator earlier,
      LocalControlStart start,
      List<FinalChargeTarget> targets) {
    this.study = study;
    this.targets = targets;
    equipment = new EquipmentModel(study);
    studyFlow = new StudyFlow(study, earlier == null ? null : earlier.flow());
    operatingLimits =
        earlier != null && earlier.operatingLimits.fit(study.limits(), flow())
            ? earlier.operatingLimits
            : new OperatingLimits(study.limits(), flow());
    held = new HeldControls(study, studyFlow, start, earlier == null ? null : earlier.held);
  }

  /**
   * For this study with free final energies, and an objective that counts the cost of missing these
   * targets.
   */
  public Evaluator withTargets(StudyModel freed, List<FinalChargeTarget> others) {
    return new Evaluator(freed, this, held.start(), List.copyOf(others));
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

  /** A period's conditions under a dispatch, with unlisted regulators and capacitors held. */
  public OperatingPoint point(int period, Dispatch dispatch) {
    return studyFlow.apply(held.at(period).point(), period, dispatch);
  }

  /** Where the feeder's own controls did not come to rest. */
  public List<String> notes() {
    return notes(1);
  }

  /** The same, for a study whose first period has another number than 1. */
  public List<String> notes(int firstNumber) {
    return held.notes(firstNumber);
  }

  /** Each of those notes with its periods, counted from 0. */
  public Map<String, List<Integer>> controlNotes() {
    return held.notes();
  }

  public <T> List<T> eachPeriod(IntFunction<T> work) {
    return Periods.map(study.periods(), flow().nodes().count(), work);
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
            t < near.size() && near.get(t).flow().equals(flow()) ? near.get(t) : held.at(t).idle());
  }

  /** From cold starts, so that not even the last digit depends on what was solved before. */
  public Evaluation evaluateAfresh(DeviceSchedule schedule) {
    return evaluateFrom(schedule, t -> null);
  }

  private Evaluation evaluateFrom(
      DeviceSchedule schedule, IntFunction<@Nullable FlowSolution> start) {
    List<Evaluation.EvaluatedPeriod> periods =
        eachPeriod(t -> measure(t, flow().solve(point(t, schedule.at(t)), start.apply(t))));
    Map<ObjectiveTerm, Double> terms = equipment.terms(schedule);
    periods.forEach(
        period -> period.terms().forEach((term, value) -> terms.merge(term, value, Double::sum)));
    double objective = weighted(terms);
    for (FinalChargeTarget target : targets) {
      objective += target.cost(study, schedule);
    }
    return new Evaluation(schedule, periods, Collections.unmodifiableMap(terms), objective);
  }

  /** Empty if a period has no solution. */
  public Optional<Evaluation> tryEvaluate(DeviceSchedule schedule, List<FlowSolution> near) {
    try {
      return Optional.of(evaluate(schedule, near));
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

  private Evaluation.EvaluatedPeriod measure(int period, FlowSolution flow) {
    double[] voltagesPu = flow.voltagesPu();
    ToDoubleFunction<Quantity> values = values(flow, voltagesPu);
    double[] excesses = operatingLimits.at(period).excessesPu(values);
    double violation = 0;
    double worst = 0;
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
    return new Evaluation.EvaluatedPeriod(flow, worst + violation, worst, terms);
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
