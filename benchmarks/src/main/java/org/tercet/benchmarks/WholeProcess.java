package org.tercet.benchmarks;

import static org.tercet.benchmarks.harness.Figures.megabytes;
import static org.tercet.benchmarks.harness.Figures.objective;
import static org.tercet.benchmarks.harness.Figures.time;

import java.nio.file.Path;
import org.tercet.benchmarks.harness.Bench;
import org.tercet.benchmarks.harness.Benchmark;
import org.tercet.benchmarks.harness.Command.Run;
import org.tercet.benchmarks.harness.Goal;
import org.tercet.benchmarks.harness.Table;

/** How long a user waits for everyday commands, from the launcher's start to the last file. */
final class WholeProcess implements Benchmark {
  @Override
  public void run(Bench bench) throws Exception {
    Table table =
        bench.table(
            "Whole commands", "Command", "Status", "Objective", "Peak memory", "Time", "Goal");
    Path day = bench.feeders("ieee13/day-ahead.yaml");
    Run usual = bench.tercet("solve", day).median(5);
    row(table, "`solve` IEEE 13", usual, Goal.underSeconds(3, usual.seconds()));
    for (String option :
        new String[] {
          "--method first-order",
          "--weights loss=1",
          "--weights purchase=1",
          "--weights fuel=1",
          "--weights voltage=1"
        }) {
      String[] words = option.split(" ");
      Run run = bench.tercet("solve", day, words[0], words[1]).run();
      row(table, "the same, `" + option + "`", run, Goal.underSeconds(15, run.seconds()));
    }
    Run switching = bench.tercet("solve", bench.feeders("ieee13/switching.yaml")).run();
    row(
        table,
        "the same, taps and capacitors free",
        switching,
        Goal.underSeconds(20, switching.seconds())
            .and(new Goal("objective ≤ 1113", switching.objective() <= 1113)));
    row(
        table,
        "`solve` IEEE 123",
        bench.tercet("solve", bench.shared(Inputs.IEEE123_DAY)).median(3),
        Goal.NONE);
    Run flow = bench.tercet("powerflow", bench.shared(Inputs.IEEE8500)).median(3);
    row(table, "`powerflow` IEEE 8500", flow, Goal.underSeconds(2, flow.seconds()));
  }

  private static void row(Table table, String label, Run run, Goal goal) {
    String objective = run.summary().has("objective") ? objective(run.objective()) : "";
    table.row(
        label,
        run.status(),
        objective,
        megabytes(run.peakBytes()),
        time(run.seconds()),
        goal.and(run.feasible()));
  }
}
