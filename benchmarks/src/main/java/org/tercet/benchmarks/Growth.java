package org.tercet.benchmarks;

import static org.tercet.benchmarks.harness.Figures.megabytes;
import static org.tercet.benchmarks.harness.Figures.time;
import static org.tercet.benchmarks.harness.Figures.times;

import org.tercet.benchmarks.harness.Bench;
import org.tercet.benchmarks.harness.Benchmark;
import org.tercet.benchmarks.harness.Goal;
import org.tercet.benchmarks.harness.LiveHeap;
import org.tercet.benchmarks.harness.Table;
import org.tercet.benchmarks.harness.Timing;
import org.tercet.io.study.StudyReader;
import org.tercet.opf.Optimiser;
import org.tercet.opf.Options;
import org.tercet.result.Ending;
import org.tercet.result.Result;
import org.tercet.study.Study;

/** How the time and memory of a warm solve grow with nodes, periods and devices. */
final class Growth implements Benchmark {
  private static final int SECTIONS = 50;
  private static final int PERIODS = 24;

  private record Cost(GeneratedFeeder size, Result result, double seconds, double bytes) {}

  @Override
  public void run(Bench bench) throws Exception {
    Table table =
        bench.table(
            "Growth on generated feeders",
            "Nodes",
            "Periods",
            "Devices",
            "Iterations",
            "Time",
            "Growth",
            "Goal",
            "Peak live heap",
            "Growth",
            "Goal");
    Cost base = measure(bench, new GeneratedFeeder(SECTIONS, PERIODS, 1), 12);
    row(table, base, base, false);
    for (int factor : new int[] {3, 10}) {
      row(
          table,
          measure(bench, new GeneratedFeeder(factor * SECTIONS, PERIODS, 1), 3),
          base,
          factor == 10);
    }
    for (int factor : new int[] {3, 10}) {
      row(
          table,
          measure(bench, new GeneratedFeeder(SECTIONS, factor * PERIODS, 1), 3),
          base,
          factor == 10);
    }
    for (int factor : new int[] {3, 10}) {
      row(table, measure(bench, new GeneratedFeeder(SECTIONS, PERIODS, factor), 3), base, false);
    }
  }

  private static Cost measure(Bench bench, GeneratedFeeder size, double budgetSeconds)
      throws Exception {
    Study study = StudyReader.read(size.write(bench.newFolder()));
    Result[] last = new Result[1];
    double seconds =
        Timing.warmSeconds(budgetSeconds, () -> last[0] = Optimiser.solve(study, Options.DEFAULT));
    double bytes = LiveHeap.peakBytes(seconds, () -> Optimiser.solve(study, Options.DEFAULT));
    return new Cost(size, last[0], seconds, bytes);
  }

  private static void row(Table table, Cost cost, Cost base, boolean judged) {
    double slower = cost.seconds / base.seconds;
    double larger = cost.bytes / base.bytes;
    Goal converged = new Goal("converged", cost.result.ending() == Ending.CONVERGED);
    table.row(
        cost.size.nodes(),
        cost.size.periods(),
        cost.size.devices(),
        cost.result.iterations().size(),
        time(cost.seconds),
        times(slower),
        (judged ? Goal.atMostTimes(15, slower) : Goal.NONE).and(converged),
        megabytes(cost.bytes),
        times(larger),
        judged ? Goal.atMostTimes(12, larger) : Goal.NONE);
  }
}
