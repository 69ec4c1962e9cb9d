package org.tercet.internal.io.timeline;

import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** How far apart some times lie, whatever their order. */
final class Spacing {
  private Spacing() {}

  /** The steps between neighbours that differ, shortest first. */
  static long[] steps(long[] millis) {
    long[] sorted = LongStream.of(millis).sorted().toArray();
    return IntStream.range(1, sorted.length)
        .mapToLong(i -> sorted[i] - sorted[i - 1])
        .filter(step -> step > 0)
        .sorted()
        .toArray();
  }

  /** The commonest step, and the shortest of several; 0 if all times are the same. */
  static long usual(long[] millis) {
    long[] steps = steps(millis);
    long usual = 0;
    int most = 0;
    int run = 0;
    for (int i = 0; i < steps.length; i++) {
      run = i > 0 && steps[i] == steps[i - 1] ? run + 1 : 1;
      if (run > most) {
        most = run;
        usual = steps[i];
      }
    }
    return usual;
  }
}
