package org.tercet.benchmarks;

import static org.tercet.benchmarks.harness.Figures.objective;
import static org.tercet.benchmarks.harness.Figures.rounded;
import static org.tercet.benchmarks.harness.Figures.time;

import org.tercet.benchmarks.harness.Bench;
import org.tercet.benchmarks.harness.Benchmark;
import org.tercet.benchmarks.harness.Command.Run;
import org.tercet.benchmarks.harness.Goal;
import org.tercet.benchmarks.harness.Table;

/** The 72-hour switching study, and whether its variants move the cost as Macedo et al. found. */
final class ThreeDays implements Benchmark {
  @Override
  public void run(Bench bench) throws Exception {
    Table table =
        bench.table(
            "Three days in half hours on 42 nodes",
            "Study",
            "Status",
            "Cost",
            "Saving",
            "Subproblem gap",
            "Whole command",
            "Goal");
    Run none = solve(bench, "no-storage");
    row(table, "A1, no storage", none, none, Goal.NONE);
    Run base = solve(bench, "three-days");
    row(
        table,
        "A3, eight batteries",
        base,
        none,
        cheaper(base, none, "below A1").and(Goal.underSeconds(60, base.seconds())));
    Run lossless = solve(bench, "a4-lossless");
    row(table, "A4, lossless", lossless, none, cheaper(lossless, base, "below A3"));
    Run larger = solve(bench, "a5-double-capacity");
    row(table, "A5, double capacity", larger, none, cheaper(larger, base, "below A3"));
    Run twoChanges = solve(bench, "a6-two-changes");
    row(table, "A6, two mode changes", twoChanges, none, cheaper(base, twoChanges, "above A3"));
    Run leaky = solve(bench, "a7-double-self-discharge");
    row(table, "A7, double self-discharge", leaky, none, cheaper(base, leaky, "above A3"));
  }

  private static Run solve(Bench bench, String study) throws Exception {
    return bench.tercet("solve", bench.feeders("radial42/" + study + ".yaml")).run();
  }

  private static Goal cheaper(Run run, Run other, String text) {
    return new Goal(text, run.objective() < other.objective());
  }

  private static void row(Table table, String label, Run run, Run none, Goal goal) {
    table.row(
        label,
        run.status(),
        objective(run.objective()),
        rounded(100 * (1 - run.objective() / none.objective())) + "%",
        rounded(100 * run.summary().path("mip_gap").asDouble()) + "%",
        time(run.seconds()),
        goal.and(run.feasible()));
  }
}
