package org.tercet.internal.output.html;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/** Numbers as a page shows them, the same in every locale. The CSV files keep the full digits. */
public final class PageNumbers {
  private static final String NONE = "–";
  private static final double NOISE = 1e-9;

  private PageNumbers() {}

  /** Five significant digits or the whole number, with thousands marked: 1,118.2 or 0.42013. */
  public static String text(double value) {
    return fixed(value, decimals(value));
  }

  /** How many decimals {@link #text} shows. */
  static int decimals(double value) {
    if (!Double.isFinite(value) || Math.abs(value) < NOISE) {
      return 0;
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(5)).stripTrailingZeros();
    return Math.min(9, Math.max(0, rounded.scale()));
  }

  /** With just so many decimals. */
  public static String fixed(double value, int decimals) {
    if (!Double.isFinite(value)) {
      return NONE;
    }
    BigDecimal rounded = new BigDecimal(value).setScale(decimals, RoundingMode.HALF_UP);
    StringBuilder digits = new StringBuilder(rounded.abs().toPlainString());
    int whole = digits.length() - (decimals > 0 ? decimals + 1 : 0);
    for (int at = whole - 3; at > 0; at -= 3) {
      digits.insert(at, ',');
    }
    return (rounded.signum() < 0 ? digits.insert(0, '−') : digits).toString();
  }

  /** The signed change in percent, as −4.1%; a dash when there was nothing before. */
  public static String change(double before, double after) {
    if (Math.abs(before) < NOISE || !Double.isFinite(after - before)) {
      return NONE;
    }
    double percent = 100 * (after - before) / Math.abs(before);
    return (percent >= 0.05 ? "+" : "") + fixed(percent, 1) + "%";
  }

  /** Values for a chart, to seven digits of the largest, which keeps the file small. */
  static List<Double> rounded(double[] values) {
    double largest = NOISE;
    for (double value : values) {
      largest = Double.isFinite(value) ? Math.max(largest, Math.abs(value)) : largest;
    }
    double scale = Math.pow(10, Math.min(9, 6 - Math.floor(Math.log10(largest))));
    List<Double> list = new ArrayList<>(values.length);
    for (double value : values) {
      list.add(Math.rint(value * scale) / scale);
    }
    return list;
  }

  /** Values for a chart with every digit kept. */
  static List<Double> exact(double[] values) {
    List<Double> list = new ArrayList<>(values.length);
    for (double value : values) {
      list.add(value);
    }
    return list;
  }
}
