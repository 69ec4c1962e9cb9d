package org.tercet.benchmarks;

import static org.tercet.benchmarks.harness.Figures.megabytes;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.tercet.Redispatch;
import org.tercet.RedispatchOptions;
import org.tercet.Study;
import org.tercet.Tick;
import org.tercet.benchmarks.harness.Bench;
import org.tercet.benchmarks.harness.Benchmark;
import org.tercet.benchmarks.harness.Goal;
import org.tercet.benchmarks.harness.LiveHeap;
import org.tercet.benchmarks.harness.Machine;
import org.tercet.benchmarks.harness.Table;

/** One loop with a state file through 10,000 stormy ticks, for failures and for leaks. */
final class Soak implements Benchmark {
  private static final int ROWS = 5;
  private static final int TICKS_A_ROW = 2000;

  @Override
  public void run(Bench bench) throws Exception {
    Table table =
        bench.table(
            "Redispatch soak on IEEE 13",
            "Ticks",
            "Converged",
            "Infeasible",
            "Cut by deadline",
            "Failed",
            "Live heap",
            "Resident",
            "Goal");
    Path file = bench.feeders("ieee13/day-ahead.yaml");
    Disturbances disturbances = new Disturbances(file);
    RedispatchOptions options =
        RedispatchOptions.defaults()
            .withRepeats(true)
            .withStateFile(bench.newFolder().resolve("state.json"));
    Map<String, Integer> counts = new HashMap<>();
    long firstHeap = 0;
    long firstResident = 0;
    try (Redispatch loop = Redispatch.start(Study.read(file), options)) {
      for (int period = 1; period <= ROWS * TICKS_A_ROW; period++) {
        counts.merge(kind(loop.tick(disturbances.storm(period, loop.plan()))), 1, Integer::sum);
        if (period % TICKS_A_ROW == 0) {
          long heap = LiveHeap.afterCollection();
          long resident = Machine.residentBytes();
          firstHeap = period == TICKS_A_ROW ? heap : firstHeap;
          firstResident = period == TICKS_A_ROW ? resident : firstResident;
          table.row(
              period,
              counts.getOrDefault("converged", 0),
              counts.getOrDefault("infeasible", 0),
              counts.getOrDefault("late", 0),
              counts.getOrDefault("failed", 0),
              megabytes(heap),
              megabytes(resident),
              new Goal("none failed", !counts.containsKey("failed"))
                  .and(
                      new Goal(
                          "memory within 10% of the first row",
                          heap <= 1.1 * firstHeap && resident <= 1.1 * firstResident)));
        }
      }
    }
  }

  /** Only a deadline excuses a solver that does not finish. */
  private static String kind(Tick tick) {
    return switch (tick.status()) {
      case CONVERGED -> "converged";
      case INFEASIBLE -> "infeasible";
      case FEASIBLE, FALLBACK -> tick.notes().get(0).contains("deadline") ? "late" : "failed";
    };
  }
}
