package org.tercet.benchmarks.harness;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as the tables show them. */
public final class Figures {
  private Figures() {}

  public static String time(double seconds) {
    return seconds < 1 ? rounded(seconds * 1e3) + " ms" : rounded(seconds) + " s";
  }

  public static String times(double ratio) {
    return rounded(ratio) + "×";
  }

  public static String megabytes(double bytes) {
    return rounded(bytes / 1e6) + " MB";
  }

  public static String objective(double value) {
    return String.format(Locale.ROOT, "%.3f", value);
  }

  /** To three significant digits. */
  public static String rounded(double value) {
    return new BigDecimal(value).round(new MathContext(3)).toPlainString();
  }

  static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
