package org.tercet.benchmarks;

import static org.tercet.benchmarks.harness.Figures.time;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Random;
import org.tercet.Study;
import org.tercet.benchmarks.harness.Bench;
import org.tercet.benchmarks.harness.Benchmark;
import org.tercet.benchmarks.harness.Command.Run;
import org.tercet.benchmarks.harness.Goal;
import org.tercet.benchmarks.harness.Table;

/** Reading a year of meter data, and scheduling a month against a demand charge. */
final class TimeAndTariffs implements Benchmark {
  private static final LocalDateTime NEW_YEAR = LocalDateTime.of(2025, 1, 1, 0, 0);
  private static final int FIVE_MINUTES_A_YEAR = 105_120;
  private static final int METERS = 50;
  private static final int QUARTER_HOURS_A_MONTH = 30 * 96;

  @Override
  public void run(Bench bench) throws Exception {
    Table table = bench.table("Time and tariffs on IEEE 13", "Study", "Periods", "Time", "Goal");
    Path year = year(bench);
    long startNanos = System.nanoTime();
    int periods = Study.read(year).periods();
    double readSeconds = (System.nanoTime() - startNanos) / 1e9;
    table.row(
        "Reading a year of five-minute rows, all 50 columns",
        periods,
        time(readSeconds),
        Goal.underSeconds(2, readSeconds));
    Run solved = bench.tercet("solve", month(bench), "--write", "summary,setpoints").run();
    table.row(
        "A month of quarter-hours with a demand charge, whole command",
        QUARTER_HOURS_A_MONTH,
        time(solved.seconds()),
        Goal.underSeconds(20, solved.seconds())
            .and(new Goal("converged", solved.status().equals("converged"))));
  }

  private static Path year(Bench bench) throws IOException {
    Random random = new Random(1);
    StringBuilder rows = new StringBuilder("time");
    StringBuilder loads = new StringBuilder();
    for (int meter = 0; meter < METERS; meter++) {
      rows.append(",m").append(meter);
      loads.append("    - {name: '*', scale: m").append(meter).append("}\n");
    }
    for (int row = 0; row < FIVE_MINUTES_A_YEAR; row++) {
      rows.append('\n').append(NEW_YEAR.plusMinutes(5L * row));
      random.ints(METERS, 3000, 9999).forEach(value -> rows.append(",0.").append(value));
    }
    return study(bench, rows, "loads:\n  each:\n" + loads);
  }

  /** The load has an evening peak whose height changes from day to day. */
  private static Path month(Bench bench) throws IOException {
    Random random = new Random(1);
    StringBuilder rows = new StringBuilder("time,load,price,solar");
    for (int row = 0; row < QUARTER_HOURS_A_MONTH; row++) {
      double hour = row % 96 / 4.0;
      double evening = Math.exp(-Math.pow((hour - 19) / 2, 2));
      rows.append('\n')
          .append(NEW_YEAR.plusMinutes(15L * row))
          .append(',')
          .append(0.5 + (0.3 + 0.1 * Math.sin(row / 200.0)) * evening + 0.02 * random.nextDouble())
          .append(',')
          .append(0.08 + 0.1 * evening + 0.01 * random.nextDouble())
          .append(',')
          .append(Math.max(0, Math.sin(Math.PI * (hour - 7) / 10)));
    }
    return study(
        bench,
        rows,
        """
        loads: {scale: load}
        grid: {price: price, demand_charges: [{per_kw: 12}]}
        limits: {exempt_buses: [sourcebus, "650", rg60]}
        regulators: [{name: reg1, tap: 7}, {name: reg2, tap: 5}, {name: reg3, tap: 7}]
        renewables: [{name: pv, bus: "675", max_kw: 900, available: solar}]
        storage:
          - {name: es634, bus: "634", max_kw: 300, capacity_kwh: 600, efficiency: 0.9}
          - {name: es671, bus: "671", max_kw: 300, capacity_kwh: 600, efficiency: 0.9}
        """);
  }

  private static Path study(Bench bench, CharSequence rows, String keys) throws IOException {
    Path folder = bench.newFolder();
    Files.writeString(folder.resolve("rows.csv"), rows);
    return Files.writeString(
        folder.resolve("study.yaml"),
        "feeder: '" + bench.feeders("ieee13/ieee13.dss") + "'\nprofiles: rows.csv\n" + keys);
  }
}
