package org.tercet.internal.output.html;

import java.util.ArrayList;
import java.util.List;

/** Sets of values counted into the same round bins: the first as bars, the others as outlines. */
final class Histogram {
  private static final int FEWEST_BINS = 10;
  private static final int MOST_BINS = 45;

  private record Samples(String name, Ink ink, double[] values) {}

  private final List<Samples> sets = new ArrayList<>();

  /** Adds a set. NaN is not counted. */
  Histogram add(String name, Ink ink, double[] values) {
    sets.add(new Samples(name, ink, values));
    return this;
  }

  /** The chart, whose y axis is the percentage of each set that falls in a bin. */
  Chart chart(String title, String xAxis, String yAxis) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (Samples set : sets) {
      for (double value : set.values()) {
        if (Double.isFinite(value)) {
          low = Math.min(low, value);
          high = Math.max(high, value);
        }
      }
    }
    Chart chart = new Chart(title, xAxis, yAxis);
    if (low > high) {
      return chart;
    }
    double span = Math.max(high - low, Math.max(0.01 * Math.abs(high), 1e-9));
    double wanted =
        Math.max(FEWEST_BINS, Math.min(MOST_BINS, 2 * Math.sqrt(sets.get(0).values().length)));
    double width = roundUp(span / wanted);
    // A value that an optimiser holds on a round limit must not fall outside it by rounding.
    double slack = 0.01;
    double start = Math.floor(low / width + slack) * width;
    int bins = Math.max(1, (int) Math.ceil((high - start) / width - slack));
    // An empty bin at each end closes the outlines.
    chart.grid(start - width, width);
    for (Samples set : sets) {
      double[] shares = shares(set.values(), start, width, bins);
      chart.add(
          chart.isEmpty()
              ? Trace.bars(set.name(), set.ink(), shares)
              : Trace.steps(set.name(), set.ink(), shares));
    }
    return chart;
  }

  private static double[] shares(double[] values, double start, double width, int bins) {
    double[] shares = new double[bins + 2];
    int total = 0;
    for (double value : values) {
      if (Double.isFinite(value)) {
        shares[1 + Math.max(0, Math.min(bins - 1, (int) ((value - start) / width)))]++;
        total++;
      }
    }
    for (int bin = 1; bin <= bins; bin++) {
      shares[bin] *= 100.0 / total;
    }
    return shares;
  }

  /** The next of 1, 2, 2.5, 5 or 10 times a power of ten. */
  private static double roundUp(double width) {
    double power = Math.pow(10, Math.floor(Math.log10(width)));
    for (double factor : new double[] {1, 2, 2.5, 5}) {
      if (width <= factor * power) {
        return factor * power;
      }
    }
    return 10 * power;
  }
}
