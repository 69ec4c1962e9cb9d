package org.tercet.benchmarks;

import static org.tercet.benchmarks.harness.Figures.time;
import static org.tercet.benchmarks.harness.Figures.times;

import java.nio.file.Path;
import org.tercet.benchmarks.harness.Bench;
import org.tercet.benchmarks.harness.Benchmark;
import org.tercet.benchmarks.harness.Goal;
import org.tercet.benchmarks.harness.Table;
import org.tercet.benchmarks.harness.Timing;
import org.tercet.internal.io.feeder.FeederFiles;

/** 24 power flows on one thread, beside OpenDSS at the same tolerance and from the same start. */
final class BesideOpenDss implements Benchmark {
  @Override
  public void run(Bench bench) {
    Path library = bench.openDssLibrary();
    Table table =
        bench.table(
            "24 power flows beside OpenDSS",
            "Feeder",
            "Tercet",
            "Iterations",
            "OpenDSS",
            "Iterations",
            "Faster by",
            "Goal");
    compare(table, "IEEE 123", bench.shared(Inputs.IEEE123), library);
    compare(table, "IEEE 8500", bench.shared(Inputs.IEEE8500), library);
  }

  private static void compare(Table table, String label, Path feeder, Path library) {
    LoadDay ours = new LoadDay(FeederFiles.read(feeder));
    OpenDss peer = new OpenDss(library, feeder, LoadDay.TOLERANCE_PU);
    double[] seconds = Timing.inTurn(8, ours::solveAll, () -> peer.solveAll(LoadDay.MULTIPLIERS));
    double ratio = seconds[1] / seconds[0];
    Goal agree = new Goal("same import", Math.abs(ours.importKw() / peer.importKw() - 1) < 1e-5);
    table.row(
        label,
        time(seconds[0]),
        ours.solveAll(),
        time(seconds[1]),
        peer.solveAll(LoadDay.MULTIPLIERS),
        times(ratio),
        Goal.atLeastTimes(2, ratio).and(agree));
  }
}
