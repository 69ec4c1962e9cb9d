package org.tercet.internal.output;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.tercet.internal.limit.LimitKind;
import org.tercet.internal.limit.LimitValue;
import org.tercet.internal.network.Network;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.output.csv.FlowPeriods;
import org.tercet.internal.output.folder.Report;
import org.tercet.internal.output.folder.ResultFile;
import org.tercet.internal.output.summary.Notes;
import org.tercet.internal.output.summary.Operations;
import org.tercet.internal.output.summary.PeriodNames;
import org.tercet.internal.output.summary.Places;
import org.tercet.internal.output.summary.Unserved;
import org.tercet.internal.output.summary.VoltageRange;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.result.Ending;
import org.tercet.internal.study.StudyModel;
import org.tercet.internal.text.Text;

/** The summary of a power flow, gathered from one run of periods after another. */
public final class FlowSummary implements Report {
  /** A year on a large feeder can break limits more often than memory could hold. */
  private static final int MOST_VIOLATIONS = 100_000;

  private final Network network;
  private final Optional<StudyModel> study;
  private final boolean idle;
  private final PeriodNames names;
  private final Optional<Operations> operations;
  private final Places broken = new Places();
  private final List<LimitValue> violations = new ArrayList<>();
  private final DoubleSummaryStatistics importKw = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics importKvar = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics lossKw = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics lossKvar = new DoubleSummaryStatistics();
  private final List<VoltageRange> ranges = new ArrayList<>();
  private Map<ObjectiveTerm, Double> terms = Map.of();
  private List<String> ownNotes = List.of();
  private long violationCount;
  private double unservedKwh;
  private int iterations;
  private int nodes;

  /** {@code idle} says that the study's devices were left alone. */
  FlowSummary(Network network, Optional<StudyModel> study, boolean idle) {
    this.network = network;
    this.study = study;
    this.idle = idle;
    names = new PeriodNames(study.flatMap(StudyModel::clock));
    operations = study.map(Operations::new);
  }

  void add(FlowPeriods periods) {
    for (FlowSolution flow : periods.flows()) {
      importKw.accept(flow.importKw());
      importKvar.accept(flow.importKvar());
      lossKw.accept(flow.lossKw());
      lossKvar.accept(flow.lossKvar());
      unservedKwh += study.map(StudyModel::stepHours).orElse(1.0) * Unserved.kw(flow);
      iterations = Math.max(iterations, flow.iterations());
      nodes = flow.flow().nodes().count();
    }
    operations.ifPresent(counted -> counted.add(periods.ofStudy().orElseThrow()));
    periods.voltageRanges().forEach(range -> ranges.add(range.later(periods.first())));
    periods
        .ofStudy()
        .ifPresent(result -> addViolations(result.outcome().violations(), periods.first()));
  }

  private void addViolations(List<LimitValue> found, int first) {
    List<LimitValue> dated =
        found.stream()
            .map(
                at ->
                    new LimitValue(
                        first + at.period(), at.limit(), at.where(), at.value(), at.bound()))
            .toList();
    broken.add(dated);
    Map<Map.Entry<Integer, LimitKind>, LimitValue> worst = new LinkedHashMap<>();
    for (LimitValue each : dated) {
      if (++violationCount <= MOST_VIOLATIONS) {
        violations.add(each);
      } else {
        worst.merge(
            Map.entry(each.period(), each.limit()),
            each,
            (one, other) -> other.excess() > one.excess() ? other : one);
      }
    }
    violations.addAll(worst.values());
  }

  /** Adds what is known only after the last period. */
  FlowSummary finish(Map<ObjectiveTerm, Double> allTerms, List<String> notes) {
    terms = allTerms;
    List<String> all = new ArrayList<>(notes);
    if (violationCount > violations.size()) {
      all.add(
          "limits are broken "
              + violationCount
              + " times; past the first "
              + MOST_VIOLATIONS
              + ", summary.json lists only the worst place of each limit in each period");
    }
    ownNotes = List.copyOf(all);
    return this;
  }

  /** The notes of the power flow itself, without the warnings of its input. */
  public List<String> ownNotes() {
    return ownNotes;
  }

  public VoltageRange voltageRange() {
    return VoltageRange.over(ranges);
  }

  @Override
  public Ending ending() {
    return Ending.CONVERGED;
  }

  @Override
  public List<ResultFile> files() {
    return List.of();
  }

  @Override
  public String text() {
    StringBuilder text =
        new StringBuilder("Power flow of " + network.name() + ": " + Text.count(nodes, "node"));
    if (study.isPresent()) {
      text.append(", " + Text.count(ranges.size(), "period") + (idle ? " with devices idle" : ""));
    }
    text.append(".\n");
    Unserved.sentence(unservedKwh).ifPresent(sentence -> text.append(sentence + "\n"));
    String mean = ranges.size() > 1 ? "mean " : "";
    VoltageRange range = voltageRange();
    return text.append('\n')
        .append(row(mean + "import", power(importKw, importKvar)))
        .append(row(mean + "loss", power(lossKw, lossKvar)))
        .append(row("lowest voltage", voltage(range.lowest())))
        .append(row("highest voltage", voltage(range.highest())))
        .append(
            operations
                .flatMap(Operations::ofLocalControls)
                .map(line -> "  " + line + "\n")
                .orElse(""))
        .append(broken.text("Limits broken", names))
        .toString();
  }

  @Override
  public Map<String, Object> summary() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("iterations", iterations);
    json.put("periods", ranges.size());
    json.put("import_kw", importKw.getAverage());
    json.put("import_kvar", importKvar.getAverage());
    json.put("loss_kw", lossKw.getAverage());
    json.put("loss_kvar", lossKvar.getAverage());
    VoltageRange range = voltageRange();
    json.put("min_voltage_pu", range.lowest().pu());
    json.put("max_voltage_pu", range.highest().pu());
    if (study.isPresent()) {
      json.put("terms", ScheduleReport.byKey(terms));
      json.put("violations", ScheduleReport.readings(violations, study.get()));
      ScheduleReport.addClock(json, study.get());
      json.put("violation_count", violationCount);
    }
    operations.ifPresent(counted -> json.put("operations", counted.summary()));
    json.put("unserved_kwh", unservedKwh);
    json.put(
        "notes",
        study
            .map(it -> Notes.of(it, ownNotes))
            .orElseGet(
                () -> Stream.concat(Notes.of(network).stream(), ownNotes.stream()).toList()));
    return json;
  }

  private static String power(DoubleSummaryStatistics kw, DoubleSummaryStatistics kvar) {
    return Text.fixed(kw.getAverage(), 3) + " kW, " + Text.fixed(kvar.getAverage(), 3) + " kvar";
  }

  private String voltage(VoltageRange.Extreme extreme) {
    String when = ranges.size() > 1 ? " in " + names.one(extreme.period()) : "";
    return Text.fixed(extreme.pu(), 4) + " pu at " + extreme.node() + when;
  }

  private static String row(String label, String value) {
    return "  " + label + " ".repeat(18 - label.length()) + value + "\n";
  }
}
