package org.tercet.benchmarks;

import static org.tercet.benchmarks.harness.Figures.megabytes;
import static org.tercet.benchmarks.harness.Figures.objective;
import static org.tercet.benchmarks.harness.Figures.rounded;
import static org.tercet.benchmarks.harness.Figures.time;
import static org.tercet.benchmarks.harness.Figures.times;

import org.tercet.benchmarks.harness.Bench;
import org.tercet.benchmarks.harness.Benchmark;
import org.tercet.benchmarks.harness.Command.Run;
import org.tercet.benchmarks.harness.Goal;
import org.tercet.benchmarks.harness.Table;
import org.tercet.benchmarks.harness.Timing;

/** The 8500-node day as a whole command in a 2 GB heap, beside 24 power flows in OpenDSS. */
final class LargeDay implements Benchmark {
  @Override
  public void run(Bench bench) throws Exception {
    Run run =
        bench.tercet("solve", bench.shared(Inputs.IEEE8500_DAY)).withJavaOptions("-Xmx2g").run();
    double savedPercent = 100 * (1 - run.objective() / Inputs.IEEE8500_IDLE);
    Table table = bench.table("The 8500-node day in a 2 GB heap", "Figure", "Measured", "Goal");
    table.row("Status", run.status(), run.converged());
    table.row("Objective", objective(run.objective()), Goal.NONE);
    table.row(
        "Under idle",
        rounded(savedPercent) + "%",
        new Goal("≥ 2%", savedPercent >= 2).and(run.converged()));
    table.row("Peak memory", megabytes(run.peakBytes()), Goal.NONE);
    table.row("Solving", time(run.solveSeconds()), Goal.NONE);
    table.row("Whole command", time(run.seconds()), Goal.NONE);

    OpenDss peer =
        new OpenDss(bench.openDssLibrary(), bench.shared(Inputs.IEEE8500), LoadDay.TOLERANCE_PU);
    double flows = Timing.warmSeconds(3, () -> peer.solveAll(LoadDay.MULTIPLIERS));
    double ratio = run.seconds() / flows;
    table.row("24 plain power flows in OpenDSS", time(flows), Goal.NONE);
    table.row(
        "Whole command over those", times(ratio), Goal.atMostTimes(60, ratio).and(run.converged()));
  }
}
