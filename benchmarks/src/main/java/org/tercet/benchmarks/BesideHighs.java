package org.tercet.benchmarks;

import static org.tercet.benchmarks.harness.Figures.objective;
import static org.tercet.benchmarks.harness.Figures.time;
import static org.tercet.benchmarks.harness.Figures.times;

import org.tercet.benchmarks.harness.Bench;
import org.tercet.benchmarks.harness.Benchmark;
import org.tercet.benchmarks.harness.Command.Run;
import org.tercet.benchmarks.harness.Goal;
import org.tercet.benchmarks.harness.Table;

/** The default solver beside the plain route through HiGHS, each in a fresh process. */
final class BesideHighs implements Benchmark {
  private static final int HIGHS_LIMIT_SECONDS = 60;

  @Override
  public void run(Bench bench) throws Exception {
    var study = bench.shared(Inputs.IEEE123_DAY);
    Table table =
        bench.table(
            "The IEEE 123 day beside `--solver highs`",
            "Solver",
            "Status",
            "Objective",
            "Solving",
            "Over the default",
            "Goal");
    Run usual = bench.tercet("solve", study).median(3);
    table.row(
        "default",
        usual.status(),
        objective(usual.objective()),
        time(usual.solveSeconds()),
        "",
        Goal.withinPercent(0.01, Inputs.IEEE123_OPTIMUM, usual.objective()));
    Run highs =
        bench
            .tercet("solve", study, "--solver", "highs", "--time-limit", HIGHS_LIMIT_SECONDS)
            .run();
    double ratio = highs.solveSeconds() / usual.solveSeconds();
    String cutShort = highs.status().equals("converged") ? "" : "at least ";
    table.row(
        "`highs`",
        highs.status(),
        objective(highs.objective()),
        time(highs.solveSeconds()),
        cutShort + times(ratio),
        Goal.atLeastTimes(5, ratio).and(highs.feasible()));
  }
}
