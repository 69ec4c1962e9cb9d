package org.tercet.benchmarks;

import static org.tercet.benchmarks.harness.Figures.objective;
import static org.tercet.benchmarks.harness.Figures.time;
import static org.tercet.benchmarks.harness.Figures.times;

import java.nio.file.Path;
import org.tercet.benchmarks.harness.Bench;
import org.tercet.benchmarks.harness.Benchmark;
import org.tercet.benchmarks.harness.Goal;
import org.tercet.benchmarks.harness.Table;
import org.tercet.benchmarks.harness.Timing;
import org.tercet.benchmarks.ipopt.Ipopt;
import org.tercet.internal.io.study.StudyReader;
import org.tercet.internal.opf.Optimiser;
import org.tercet.internal.opf.search.OpfOptions;
import org.tercet.internal.result.Outcome;
import org.tercet.internal.study.StudyModel;

/** A warm solve, integers and all, beside Ipopt on the same study with those integers given. */
final class BesideIpopt implements Benchmark {
  /** Beyond this for one solve by Ipopt, a few rounds warm the compiler well enough. */
  private static final double LONG_SECONDS = 10;

  @Override
  public void run(Bench bench) {
    Table table =
        bench.table(
            "A day's schedule beside Ipopt",
            "Study",
            "Solver",
            "Iterations",
            "Objective",
            "Time",
            "Faster by",
            "Goal");
    compare(table, "IEEE 13", bench.feeders("ieee13/day-ahead.yaml"), Inputs.IEEE13_OPTIMUM, 3);
    compare(table, "IEEE 123", bench.shared(Inputs.IEEE123_DAY), Inputs.IEEE123_OPTIMUM, 3);
    compare(
        table, "Ckt5, 137 homes", bench.shared(Inputs.homes(137)), Inputs.HOMES_137_OPTIMUM, 10);
  }

  private static void compare(
      Table table, String label, Path file, double optimum, double timesAsFast) {
    StudyModel study = StudyReader.read(file);
    var result = Optimiser.solve(study, OpfOptions.DEFAULT);
    Outcome ours = result.outcome();
    Ipopt.Answer peer = new Ipopt(study, ours).fastest();
    double[] seconds =
        Timing.inTurn(
            peer.seconds() < LONG_SECONDS ? 12 : 4,
            () -> Optimiser.solve(study, OpfOptions.DEFAULT),
            () -> Optimiser.solve(study, OpfOptions.DEFAULT.withThreads(1)));
    table.row(
        label,
        "Ipopt, " + peer.variables() + " variables",
        peer.iterations(),
        objective(peer.objective()),
        time(peer.seconds()),
        "",
        Goal.withinPercent(0.01, optimum, peer.objective()));
    double ratio = peer.seconds() / seconds[0];
    table.row(
        "",
        "Tercet",
        result.iterations().size(),
        objective(ours.objective()),
        time(seconds[0]),
        times(ratio),
        Goal.withinPercent(0.01, optimum, ours.objective())
            .and(Goal.atLeastTimes(timesAsFast, ratio)));
    table.row(
        "",
        "Tercet on one thread",
        "",
        "",
        time(seconds[1]),
        times(peer.seconds() / seconds[1]),
        Goal.NONE);
  }
}
