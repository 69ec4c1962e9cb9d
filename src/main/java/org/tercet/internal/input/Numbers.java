package org.tercet.internal.input;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Pattern;

/** Numbers to and from the text of files and messages, the same in every locale. */
public final class Numbers {
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?+(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?+\\d++)?+");
  private static final MathContext DIGITS = new MathContext(9);

  private static final int EXACT_DIGITS = 15;

  private Numbers() {}

  /**
   * A finite decimal number, or NaN for anything else, such as Java's {@code 1d} or {@code 0x1p3}.
   */
  public static double parse(String text) {
    double plain = parsePlain(text, 0, text.length());
    if (!Double.isNaN(plain)) {
      return plain;
    }
    String bare = text.strip().replace('\u2212', '-');
    double value = DECIMAL.matcher(bare).matches() ? Double.parseDouble(bare) : Double.NaN;
    return Double.isFinite(value) ? value + 0.0 : Double.NaN;
  }

  /**
   * A quick way for nearly every cell of a large file; NaN for the rest. Up to 15 digits and their
   * power of ten are both exact, so one division rounds correctly.
   */
  public static double parsePlain(String text, int from, int to) {
    int start = from < to && text.charAt(from) == '-' ? from + 1 : from;
    if (to == start || to - start > EXACT_DIGITS) {
      return Double.NaN;
    }
    long digits = 0;
    long divisor = 1;
    boolean point = false;
    for (int i = start; i < to; i++) {
      char c = text.charAt(i);
      if (c >= '0' && c <= '9') {
        digits = 10 * digits + (c - '0');
        divisor *= point ? 10 : 1;
      } else if (c == '.' && !point && i > start) {
        point = true;
      } else {
        return Double.NaN;
      }
    }
    return (double) (start == from ? digits : -digits) / divisor;
  }

  /** At most nine significant digits, with no trailing zeros. */
  public static String text(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value, DIGITS).stripTrailingZeros();
    return Math.abs(rounded.scale()) > 15 ? rounded.toString() : rounded.toPlainString();
  }
}
