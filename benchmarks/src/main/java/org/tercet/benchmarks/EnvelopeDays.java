package org.tercet.benchmarks;

import static org.tercet.benchmarks.harness.Figures.megabytes;
import static org.tercet.benchmarks.harness.Figures.rounded;
import static org.tercet.benchmarks.harness.Figures.time;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.tercet.benchmarks.harness.Bench;
import org.tercet.benchmarks.harness.Benchmark;
import org.tercet.benchmarks.harness.Command.Run;
import org.tercet.benchmarks.harness.Goal;
import org.tercet.benchmarks.harness.Table;

/** Operating envelopes by every rule as whole commands: a day of a street, and a large feeder. */
final class EnvelopeDays implements Benchmark {
  private static final List<String> RULES =
      List.of("equal", "max-min", "proportional-fair", "largest-sum");
  private static final int HALF_HOURS = 48;

  @Override
  public void run(Bench bench) throws Exception {
    // Every load is a connection, so it is the source's voltage that makes the periods differ.
    List<Double> sourcePu =
        IntStream.range(0, HALF_HOURS)
            .mapToObj(period -> 1.04 + 0.015 * Math.cos(2 * Math.PI * (period + 0.25) / HALF_HOURS))
            .toList();
    measure(
        bench,
        "Envelopes for 55 homes in 48 periods",
        """
        feeder: '%s'
        periods: %d
        step_minutes: 30
        grid: {voltage_pu: %s}
        limits: {voltage_pu: [0.94, 1.10]}
        """
            .formatted(bench.shared("conformance/cases/european-lv.dss"), HALF_HOURS, sourcePu),
        15);
    measure(
        bench,
        "Envelopes for the 1,379 loads of Ckt5 in one period",
        """
        feeder: '%s'
        limits: {voltage_pu: [0.94, 1.06]}
        """
            .formatted(bench.shared("conformance/cases/epri-ckt5.dss")),
        30);
  }

  private static void measure(Bench bench, String title, String keys, double mostSeconds)
      throws IOException, InterruptedException {
    Table table =
        bench.table(title, "Rule", "Least export", "Export allowed", "Peak memory", "Time", "Goal");
    for (String rule : RULES) {
      Path study =
          Files.writeString(
              bench.newFolder().resolve("envelopes.yaml"),
              keys
                  + "envelopes: {connections: '*', max_export_kw: 10, max_import_kw: 10, rule: "
                  + rule
                  + "}");
      Run run = bench.tercet("envelopes", study).run();
      table.row(
          "`" + rule + "`",
          rounded(run.summary().path("least_export_kw").asDouble()) + " kW",
          rounded(run.summary().path("export_kwh").asDouble()) + " kWh",
          megabytes((double) run.peakBytes()),
          time(run.seconds()),
          Goal.underSeconds(mostSeconds, run.seconds()).and(run.feasible()));
    }
  }
}
