package org.tercet.report.converter;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tercet.converter.Gains;
import org.tercet.converter.Response;
import org.tercet.converter.Response.Outcome;
import org.tercet.converter.Response.Sample;
import org.tercet.input.Mistake;
import org.tercet.report.Csv;
import org.tercet.report.Json;
import org.tercet.report.ResultFile;
import org.tercet.report.ResultFolder;
import org.tercet.report.html.ConverterPage;
import org.tercet.report.html.Page;

/** What a converter's response leaves in a result folder. */
public final class ConverterFiles {
  private static final String SAMPLES = "converter.csv";
  public static final List<String> NAMES = List.of(ResultFolder.SUMMARY, SAMPLES, Page.FILE_NAME);

  private static final String COLUMNS =
      "time_ms,kw_setpoint,kvar_setpoint,kw,kvar,soc,soc_with_filter_loss,amps_a,amps_b,amps_c,"
          + "modulation";

  private ConverterFiles() {}

  public static List<ResultFile> of(Response response) {
    return List.of(
        ResultFile.of(ResultFolder.SUMMARY, summary(response)),
        new ResultFile(SAMPLES, out -> writeSamples(response, out)),
        ConverterPage.of(response).file());
  }

  /** The text of {@code summary.json}. A figure that does not apply is null. */
  public static String summary(Response response) {
    Map<String, Object> summary = new LinkedHashMap<>();
    summary.put("format", 1);
    summary.put("status", response.status().label());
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
    summary.put(
        "warnings", response.scenario().warnings().stream().map(Mistake::toString).toList());
    return Json.document(summary);
  }

  private static Map<String, Object> gains(Gains gains) {
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("kp", gains.kp());
    entry.put("ki", gains.ki());
    return entry;
  }

  private static Map<String, Object> step(Outcome step) {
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

  private static void writeSamples(Response response, Writer out) throws IOException {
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
