package org.tercet.internal.input;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Pattern;

/** Numbers to and from the text of files and messages, the same in every locale. */
public final class Numbers {
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?+(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?+\\d++)?+");
  private static final MathContext DIGITS = new MathContext(9);

  private Numbers() {}

  /**
   * A finite decimal number, or NaN for anything else, such as Java's {@code 1d} or {@code 0x1p3}.
   */
  public static double parse(String text) {
    String bare = text.strip().replace('\u2212', '-');
    double value = DECIMAL.matcher(bare).matches() ? Double.parseDouble(bare) : Double.NaN;
    return Double.isFinite(value) ? value + 0.0 : Double.NaN;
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
