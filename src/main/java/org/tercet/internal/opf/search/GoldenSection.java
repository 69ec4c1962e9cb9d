package org.tercet.internal.opf.search;

import java.util.function.BooleanSupplier;
import java.util.function.DoubleFunction;

/** Finds the least of a function on [0, 1] by golden-section search. */
public final class GoldenSection {
  private static final double RATIO = (Math.sqrt(5) - 1) / 2;

  /** The bracket closes to this share of its far end, so short steps are found as well as long. */
  private static final double PRECISION = 0.2;

  private static final double SHORTEST = 1e-3;

  private GoldenSection() {}

  /** A fraction that was tried, with what the caller worked out for it. */
  public record LinePoint<T>(double fraction, T point, double value) {}

  /** The best sample strictly between the ends. */
  public static <T> LinePoint<T> minimise(
      DoubleFunction<LinePoint<T>> sample, BooleanSupplier stop) {
    double low = 0;
    double high = 1;
    LinePoint<T> near = sample.apply(1 - RATIO);
    LinePoint<T> far = sample.apply(RATIO);
    while (high - low > PRECISION * high && high > SHORTEST && !stop.getAsBoolean()) {
      if (near.value() <= far.value()) {
        high = far.fraction();
        far = near;
        near = sample.apply(high - RATIO * (high - low));
      } else {
        low = near.fraction();
        near = far;
        far = sample.apply(low + RATIO * (high - low));
      }
    }
    return near.value() <= far.value() ? near : far;
  }
}
