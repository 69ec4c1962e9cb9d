package org.tercet.internal.output;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.tercet.internal.limit.LimitValue;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.output.csv.ScheduleTables;
import org.tercet.internal.output.folder.Report;
import org.tercet.internal.output.folder.ResultFile;
import org.tercet.internal.output.html.Page;
import org.tercet.internal.output.html.SolvePage;
import org.tercet.internal.output.replay.Replay;
import org.tercet.internal.output.summary.BillParts;
import org.tercet.internal.output.summary.ConvexFindings;
import org.tercet.internal.output.summary.Explanation;
import org.tercet.internal.output.summary.KindTotals;
import org.tercet.internal.output.summary.Notes;
import org.tercet.internal.output.summary.Operations;
import org.tercet.internal.output.summary.PeriodNames;
import org.tercet.internal.output.summary.ScheduleText;
import org.tercet.internal.output.summary.Unserved;
import org.tercet.internal.result.Ending;
import org.tercet.internal.result.Outcome;
import org.tercet.internal.result.Result;
import org.tercet.internal.study.StudyModel;

/** All that a solve has to show. */
public record ScheduleReport(Result result, double readSeconds, double solveSeconds)
    implements Report {
  public static final List<String> FILE_NAMES =
      Stream.concat(
              FlowReport.FILE_NAMES.stream(),
              Stream.of(
                  "setpoints.csv", "iterations.csv", "prices.csv", "replay.dss", Page.FILE_NAME))
          .toList();

  @Override
  public List<String> fileNames() {
    return FILE_NAMES;
  }

  @Override
  public Ending ending() {
    return result.ending();
  }

  @Override
  public String text() {
    return ScheduleText.of(result, solveSeconds);
  }

  @Override
  public Map<String, Object> summary() {
    Outcome outcome = result.outcome();
    Map<String, Object> json = figures(outcome);
    json.put("bill", BillParts.of(result.study(), outcome).summary());
    json.put("weights", byKey(result.study().objective().weights()));
    json.put("periods", result.study().periods());
    json.put("step_minutes", 60 * result.study().stepHours());
    addClock(json, result.study());
    json.put("iterations", result.iterations().size());
    json.put("line_searches", result.lineSearches());
    json.put("mip_gap", result.mipGap().orElse(Double.NaN));
    json.putAll(ConvexFindings.summary(result));
    json.put("violations", readings(outcome.violations(), result.study()));
    json.put(
        "explanation",
        Explanation.of(result.diagnoses(), PeriodNames.of(result.study())).stream()
            .map(String::strip)
            .toList());
    result
        .idle()
        .get()
        .ifPresent(
            idle -> {
              Map<String, Object> figures = figures(idle);
              figures.put("bill", BillParts.of(result.study(), idle).summary());
              figures.put("violation_count", idle.violations().size());
              json.put("idle", figures);
            });
    Map<String, Object> fleet = new LinkedHashMap<>();
    KindTotals.of(result.study(), outcome.schedule())
        .forEach(totals -> fleet.put(totals.kind().key(), totals.summary()));
    json.put("fleet", fleet);
    if (result.study().devices().stream().anyMatch(device -> device.curves().isPresent())) {
      json.put(
          "curve_curtailed_kwh", outcome.schedule().cutByCurvesKwh(result.study().stepHours()));
    }
    json.put("operations", Operations.of(result).summary());
    json.put("unserved_kwh", Unserved.kwh(result.study(), outcome.flows()));
    json.put("notes", Notes.of(result));
    Map<String, Double> seconds = new LinkedHashMap<>();
    seconds.put("read", readSeconds);
    seconds.put("solve", solveSeconds);
    json.put("seconds", seconds);
    return json;
  }

  @Override
  public List<ResultFile> files() {
    Outcome outcome = result.outcome();
    List<ResultFile> files = new ArrayList<>(new FlowReport(result, false).files());
    files.add(new ResultFile("setpoints.csv", out -> ScheduleTables.setpoints(result, out)));
    files.add(new ResultFile("iterations.csv", out -> ScheduleTables.iterations(result, out)));
    files.add(new ResultFile("prices.csv", out -> ScheduleTables.prices(result, out)));
    files.add(
        new ResultFile("replay.dss", out -> Replay.write(result.study(), outcome.flows(), out)));
    files.add(new ResultFile(Page.FILE_NAME, out -> SolvePage.of(result).write(out)));
    return files;
  }

  /** Every term under its name in results, in the usual order. */
  public static Map<String, Double> byKey(Map<ObjectiveTerm, Double> values) {
    Map<String, Double> keyed = new LinkedHashMap<>();
    for (ObjectiveTerm term : ObjectiveTerm.values()) {
      keyed.put(term.key(), values.getOrDefault(term, 0.0));
    }
    return keyed;
  }

  /** As {@code violations} holds them. */
  static List<Map<String, Object>> readings(List<LimitValue> readings, StudyModel study) {
    List<Map<String, Object>> rows = new ArrayList<>();
    for (LimitValue at : readings) {
      Map<String, Object> row =
          violation(at.period(), at.limit().key(), at.where(), at.value(), at.bound());
      study.clock().ifPresent(clock -> row.put("time", clock.stamp(at.period())));
      rows.add(row);
    }
    return rows;
  }

  static void addClock(Map<String, Object> json, StudyModel study) {
    study
        .clock()
        .ifPresent(
            clock -> {
              json.put("start", clock.stamp(0));
              json.put("end", clock.stamp(study.periods()));
            });
  }

  /** One entry of {@code violations}, for a period counted from 0. */
  public static Map<String, Object> violation(
      int period, String limit, String where, double value, double bound) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("period", period + 1);
    json.put("limit", limit);
    json.put("where", where);
    json.put("value", value);
    json.put("bound", bound);
    return json;
  }

  /** The objective, the terms and the range of voltages. */
  public static Map<String, Object> figures(Outcome outcome) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("objective", outcome.objective());
    json.put("terms", byKey(outcome.terms()));
    json.put("min_voltage_pu", outcome.minVoltagePu());
    json.put("max_voltage_pu", outcome.maxVoltagePu());
    return json;
  }
}
