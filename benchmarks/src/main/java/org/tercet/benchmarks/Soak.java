package org.tercet.benchmarks;

import static org.tercet.benchmarks.harness.Figures.megabytes;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.tercet.benchmarks.harness.Bench;
import org.tercet.benchmarks.harness.Benchmark;
import org.tercet.benchmarks.harness.Goal;
import org.tercet.benchmarks.harness.LiveHeap;
import org.tercet.benchmarks.harness.Machine;
import org.tercet.benchmarks.harness.Table;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.io.study.StudyReader;
import org.tercet.internal.job.redispatch.Loop;
import org.tercet.internal.job.redispatch.horizon.LoopSettings;
import org.tercet.internal.job.redispatch.line.Lines;
import org.tercet.internal.job.redispatch.tick.Answer;
import org.tercet.internal.opf.search.OpfOptions;
import org.tercet.internal.study.StudyModel;
import org.tercet.internal.text.Json;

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
    StudyModel study = StudyReader.read(bench.feeders("ieee13/day-ahead.yaml"));
    Disturbances disturbances = new Disturbances(study);
    LoopSettings settings =
        new LoopSettings(
            OptionalInt.empty(),
            true,
            Optional.of(bench.newFolder().resolve("state.json")),
            Double.POSITIVE_INFINITY,
            () -> OpfOptions.DEFAULT);
    Map<String, Integer> counts = new HashMap<>();
    long firstHeap = 0;
    long firstResident = 0;
    try (Loop loop = Loop.open(study, settings)) {
      int period = 0;
      for (int tick = 1; tick <= ROWS * TICKS_A_ROW; tick++) {
        period = disturbances.nextPeriod(period);
        String line = Json.line(disturbances.storm(period, loop.standing()));
        counts.merge(kind(loop, line), 1, Integer::sum);
        if (tick % TICKS_A_ROW == 0) {
          long heap = LiveHeap.afterCollection();
          long resident = Machine.residentBytes();
          firstHeap = tick == TICKS_A_ROW ? heap : firstHeap;
          firstResident = tick == TICKS_A_ROW ? resident : firstResident;
          table.row(
              tick,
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
  private static String kind(Loop loop, String line) {
    Answer tick;
    try {
      tick = loop.tick(Lines.parse(line), System.nanoTime());
    } catch (BadInput refused) {
      return "failed";
    }
    return switch (tick.verdict()) {
      case CONVERGED -> "converged";
      case INFEASIBLE -> "infeasible";
      case FEASIBLE, FALLBACK ->
          tick.notes().stream().anyMatch(note -> note.contains("deadline")) ? "late" : "failed";
    };
  }
}
