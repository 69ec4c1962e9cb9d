package org.tercet.opf.exact;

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
import org.tercet.opf.model.EquipmentModel;
import org.tercet.powerflow.OperatingPoint;
import org.tercet.powerflow.PowerFlow;
import org.tercet.powerflow.Quantity;
import org.tercet.powerflow.Solution;
import org.tercet.result.Dispatch;
import org.tercet.result.Outcome;
import org.tercet.result.Reading;
import org.tercet.result.Schedule;
import org.tercet.study.Study;
import org.tercet.study.Term;

/** Plays schedules of one study in the exact power flow. Threads may share it. */
public final class Evaluator {
  /** A limit nearer than this, in pu, is reported as binding. */
  private static final double BINDING_PU = 1e-5;

  private final Study study;
  private final EquipmentModel equipment;
  private final StudyFlow studyFlow;
  private final Gauges gauges;
  private final HeldControls held;
  private final List<Aim> aims;

  public Evaluator(Study study) {
    this(study, null);
  }

  /** Reuses whatever an evaluator of a like study has already worked out. */
  public Evaluator(Study study, @Nullable Evaluator earlier) {
    this(study, earlier, Unlisted.of(study));
  }

  /** For a study that begins with unlisted equipment elsewhere than the feeder has it. */
  public Evaluator(Study study, @Nullable Evaluator earlier, Unlisted start) {
    this(study, earlier, start, List.of());
  }

  private Evaluator(Study study, @Nullable Evaluator earlier, Unlisted start, List<Aim> aims) {
    this.study = study;
    this.aims = aims;
    equipment = new EquipmentModel(study);
    studyFlow = new StudyFlow(study, earlier == null ? null : earlier.flow());
    gauges =
        earlier != null && earlier.gauges.fit(study, flow())
            ? earlier.gauges
            : new Gauges(study, flow());
    held = new HeldControls(study, studyFlow, start, earlier == null ? null : earlier.held);
  }

  /** For this study with free final energies, and an objective that counts the aims' costs. */
  public Evaluator aiming(Study freed, List<Aim> others) {
    return new Evaluator(freed, this, held.start(), List.copyOf(others));
  }

  public List<Aim> aims() {
    return aims;
  }

  public Study study() {
    return study;
  }

  public EquipmentModel equipment() {
    return equipment;
  }

  public StudyFlow studyFlow() {
    return studyFlow;
  }

  public PowerFlow flow() {
    return studyFlow.flow();
  }

  public Gauges gauges() {
    return gauges;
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

  public <T> List<T> eachPeriod(IntFunction<T> work) {
    return Periods.map(study.periods(), flow().nodes().count(), work);
  }

  /** Throws {@link PeriodDiverged} if a period has no solution. */
  public Evaluation evaluate(Schedule schedule) {
    return evaluate(schedule, List.of());
  }

  /** Starts each period's power flow from the voltages in {@code near}, as far as they go. */
  public Evaluation evaluate(Schedule schedule, List<Solution> near) {
    return evaluateFrom(
        schedule,
        t ->
            t < near.size() && near.get(t).flow().equals(flow()) ? near.get(t) : held.at(t).idle());
  }

  /** From cold starts, so that not even the last digit depends on what was solved before. */
  public Evaluation evaluateAfresh(Schedule schedule) {
    return evaluateFrom(schedule, t -> null);
  }

  private Evaluation evaluateFrom(Schedule schedule, IntFunction<@Nullable Solution> start) {
    List<Evaluation.Period> periods =
        eachPeriod(t -> measure(t, flow().solve(point(t, schedule.at(t)), start.apply(t))));
    Map<Term, Double> terms = equipment.terms(schedule);
    periods.forEach(
        period -> period.terms().forEach((term, value) -> terms.merge(term, value, Double::sum)));
    double objective = weighted(terms);
    for (Aim aim : aims) {
      objective += aim.cost(study, schedule);
    }
    return new Evaluation(schedule, periods, Collections.unmodifiableMap(terms), objective);
  }

  /** Empty if a period has no solution. */
  public Optional<Evaluation> tryEvaluate(Schedule schedule, List<Solution> near) {
    try {
      return Optional.of(evaluate(schedule, near));
    } catch (PeriodDiverged diverged) {
      return Optional.empty();
    }
  }

  public double weighted(Map<Term, Double> terms) {
    double sum = 0;
    for (Map.Entry<Term, Double> term : terms.entrySet()) {
      sum += study.objective().weight(term.getKey()) * term.getValue();
    }
    return sum;
  }

  private Evaluation.Period measure(int period, Solution flow) {
    double[] voltagesPu = flow.voltagesPu();
    double[] excesses = gauges.excessesPu(values(flow, voltagesPu));
    double violation = 0;
    double worst = 0;
    for (int gauge : gauges.worstOfGroups(excesses)) {
      violation += Gauges.GROUP_SHARE * Math.max(0, excesses[gauge]);
      worst = Math.max(worst, excesses[gauge]);
    }
    double deviation = 0;
    for (int node : gauges.watchedNodes()) {
      deviation += (voltagesPu[node] - 1) * (voltagesPu[node] - 1);
    }
    double unbalance = 0;
    for (int bus : gauges.threePhaseBuses()) {
      double factor = flow.unbalance(bus).abs();
      unbalance += factor * factor;
    }
    double hours = study.stepHours();
    Map<Term, Double> terms = new EnumMap<>(Term.class);
    terms.put(Term.PURCHASE, hours * study.grid().costPerHour(period, flow.importKw()));
    terms.put(Term.VOLTAGE, hours * deviation);
    terms.put(Term.LOSS, hours * flow.lossKw());
    terms.put(
        Term.EMISSIONS,
        hours * study.grid().emissionsKgPerKwh().at(period) * Math.max(0, flow.importKw()));
    terms.put(Term.UNBALANCE, hours * unbalance);
    return new Evaluation.Period(flow, worst + violation, worst, terms);
  }

  /** Reads quantities from a power flow, its voltages from a table made once. */
  public static ToDoubleFunction<Quantity> values(Solution flow, double[] voltagesPu) {
    return quantity ->
        quantity instanceof Quantity.Voltage voltage
            ? voltagesPu[voltage.node()]
            : flow.value(quantity);
  }

  /** Adds what a reader needs: the voltage range, and each limit that is broken or just met. */
  public Outcome outcome(Evaluation evaluation) {
    List<Reading> violations = new ArrayList<>();
    List<Reading> binding = new ArrayList<>();
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    for (int t = 0; t < study.periods(); t++) {
      double[] voltagesPu = evaluation.flow(t).voltagesPu();
      ToDoubleFunction<Quantity> values = values(evaluation.flow(t), voltagesPu);
      double[] excesses = gauges.excessesPu(values);
      for (int gauge = 0; gauge < excesses.length; gauge++) {
        if (excesses[gauge] > -BINDING_PU) {
          (excesses[gauge] > Gauge.TOLERANCE_PU ? violations : binding)
              .add(gauges.get(gauge).reading(t, values));
        }
      }
      for (int node : gauges.watchedNodes()) {
        range.accept(voltagesPu[node]);
      }
    }
    // With every bus exempt there is still a range to report.
    if (range.getCount() == 0) {
      evaluation
          .flows()
          .forEach(flow -> Arrays.stream(flow.voltagesPu()).filter(pu -> pu > 0).forEach(range));
    }
    return new Outcome(
        evaluation.schedule(),
        evaluation.flows(),
        evaluation.terms(),
        evaluation.objective(),
        range.getMin(),
        range.getMax(),
        List.copyOf(violations),
        List.copyOf(binding));
  }
}
