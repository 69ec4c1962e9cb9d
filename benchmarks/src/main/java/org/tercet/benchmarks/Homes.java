package org.tercet.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tercet.benchmarks.harness.Bench;
import org.tercet.benchmarks.harness.Benchmark;
import org.tercet.benchmarks.harness.Command;
import org.tercet.benchmarks.harness.Command.Run;
import org.tercet.benchmarks.harness.Figures;
import org.tercet.benchmarks.harness.Goal;
import org.tercet.benchmarks.harness.Table;

/** Solar and a battery at every home, as whole commands in a 2 GB heap. */
final class Homes implements Benchmark {
  /** The goals in seconds are for a machine on which release 0.1.0 takes this for 137 homes. */
  private static final double RELEASE_SECONDS = 21;

  @Override
  public void run(Bench bench) throws Exception {
    Table table =
        bench.table(
            "Solar and a battery at every home",
            "Study",
            "Iterations",
            "Objective",
            "Peak memory",
            "Whole command",
            "Goal");
    double scale = scale(bench, table);
    Run few = solve(bench, bench.shared(Inputs.homes(137))).median(5);
    row(
        table,
        "Ckt5, 137 homes",
        few,
        optimal(Inputs.HOMES_137_OPTIMUM, few).and(under(5 * scale, few)));
    Run more = solve(bench, bench.shared(Inputs.homes(274))).median(3);
    row(
        table,
        "Ckt5, 274 homes",
        more,
        optimal(Inputs.HOMES_274_OPTIMUM, more).and(under(10 * scale, more)));
    Run all = solve(bench, bench.shared(Inputs.homes(1372))).run();
    row(
        table,
        "Ckt5, 1,372 homes",
        all,
        under(60 * scale, all).and(beside(15, "137 homes", all, few)));
    Run weak = solve(bench, bench.shared("studies/european-lv-homes.yaml")).median(3);
    row(
        table,
        "European LV, 55 homes, 96 periods",
        weak,
        optimal(Inputs.EUROPEAN_LV_OPTIMUM, weak).and(under(15 * scale, weak)));
    Run regulated = solve(bench, bench.shared("studies/ieee8500-homes.yaml")).run();
    row(table, "IEEE 8500, 1,177 homes, controls acting", regulated, under(120 * scale, regulated));
    Run negative = solve(bench, withNegativePrices(bench)).median(3);
    row(
        table,
        "137 homes, negative prices at noon",
        negative,
        beside(3, "the plain day", negative, few));
    Run curves = solve(bench, withCurves(bench)).run();
    row(
        table,
        "1,372 homes, volt-var and volt-watt",
        curves,
        beside(2, "without curves", curves, all));
  }

  /** How this machine compares with that of the goals; 1 if no release was named. */
  private static double scale(Bench bench, Table table) throws IOException, InterruptedException {
    Optional<Command> release = bench.release("solve", bench.shared(Inputs.homes(137)));
    if (release.isEmpty()) {
      return 1;
    }
    Run run = release.get().withJavaOptions("-Xmx2g").median(3);
    row(table, "Ckt5, 137 homes, release 0.1.0", run, Goal.NONE);
    return run.seconds() / RELEASE_SECONDS;
  }

  private static Goal under(double seconds, Run run) {
    return new Goal("< " + Figures.time(seconds), run.seconds() < seconds);
  }

  private static Command solve(Bench bench, Path study) {
    return bench.tercet("solve", study).withJavaOptions("-Xmx2g");
  }

  private static Path withNegativePrices(Bench bench) throws IOException {
    List<String> rows = new ArrayList<>(Files.readAllLines(bench.shared("studies/homes-24.csv")));
    for (int period = 11; period <= 15; period++) {
      // The price is the last column.
      rows.set(
          period, rows.get(period).replaceFirst("[^,]*$", period % 4 == 3 ? "-0.04" : "-0.08"));
    }
    Path folder = bench.newFolder();
    Files.write(folder.resolve("day.csv"), rows);
    return Files.writeString(
        folder.resolve("study.yaml"),
        "extends: '" + bench.shared(Inputs.homes(137)) + "'\nprofiles: day.csv\n");
  }

  private static Path withCurves(Bench bench) throws IOException {
    Path plain = bench.shared(Inputs.homes(1372));
    String study =
        Files.readString(plain)
            .replace(
                "curtailable: true",
                "curtailable: true, volt_var: ieee1547-b, volt_watt: ieee1547-b");
    for (String file : List.of("ckt5-smooth.dss", "homes-24.csv")) {
      study = study.replace(file, "'" + plain.resolveSibling(file) + "'");
    }
    return Files.writeString(bench.newFolder().resolve("study.yaml"), study);
  }

  private static Goal optimal(double optimum, Run run) {
    return Goal.withinPercent(0.01, optimum, run.objective());
  }

  private static Goal beside(int mostTimes, String label, Run run, Run other) {
    boolean met = run.seconds() <= mostTimes * other.seconds() && other.converged().met();
    return new Goal("≤ " + mostTimes + "× " + label, met);
  }

  private static void row(Table table, String label, Run run, Goal goal) {
    table.row(
        label,
        run.summary().path("iterations").asInt(),
        Figures.objective(run.objective()),
        Figures.megabytes(run.peakBytes()),
        Figures.time(run.seconds()),
        goal.and(run.converged()));
  }
}
