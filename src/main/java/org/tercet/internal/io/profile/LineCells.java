package org.tercet.internal.io.profile;

import java.util.AbstractList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.input.Numbers;

/**
 * The cells of one line, cut from the file's text only when asked for, since a year of rows has
 * millions.
 */
final class LineCells extends AbstractList<String> {
  private final String text;

  /** Where each cell begins, and then where one more would. */
  private final int[] starts;

  private LineCells(String text, int[] starts) {
    this.text = text;
    this.starts = starts;
  }

  /** Null if a quote does anything but enclose a whole cell, as when it spans lines. */
  static @Nullable LineCells of(String text, int from, int to, char delimiter, int expectedCells) {
    int[] starts = new int[expectedCells + 1];
    int count = 0;
    starts[count++] = from;
    for (int i = from; i <= to; i++) {
      char c = i < to ? text.charAt(i) : delimiter;
      if (c == delimiter) {
        starts = count < starts.length ? starts : Arrays.copyOf(starts, 2 * count);
        starts[count++] = i + 1;
      } else if (c == '"') {
        int close = text.indexOf('"', i + 1);
        if (i != starts[count - 1]
            || close < 0
            || close >= to
            || (close + 1 < to && text.charAt(close + 1) != delimiter)) {
          return null;
        }
        i = close;
      }
    }
    return new LineCells(text, count == starts.length ? starts : Arrays.copyOf(starts, count));
  }

  @Override
  public String get(int index) {
    int from = starts[index];
    int to = starts[index + 1] - 1;
    int quote = from < to && text.charAt(from) == '"' ? 1 : 0;
    return ProfileRow.trimmed(text.substring(from + quote, to - quote));
  }

  /** As {@link Numbers#parse} reads the cell, mostly without cutting it out. */
  double number(int index) {
    double plain = Numbers.parsePlain(text, starts[index], starts[index + 1] - 1);
    return Double.isNaN(plain) ? Numbers.parse(get(index)) : plain;
  }

  @Override
  public int size() {
    return starts.length - 1;
  }
}
