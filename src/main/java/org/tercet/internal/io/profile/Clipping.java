package org.tercet.internal.io.profile;

import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tercet.internal.input.Numbers;
import org.tercet.internal.input.tree.Range;
import org.tercet.internal.text.Text;

/**
 * Values that a measurement's error put just outside what is possible, such as solar at -0.002, and
 * that were moved back.
 *
 * @param first the index of the first
 */
record Clipping(int first, String note) {
  /** Of the largest value. Anything further out is more likely a wrong unit or column. */
  private static final double SMALL_ERROR = 0.05;

  /**
   * Clips, in place, to a lower bound of 0 and an upper bound of 1. Empty if nothing was clipped.
   */
  static Optional<Clipping> apply(double[] values, BitSet used, Range range) {
    int[] outside = used.stream().filter(i -> !range.contains(values[i])).toArray();
    if (outside.length == 0 || range.min() != 0 || range.openBelow()) {
      return Optional.empty();
    }
    double scale =
        range.max() == 1
            ? 1
            : used.stream().mapToDouble(i -> values[i]).filter(range::contains).max().orElse(0);
    int[] near =
        IntStream.of(outside)
            .filter(
                i ->
                    values[i] < 0
                        ? values[i] >= -SMALL_ERROR * scale
                        : range.max() == 1 && values[i] <= 1 + SMALL_ERROR)
            .toArray();
    if (near.length == 0) {
      return Optional.empty();
    }
    String note =
        Text.count(near.length, "value")
            + " just "
            + (range.max() == 1 ? "outside 0 to 1" : "below 0")
            + " clipped, such as "
            + Numbers.text(values[near[0]]);
    IntStream.of(near).forEach(i -> values[i] = values[i] < 0 ? 0 : 1);
    return Optional.of(new Clipping(near[0], note));
  }
}
