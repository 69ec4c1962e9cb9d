package org.tercet.internal.job.converter.report;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.tercet.internal.input.Mistake;
import org.tercet.internal.job.converter.ConverterResponse;
import org.tercet.internal.job.converter.ConverterResponse.Sample;
import org.tercet.internal.job.converter.ConverterResponse.StepOutcome;
import org.tercet.internal.job.converter.Gains;
import org.tercet.internal.output.folder.Report;
import org.tercet.internal.output.folder.ResultFile;
import org.tercet.internal.output.folder.ResultFolder;
import org.tercet.internal.output.html.Page;
import org.tercet.internal.result.Ending;
import org.tercet.internal.text.Csv;
import org.tercet.internal.text.Text;

/** All that a converter's response has to show. */
public record ConverterReport(ConverterResponse response) implements Report {
  private static final String SAMPLES = "converter.csv";
  public static final List<String> FILE_NAMES =
      List.of(ResultFolder.SUMMARY, SAMPLES, Page.FILE_NAME);

  private static final String COLUMNS =
      "time_ms,kw_setpoint,kvar_setpoint,kw,kvar,soc,soc_with_filter_loss,amps_a,amps_b,amps_c,"
          + "modulation";
  private static final int MOST_STEPS = 24;

  @Override
  public List<ResultFile> files() {
    return List.of(
        new ResultFile(SAMPLES, this::writeSamples),
        ConverterPage.of(response).notes(warnings()).file());
  }

  @Override
  public List<String> fileNames() {
    return FILE_NAMES;
  }

  @Override
  public Ending ending() {
    return switch (response.status()) {
      case SETTLED -> Ending.CONVERGED;
      case UNSETTLED -> Ending.FEASIBLE;
      case INFEASIBLE -> Ending.INFEASIBLE;
    };
  }

  @Override
  public String text() {
    List<String> findings = ConverterFindings.of(response);
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "At ms", "kW", "kvar", "Settles in ms", "Overshoot %", "Coupling kVA", "Modulation"));
    for (StepOutcome step : response.steps().stream().limit(MOST_STEPS).toList()) {
      rows.add(
          List.of(
              Text.rounded(step.atMs(), 9),
              Text.fixed(step.setpoint().kw(), 2),
              Text.fixed(step.setpoint().kvar(), 2),
              orDash(step.settlingMs(), 1),
              Text.fixed(step.overshootPercent(), 1),
              orDash(step.couplingKva(), 3),
              Text.fixed(step.peakModulation(), 3)));
    }
    int more = response.steps().size() - MOST_STEPS;
    return findings.get(0)
        + ".\n"
        + String.join("\n", findings.subList(1, findings.size()))
        + "\n\n"
        + Text.table(rows)
        + (more > 0 ? "  and " + Text.count(more, "more step") + " in summary.json\n" : "")
        + ("\nThe charge goes from " + Text.fixed(100 * response.samples().get(0).soc(), 3))
        + ("% to " + Text.fixed(100 * response.last().soc(), 3) + "%.\n");
  }

  private List<String> warnings() {
    return response.scenario().warnings().stream().map(Mistake::toString).toList();
  }

  private static String orDash(OptionalDouble value, int decimals) {
    return value.isPresent() ? Text.fixed(value.getAsDouble(), decimals) : "-";
  }

  /** A figure that does not apply is NaN, which becomes null. */
  @Override
  public Map<String, Object> summary() {
    Map<String, Object> summary = new LinkedHashMap<>();
    summary.put("settled", response.slowestSettlingMs().isPresent());
    summary.put("settling_ms", response.slowestSettlingMs().orElse(Double.NaN));
    summary.put("coupling_kva", response.worstCouplingKva().orElse(Double.NaN));
    summary.put("peak_amps", response.peakAmps());
    summary.put("peak_modulation", response.peakModulation());
    summary.put("modulation_limit", response.scenario().circuit().maxModulation());
    summary.put("modulation_limit_reached", response.limitedMs() > 0);
    summary.put("limited_ms", response.limitedMs());
    summary.put("initial_soc", response.samples().get(0).soc());
    summary.put("final_soc", response.last().soc());
    summary.put("battery_limit_ms", response.batteryLimitMs().orElse(Double.NaN));
    summary.put("active_gains", gains(response.scenario().control().active()));
    summary.put("reactive_gains", gains(response.scenario().control().reactive()));
    List<Object> steps = new ArrayList<>();
    response.steps().forEach(step -> steps.add(step(step)));
    summary.put("steps", steps);
    summary.put("warnings", warnings());
    summary.put("notes", warnings());
    return summary;
  }

  private static Map<String, Object> gains(Gains gains) {
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("kp", gains.kp());
    entry.put("ki", gains.ki());
    return entry;
  }

  private static Map<String, Object> step(StepOutcome step) {
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("at_ms", step.atMs());
    entry.put("kw", step.setpoint().kw());
    entry.put("kvar", step.setpoint().kvar());
    entry.put("settling_ms", step.settlingMs().orElse(Double.NaN));
    entry.put("overshoot_percent", step.overshootPercent());
    entry.put("coupling_kva", step.couplingKva().orElse(Double.NaN));
    entry.put("peak_amps", step.peakAmps());
    entry.put("peak_modulation", step.peakModulation());
    entry.put("limited_ms", step.limitedMs());
    entry.put("reachable", step.reachable());
    entry.put("reached_kw", step.reached().kw());
    entry.put("reached_kvar", step.reached().kvar());
    return entry;
  }

  private void writeSamples(Writer out) throws IOException {
    Csv csv = new Csv(out, COLUMNS.split(",", -1));
    for (Sample sample : response.samples()) {
      csv.number(sample.ms()).number(sample.setpoint().kw()).number(sample.setpoint().kvar());
      csv.number(sample.power().kw()).number(sample.power().kvar());
      csv.number(sample.soc()).number(sample.socWithFilterLoss());
      csv.number(sample.ampsA()).number(sample.ampsB()).number(sample.ampsC());
      csv.number(sample.modulation()).endRow();
    }
  }
}
