package org.tercet.internal.output.html;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;

/** Shortens long series to one value for each {@code stride} of them, keeping what the eye sees. */
final class Thinning {
  private Thinning() {}

  /** The lowest and highest of every two strides, in their own order, so that no peak is lost. */
  static double[] extremes(double[] values, int stride) {
    if (stride == 1) {
      return values;
    }
    double[] kept = new double[2 * groups(values.length, 2 * stride)];
    for (int group = 0; group < kept.length; group += 2) {
      int low = group * stride;
      int high = low;
      for (int i = low; i < Math.min(values.length, (group + 2) * stride); i++) {
        low = values[i] < values[low] || Double.isNaN(values[low]) ? i : low;
        high = values[i] > values[high] || Double.isNaN(values[high]) ? i : high;
      }
      kept[group] = values[Math.min(low, high)];
      kept[group + 1] = values[Math.max(low, high)];
    }
    return kept;
  }

  /** Means keep the area under bars, and stacks that add up. */
  static double[] means(double[] values, int stride) {
    double[] sums = folded(values, stride, Double::sum);
    for (int group = 0; group < sums.length; group++) {
      sums[group] /= Math.min(stride, values.length - group * stride);
    }
    return sums;
  }

  /** Combines the numbers of each stride; NaN where it has none. */
  static double[] folded(double[] values, int stride, DoubleBinaryOperator combine) {
    double[] kept = new double[groups(values.length, stride)];
    Arrays.fill(kept, Double.NaN);
    for (int i = 0; i < values.length; i++) {
      double sofar = kept[i / stride];
      if (!Double.isNaN(values[i])) {
        kept[i / stride] =
            Double.isNaN(sofar) ? values[i] : combine.applyAsDouble(sofar, values[i]);
      }
    }
    return kept;
  }

  private static int groups(int length, int size) {
    return (length + size - 1) / size;
  }
}
