package org.tercet.benchmarks;

import static org.tercet.benchmarks.harness.Figures.megabytes;
import static org.tercet.benchmarks.harness.Figures.time;
import static org.tercet.benchmarks.harness.Figures.times;

import org.tercet.benchmarks.harness.Bench;
import org.tercet.benchmarks.harness.Benchmark;
import org.tercet.benchmarks.harness.Command.Run;
import org.tercet.benchmarks.harness.Goal;

/** What a hundred runs of a sweep cost beside one solve, both as whole commands. */
final class ManyRuns implements Benchmark {
  @Override
  public void run(Bench bench) throws Exception {
    Run solve = bench.tercet("solve", bench.feeders("ieee13/day-ahead.yaml")).median(5);
    Run sweep = bench.tercet("sweep", bench.feeders("ieee13/ahp-sweep.yaml")).median(3);
    int runs = sweep.summary().path("runs").asInt();
    int converged = sweep.summary().path("statuses").path("converged").asInt();
    double ratio = sweep.seconds() / solve.seconds();
    bench
        .table(
            "A sweep on IEEE 13", "Runs", "Peak memory", "`sweep`", "One `solve`", "Ratio", "Goal")
        .row(
            Integer.toString(runs),
            megabytes(sweep.peakBytes()),
            time(sweep.seconds()),
            time(solve.seconds()),
            times(ratio),
            Goal.atMostTimes(10, ratio).and(new Goal("all converged", converged == runs)));
  }
}
