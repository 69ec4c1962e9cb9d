package org.tercet.internal.io.timeline;

import java.util.Arrays;
import java.util.BitSet;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Place;

/**
 * What share of each period each row makes up. A period takes the mean over its own time, which
 * keeps the energy; in a gap, that of the line between the rows on each side.
 */
public final class RowShares {
  /**
   * Far more than a year of minutes. Only weeks of a finely sampled day that repeats can reach it.
   */
  private static final int MOST_SHARES = 20_000_000;

  private final Timeline timeline;
  private final long stepMillis;

  /** Where each period's rows begin in {@code rows} and {@code shares}. */
  private final int[] first;

  private int[] rows = new int[16];
  private double[] shares = new double[16];
  private int size;
  private long gapMillis;

  /** Takes the periods' starts in the timeline's own time. It must cover them, or repeat daily. */
  public RowShares(Timeline timeline, long[] fromMillis, long stepMillis, Place file) {
    this.timeline = timeline;
    this.stepMillis = stepMillis;
    first = new int[fromMillis.length + 1];
    long span = timeline.endMillis() - timeline.firstMillis();
    for (int period = 0; period < fromMillis.length; period++) {
      long from =
          timeline.firstMillis() + Math.floorMod(fromMillis[period] - timeline.firstMillis(), span);
      for (long left = stepMillis; left > 0; from = timeline.firstMillis()) {
        long to = Math.min(from + left, timeline.endMillis());
        addBetween(from, to);
        left -= to - from;
      }
      if (size > MOST_SHARES) {
        throw new BadInput(file, "its rows are too fine to repeat over so long a study");
      }
      first[period + 1] = size;
    }
  }

  private void addBetween(long from, long to) {
    int found = Arrays.binarySearch(timeline.starts, from);
    for (int i = found >= 0 ? found : -found - 2;
        i < timeline.rows.length && timeline.starts[i] < to;
        i++) {
      add(i, (double) (Math.min(to, timeline.ends[i]) - Math.max(from, timeline.starts[i])));
      long gapFrom = Math.max(from, timeline.ends[i]);
      long gapTo = i + 1 < timeline.rows.length ? Math.min(to, timeline.starts[i + 1]) : gapFrom;
      if (gapTo > gapFrom) {
        double ofNext =
            ((gapFrom + gapTo) / 2.0 - timeline.middle(i))
                / (timeline.middle(i + 1) - timeline.middle(i));
        add(i, (1 - ofNext) * (gapTo - gapFrom));
        add(i + 1, ofNext * (gapTo - gapFrom));
        gapMillis += gapTo - gapFrom;
      }
    }
  }

  private void add(int interval, double millis) {
    if (millis > 0) {
      if (size == rows.length) {
        rows = Arrays.copyOf(rows, 2 * size);
        shares = Arrays.copyOf(shares, 2 * size);
      }
      rows[size] = timeline.rows[interval];
      shares[size++] = millis / stepMillis;
    }
  }

  public Timeline timeline() {
    return timeline;
  }

  /** The rows that some period draws on. */
  public BitSet usedRows() {
    BitSet used = new BitSet();
    Arrays.stream(rows, 0, size).forEach(used::set);
    return used;
  }

  /** How many rows the gaps within the periods stand for. */
  public long missingRows() {
    return (gapMillis + timeline.stepMillis() - 1) / timeline.stepMillis();
  }

  /** Each period's mean of a column that is given by row. */
  public double[] means(double[] values) {
    double[] means = new double[first.length - 1];
    for (int period = 0; period < means.length; period++) {
      // Summing differences keeps a constant exact.
      double base = values[rows[first[period]]];
      double change = 0;
      for (int i = first[period] + 1; i < first[period + 1]; i++) {
        change += shares[i] * (values[rows[i]] - base);
      }
      means[period] = base + change;
    }
    return means;
  }
}
