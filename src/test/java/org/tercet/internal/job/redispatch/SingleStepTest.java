package org.tercet.internal.job.redispatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.tercet.internal.input.tree.Tree;
import org.tercet.internal.io.study.StudyReader;
import org.tercet.internal.job.redispatch.horizon.LoopSettings;
import org.tercet.internal.job.redispatch.horizon.Verdict;
import org.tercet.internal.job.redispatch.tick.Answer;
import org.tercet.internal.opf.Optimiser;
import org.tercet.internal.opf.search.OpfOptions;

/** A tick may end after one step only where a solve of the same problem finds nothing better. */
class SingleStepTest {
  private final AtomicInteger steps = new AtomicInteger();

  @Test
  void aDriftTakesOneStepToTheOptimum() {
    try (Loop loop = open()) {
      assertOptimal(
          loop,
          Map.of(
              "period",
              2,
              "energy_kwh",
              Map.of("es634", 290),
              "forecast",
              Map.of("load", List.of(0.6))));
      assertThat(steps).hasValue(1);
    }
  }

  @Test
  void seededDisturbancesOfAnySizeEndAtTheOptimum() {
    Random random = new Random(3);
    try (Loop loop = open()) {
      for (int period = 9; period <= 16; period++) {
        assertOptimal(
            loop,
            Map.of(
                "period",
                period,
                "energy_kwh",
                Map.of("es671", random.nextDouble(100, 600)),
                "forecast",
                Map.of(
                    "solar",
                    random.doubles(3).toArray(),
                    "price",
                    random.doubles(3, 0.02, 0.4).toArray())));
      }
    }
  }

  private Loop open() {
    OpfOptions counting = OpfOptions.DEFAULT.withListener(step -> steps.incrementAndGet());
    return Loop.open(
        StudyReader.read(Path.of("feeders/ieee13/day-ahead.yaml")),
        new LoopSettings(
            OptionalInt.empty(),
            false,
            Optional.empty(),
            Double.POSITIVE_INFINITY,
            () -> counting));
  }

  private void assertOptimal(Loop loop, Map<String, ?> line) {
    steps.set(0);
    Answer answer = loop.tick(Tree.of(line), System.nanoTime());
    double optimum = Optimiser.solve(answer.window(), OpfOptions.DEFAULT).outcome().objective();
    assertThat(answer.verdict()).isEqualTo(Verdict.CONVERGED);
    // Both searches for integers end at a gap of 0.01%.
    assertThat(answer.objective()).as("%s", line).isCloseTo(optimum, withinPercentage(0.01));
  }
}
