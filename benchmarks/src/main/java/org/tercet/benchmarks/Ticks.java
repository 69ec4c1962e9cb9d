package org.tercet.benchmarks;

import static org.tercet.benchmarks.harness.Figures.time;
import static org.tercet.benchmarks.harness.Figures.times;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.tercet.benchmarks.harness.Bench;
import org.tercet.benchmarks.harness.Benchmark;
import org.tercet.benchmarks.harness.Goal;
import org.tercet.benchmarks.harness.Table;
import org.tercet.benchmarks.harness.Timing;
import org.tercet.internal.io.study.StudyReader;
import org.tercet.internal.job.redispatch.Loop;
import org.tercet.internal.job.redispatch.horizon.LoopSettings;
import org.tercet.internal.job.redispatch.horizon.Verdict;
import org.tercet.internal.job.redispatch.line.Lines;
import org.tercet.internal.job.redispatch.report.AnswerLines;
import org.tercet.internal.job.redispatch.tick.Answer;
import org.tercet.internal.opf.Optimiser;
import org.tercet.internal.opf.search.OpfOptions;
import org.tercet.internal.result.Ending;
import org.tercet.internal.result.Result;
import org.tercet.internal.study.StudyModel;
import org.tercet.internal.text.Json;
import org.tercet.internal.text.Text;

/**
 * Each disturbed tick of {@code redispatch} beside a solve of the very same problem from nothing:
 * the same periods, state, forecasts and tolerance, in turn in one warm process.
 */
final class Ticks implements Benchmark {
  private static final int DAYS = 20;

  /** The loop's first plan warms the process, and these ticks lead up to the solar peak. */
  private static final int[] LARGE_PERIODS = {2, 6, 10};

  /** One tick and its solve. */
  private record TickTiming(
      double tickSeconds, double solveSeconds, double excess, boolean converged) {}

  @Override
  public void run(Bench bench) {
    Table table =
        bench.table(
            "Redispatch ticks",
            "Study",
            "Ticks",
            "Warm solve, p50",
            "Tick, p50",
            "Tick, p99",
            "Solve / tick, p50",
            "Objective above the solve's, mean",
            "Goal");
    int[] days = IntStream.rangeClosed(1, 24 * DAYS).toArray();
    row(table, "IEEE 13", 10, laterHalf(measure(bench.feeders("ieee13/day-ahead.yaml"), days)));
    row(table, "IEEE 123", 10, laterHalf(measure(bench.shared(Inputs.IEEE123_DAY), days)));
    row(
        table,
        "Ckt5, 1,372 homes",
        5,
        measure(bench.shared("studies/ckt5-homes-1372.yaml"), LARGE_PERIODS));
  }

  /** A tick's time runs from the text of its line to the text of its answer. */
  private static List<TickTiming> measure(Path file, int[] periods) {
    StudyModel study = StudyReader.read(file);
    Disturbances disturbances = new Disturbances(study);
    LoopSettings settings =
        new LoopSettings(
            OptionalInt.empty(),
            true,
            Optional.empty(),
            Double.POSITIVE_INFINITY,
            () -> OpfOptions.DEFAULT);
    List<TickTiming> timings = new ArrayList<>();
    try (Loop loop = Loop.open(study, settings)) {
      for (int period : periods) {
        String line = Json.line(disturbances.drift(period, loop.standing()));
        double tickSeconds =
            Timing.seconds(() -> AnswerLines.of(loop.tick(Lines.parse(line), System.nanoTime())));
        Answer tick = loop.standing();
        long start = System.nanoTime();
        Result solved =
            Optimiser.solve(
                tick.window(), OpfOptions.DEFAULT.withTolerance(LoopSettings.TOLERANCE));
        double solveSeconds = (System.nanoTime() - start) / 1e9;
        double excess =
            (tick.objective() - solved.outcome().objective())
                / Math.abs(solved.outcome().objective());
        timings.add(
            new TickTiming(
                tickSeconds,
                solveSeconds,
                excess,
                tick.verdict() == Verdict.CONVERGED || solved.ending() != Ending.CONVERGED));
      }
    }
    return timings;
  }

  private static List<TickTiming> laterHalf(List<TickTiming> timings) {
    return timings.subList(timings.size() / 2, timings.size());
  }

  private static void row(Table table, String name, double goal, List<TickTiming> timings) {
    double[] ticks = timings.stream().mapToDouble(TickTiming::tickSeconds).toArray();
    double[] solves = timings.stream().mapToDouble(TickTiming::solveSeconds).toArray();
    double ratio =
        Timing.percentile(
            50,
            timings.stream()
                .mapToDouble(each -> each.solveSeconds() / each.tickSeconds())
                .toArray());
    double excess = timings.stream().mapToDouble(TickTiming::excess).average().orElseThrow();
    table.row(
        name,
        timings.size(),
        time(Timing.percentile(50, solves)),
        time(Timing.percentile(50, ticks)),
        time(Timing.percentile(99, ticks)),
        times(ratio),
        Text.fixed(100 * excess, 4) + "%",
        Goal.atLeastTimes(goal, ratio)
            .and(
                new Goal(
                    "converged wherever the solve did",
                    timings.stream().allMatch(TickTiming::converged))));
  }
}
