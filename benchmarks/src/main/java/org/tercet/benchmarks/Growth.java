package org.tercet.benchmarks;

import static org.tercet.benchmarks.harness.Figures.megabytes;
import static org.tercet.benchmarks.harness.Figures.time;
import static org.tercet.benchmarks.harness.Figures.times;

import java.util.ArrayList;
import java.util.List;
import org.tercet.benchmarks.harness.Bench;
import org.tercet.benchmarks.harness.Benchmark;
import org.tercet.benchmarks.harness.Goal;
import org.tercet.benchmarks.harness.LiveHeap;
import org.tercet.benchmarks.harness.Table;
import org.tercet.benchmarks.harness.Timing;
import org.tercet.internal.io.study.StudyReader;
import org.tercet.internal.opf.Optimiser;
import org.tercet.internal.opf.search.OpfOptions;
import org.tercet.internal.result.Ending;
import org.tercet.internal.result.Result;
import org.tercet.internal.study.StudyModel;

/** How the time and memory of a warm solve grow with nodes, periods and devices. */
final class Growth implements Benchmark {
  private static final int SECTIONS = 50;
  private static final int PERIODS = 24;
  private static final List<GeneratedFeeder> LARGER =
      List.of(
          new GeneratedFeeder(3 * SECTIONS, PERIODS, 1),
          new GeneratedFeeder(10 * SECTIONS, PERIODS, 1),
          new GeneratedFeeder(SECTIONS, 3 * PERIODS, 1),
          new GeneratedFeeder(SECTIONS, 10 * PERIODS, 1),
          new GeneratedFeeder(SECTIONS, PERIODS, 3),
          new GeneratedFeeder(SECTIONS, PERIODS, 10));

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
    GeneratedFeeder usual = new GeneratedFeeder(SECTIONS, PERIODS, 1);
    measure(bench, usual, 8);
    List<Cost> larger = new ArrayList<>();
    for (GeneratedFeeder size : LARGER) {
      larger.add(measure(bench, size, 3));
    }
    // Last, when the JVM is warmest: a slow base would flatter every ratio.
    Cost base = measure(bench, usual, 4);
    row(table, base, base);
    larger.forEach(cost -> row(table, cost, base));
  }

  private static Cost measure(Bench bench, GeneratedFeeder size, double budgetSeconds)
      throws Exception {
    StudyModel study = StudyReader.read(size.write(bench.newFolder()));
    Result[] last = new Result[1];
    double seconds =
        Timing.warmSeconds(
            budgetSeconds, () -> last[0] = Optimiser.solve(study, OpfOptions.DEFAULT));
    double bytes = LiveHeap.peakBytes(seconds, () -> Optimiser.solve(study, OpfOptions.DEFAULT));
    return new Cost(size, last[0], seconds, bytes);
  }

  private static void row(Table table, Cost cost, Cost base) {
    boolean manyDevices = cost.size.devices() == 10 * base.size.devices();
    boolean judged =
        manyDevices || cost.size.sections() == 10 * SECTIONS || cost.size.periods() == 10 * PERIODS;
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
        (judged ? Goal.atMostTimes(manyDevices ? 12 : 15, slower) : Goal.NONE).and(converged),
        megabytes(cost.bytes),
        times(larger),
        judged ? Goal.atMostTimes(12, larger).and(converged) : Goal.NONE);
  }
}
