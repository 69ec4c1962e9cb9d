package org.tercet.internal.job.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tercet.internal.input.Place;
import org.tercet.internal.job.sweep.file.Axis;
import org.tercet.internal.job.sweep.file.AxisValue;
import org.tercet.internal.job.sweep.file.SweepFile;

class SampledRunsTest {
  private static SweepFile sweep(int... sizes) {
    List<Axis> axes =
        Arrays.stream(sizes)
            .mapToObj(
                size ->
                    new Axis(
                        "axis",
                        Place.NOWHERE,
                        Collections.nCopies(size, new AxisValue("1", List.of(), 0))))
            .toList();
    return new SweepFile(Path.of("sweep.yaml"), List.of(), List.of(), axes);
  }

  @Test
  void withTimeEveryRunComesOnceAndEveryValueEarly() {
    List<Integer> runs = new ArrayList<>();
    new SampledRuns(sweep(2, 3), Duration.ofDays(1)).forEachRemaining(runs::add);
    // Run 4 is the second value of both axes, and run 2 the third value of the last.
    assertThat(runs).containsExactly(0, 5, 4, 2, 1, 3);
  }

  @Test
  void withoutTimeOnlyAFewOfAMillionCome() {
    List<Integer> runs = new ArrayList<>();
    new SampledRuns(sweep(1000, 1000), Duration.ZERO).forEachRemaining(runs::add);
    assertThat(runs).hasSize(10).startsWith(0, 999_999, 1001);
  }
}
