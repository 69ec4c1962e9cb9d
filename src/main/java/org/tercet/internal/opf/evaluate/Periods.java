package org.tercet.internal.opf.evaluate;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.tercet.internal.powerflow.Diverged;

/** Works through periods, in parallel when that pays, with the same result either way. */
final class Periods {
  /** Below this many nodes over all periods, handing out the work costs more than it saves. */
  private static final long PARALLEL_NODES = 2000;

  private Periods() {}

  /** Runs on the caller's fork-join pool. Of several diverging periods, the first is thrown. */
  static <T> List<T> map(int periods, int nodes, IntFunction<T> work) {
    IntStream all = IntStream.range(0, periods);
    List<Supplier<T>> done =
        ((long) periods * nodes < PARALLEL_NODES ? all : all.parallel())
            .mapToObj(t -> attempt(t, work))
            .toList();
    return done.stream().map(Supplier::get).toList();
  }

  private static <T> Supplier<T> attempt(int period, IntFunction<T> work) {
    try {
      T value = work.apply(period);
      return () -> value;
    } catch (Diverged diverged) {
      return () -> {
        throw new PeriodDiverged(period, diverged);
      };
    }
  }
}
