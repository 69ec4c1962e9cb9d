package org.tercet.internal.output.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Recognises the files of release 0.1.0, whose manifest gives names but no checksums. Such a file
 * counts as unchanged if it begins as that release began it, and is no newer than its manifest.
 */
final class UncheckedResults {
  /** The manifest was written last, but copying a folder stamps its files in any order. */
  private static final Duration COPYING = Duration.ofSeconds(2);

  private static final int HEAD_BYTES = 16_384;

  /** A pattern for the start of each file. */
  private static final Map<String, String> STARTS =
      Map.ofEntries(
          Map.entry("summary.json", "\\{\n  \"format\": 1,\n  \"status\""),
          Map.entry("report.html", "(?s)<!DOCTYPE html>.*name=\"generator\" content=\"Tercet\""),
          Map.entry("replay.dss", "! Tercet's schedule for "),
          Map.entry("study.yaml", "# The study with the plan's storage, "),
          Map.entry("study-year.yaml", "# The study with the plan's storage, "),
          Map.entry("voltages.csv", "period,bus,phase,magnitude_pu,angle_deg,volts\n"),
          Map.entry("branches.csv", "period,branch,from_bus,.*,loading_percent,loss_kw\n"),
          Map.entry("switching.csv", "period,kind,device,position\n"),
          Map.entry("setpoints.csv", "(strategy,)?period,device,phase,kw,kvar,on,energy_kwh\n"),
          Map.entry("prices.csv", "period,bus,phase,price,energy,loss,limits\n"),
          Map.entry("iterations.csv", "iteration,objective,merit,.*,line_search\n"),
          Map.entry("periods.csv", "(strategy,|when,)?period,.*,min_voltage_pu,max_voltage_pu,"),
          Map.entry("ticks.csv", "period,status,objective,millis\n"),
          Map.entry("runs.csv", "run,.*,status,objective,.*,iterations,message\n"),
          Map.entry("converter.csv", "time_ms,kw_setpoint,.*,modulation\n"),
          Map.entry("investments.csv", "kind,bus,capacity_kwh,.*,annual_cost\n"),
          Map.entry("costs.csv", "item,annual_cost\n"),
          Map.entry("days.csv", "name,kind,weight,first_day\n"),
          Map.entry("violations.csv", "when,period,day,limit,bus,where,value,bound\n"));

  private UncheckedResults() {}

  static boolean isUnchanged(Path file, Path manifest) throws IOException {
    String start = STARTS.get(String.valueOf(file.getFileName()));
    Instant latest = Files.getLastModifiedTime(manifest).toInstant().plus(COPYING);
    if (start == null || Files.getLastModifiedTime(file).toInstant().isAfter(latest)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return Pattern.compile(start)
          .matcher(new String(in.readNBytes(HEAD_BYTES), UTF_8))
          .lookingAt();
    }
  }
}
