package org.tercet.benchmarks;

import static org.tercet.benchmarks.harness.Figures.megabytes;
import static org.tercet.benchmarks.harness.Figures.time;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.tercet.benchmarks.harness.Bench;
import org.tercet.benchmarks.harness.Benchmark;
import org.tercet.benchmarks.harness.Command.Run;
import org.tercet.benchmarks.harness.Goal;
import org.tercet.benchmarks.harness.Table;

/** Power flows over many periods as whole commands: writing everything, and a year in 1 GB. */
final class LongFlow implements Benchmark {
  private static final int HOURS_A_YEAR = 8760;

  @Override
  public void run(Bench bench) throws Exception {
    Table table =
        bench.table(
            "Long power flows of the 8500-node feeder in a 1 GB heap",
            "Periods",
            "Files",
            "Written",
            "Peak memory",
            "Whole command",
            "Goal");
    row(bench, table, 300, "summary,periods");
    row(bench, table, 300, "summary,periods,voltages,branches,switching");
    row(bench, table, HOURS_A_YEAR, "summary,periods");
  }

  private static void row(Bench bench, Table table, int periods, String files) throws Exception {
    Run run =
        bench
            .tercet("powerflow", study(bench, periods), "--write", files)
            .withJavaOptions("-Xmx1g")
            .run();
    long bytes;
    try (Stream<Path> written = Files.list(run.results())) {
      bytes = written.mapToLong(file -> file.toFile().length()).sum();
    }
    boolean whole =
        run.status().equals("converged") && run.summary().path("periods").asInt() == periods;
    table.row(
        periods,
        files,
        megabytes(bytes),
        megabytes(run.peakBytes()),
        time(run.seconds()),
        new Goal("every period", whole));
  }

  /**
   * The load follows a daily and a yearly wave, and breaks the voltage limits at thousands of
   * nodes.
   */
  private static Path study(Bench bench, int periods) throws IOException {
    StringBuilder rows = new StringBuilder("load\n");
    for (int hour = 0; hour < periods; hour++) {
      rows.append(
              0.6
                  - 0.2 * Math.cos(2 * Math.PI * hour / 24)
                  + 0.1 * Math.cos(2 * Math.PI * hour / HOURS_A_YEAR))
          .append('\n');
    }
    Path folder = bench.newFolder();
    Files.writeString(folder.resolve("load.csv"), rows);
    return Files.writeString(
        folder.resolve("study.yaml"),
        "feeder: '"
            + bench.shared(Inputs.IEEE8500)
            + "'\nprofiles: load.csv\nloads: {scale: load}\n");
  }
}
