package org.tercet.benchmarks;

import static org.tercet.benchmarks.harness.Figures.time;
import static org.tercet.benchmarks.harness.Figures.times;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.BiFunction;
import org.tercet.Measurement;
import org.tercet.Redispatch;
import org.tercet.RedispatchOptions;
import org.tercet.Study;
import org.tercet.Tick;
import org.tercet.benchmarks.harness.Bench;
import org.tercet.benchmarks.harness.Benchmark;
import org.tercet.benchmarks.harness.Goal;
import org.tercet.benchmarks.harness.Table;

/** The ticks of {@code redispatch} beside the solve of a fresh process. */
final class Ticks implements Benchmark {
  private static final int DAYS = 20;

  @Override
  public void run(Bench bench) throws Exception {
    Table table =
        bench.table(
            "Redispatch ticks",
            "Study",
            "Lines",
            "Fresh solve",
            "p50",
            "p99",
            "Fresh / p50",
            "Goal");
    measure(bench, table, "IEEE 13", bench.feeders("ieee13/day-ahead.yaml"));
    measure(bench, table, "IEEE 123", bench.shared(Inputs.IEEE123_DAY));
  }

  private static void measure(Bench bench, Table table, String name, Path file) throws Exception {
    double fresh = bench.tercet("solve", file).median(3).solveSeconds();
    Study study = Study.read(file);
    double[] disturbed = seconds(study, new Disturbances(file)::drift);
    row(table, name, "disturbed", fresh, disturbed);
    row(table, name, "as planned", fresh, seconds(study, (period, last) -> Measurement.at(period)));
  }

  /** Of the later half of the days, ascending. */
  private static double[] seconds(Study study, BiFunction<Integer, Tick, Measurement> lines) {
    double[] seconds = new double[DAYS * study.periods()];
    try (Redispatch loop =
        Redispatch.start(study, RedispatchOptions.defaults().withRepeats(true))) {
      for (int t = 0; t < seconds.length; t++) {
        Measurement line = lines.apply(t + 1, loop.plan());
        long start = System.nanoTime();
        loop.tick(line).json();
        seconds[t] = (System.nanoTime() - start) / 1e9;
      }
    }
    return Arrays.stream(seconds).skip(seconds.length / 2).sorted().toArray();
  }

  private static void row(Table table, String name, String lines, double fresh, double[] seconds) {
    double median = seconds[seconds.length / 2];
    double p99 = seconds[(int) Math.ceil(0.99 * seconds.length) - 1];
    table.row(
        name,
        lines,
        time(fresh),
        time(median),
        time(p99),
        times(fresh / median),
        Goal.atLeastTimes(10, fresh / median));
  }
}
