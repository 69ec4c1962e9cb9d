package org.tercet.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * Numbers as result files show them: twelve significant digits, no trailing zeros, and a decimal
 * point in every locale. Far quicker than a formatter, which matters for a million voltages.
 */
public final class Decimals {
  private static final int DIGITS = 12;
  private static final long LEAST_MANTISSA = 100_000_000_000L;
  private static final double[] POWERS_OF_TEN = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17
  };

  private Decimals() {}

  public static String text(double value) {
    return append(new StringBuilder(), value).toString();
  }

  /** Appends a finite number. Any other is a defect, and must not reach a file. */
  public static StringBuilder append(StringBuilder out, double value) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException("a result holds " + value);
    }
    double size = Math.abs(value);
    if (size == 0) {
      return out.append('0');
    }
    if (size < 1e-5 || size >= 1e11) {
      return out.append(new BigDecimal(value).round(new MathContext(DIGITS)).stripTrailingZeros());
    }
    int decimals = 1;
    while (size * POWERS_OF_TEN[decimals] < LEAST_MANTISSA) {
      decimals++;
    }
    long mantissa = Math.round(size * POWERS_OF_TEN[decimals]);
    while (decimals > 0 && mantissa % 10 == 0) {
      mantissa /= 10;
      decimals--;
    }
    if (value < 0) {
      out.append('-');
    }
    int start = out.length();
    out.append(mantissa);
    if (decimals == 0) {
      return out;
    }
    while (out.length() - start <= decimals) {
      out.insert(start, '0');
    }
    return out.insert(out.length() - decimals, '.');
  }
}
