package org.tercet.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Numbers as result files show them: twelve significant digits, no trailing zeros, and a decimal
 * point in every locale. Far quicker than a formatter, which matters for a million voltages.
 */
public final class Decimals {
  /** The room that writing a number takes, before its trailing zeros go. */
  static final int MAX_CHARS = 32;

  private static final int DIGITS = 12;
  private static final int HALF_DIGITS = 1_000_000;
  private static final long LEAST_MANTISSA = 100_000_000_000L;

  /** Smaller numbers are written with an exponent. */
  private static final int LEAST_PLAIN_EXPONENT = -6;

  /** These reach down to the rounding error of an idle branch; rarer sizes take the slow way. */
  private static final double[] POWERS_OF_TEN =
      IntStream.range(0, 60).mapToDouble(n -> Double.parseDouble("1e" + n)).toArray();

  private static final double LOG10_OF_2 = Math.log10(2);

  private Decimals() {}

  public static String text(double value) {
    char[] chars = new char[MAX_CHARS];
    return new String(chars, 0, write(value, chars, 0));
  }

  /**
   * Writes a finite number and returns its end. Any other is a defect, and must not reach a file.
   */
  static int write(double value, char[] out, int start) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException("a result holds " + value);
    }
    double size = Math.abs(value);
    if (size == 0) {
      out[start] = '0';
      return start + 1;
    }
    if (size < 1e-45 || size >= 1e11) {
      String text =
          new BigDecimal(value).round(new MathContext(DIGITS)).stripTrailingZeros().toString();
      text.getChars(0, text.length(), out, start);
      return start + text.length();
    }
    // The binary exponent gives the decimal one, or one less.
    int exponent = (int) Math.floor(Math.getExponent(size) * LOG10_OF_2);
    long mantissa = Math.round(size * POWERS_OF_TEN[DIGITS - 1 - exponent]);
    if (mantissa >= 10 * LEAST_MANTISSA) {
      exponent++;
      mantissa = Math.round(size * POWERS_OF_TEN[DIGITS - 1 - exponent]);
    }
    out[start] = '-';
    int at = value < 0 ? start + 1 : start;
    if (exponent >= 0) {
      return digits(mantissa, exponent + 1, out, at);
    }
    if (exponent < LEAST_PLAIN_EXPONENT) {
      at = digits(mantissa, 1, out, at);
      out[at] = 'E';
      return write(exponent, out, at + 1);
    }
    int zeros = -exponent;
    Arrays.fill(out, at, at + zeros + 1, '0');
    putDigits(mantissa, out, at + zeros + 1);

    out[at + 1] = '.';
    return trimmed(out, at + zeros + 1 + DIGITS);
  }

  /** The digits of a mantissa, with the point after so many of them. */
  private static int digits(long mantissa, int whole, char[] out, int at) {
    putDigits(mantissa, out, at + 1);
    for (int i = at; i < at + whole; i++) {
      out[i] = out[i + 1];
    }
    out[at + whole] = '.';
    return trimmed(out, at + 1 + DIGITS);
  }

  /** The two halves divide side by side, which a processor overlaps. */
  private static void putDigits(long mantissa, char[] out, int at) {
    int high = (int) (mantissa / HALF_DIGITS);
    int low = (int) (mantissa % HALF_DIGITS);
    for (int i = at + DIGITS / 2 - 1; i >= at; i--) {
      out[i] = (char) ('0' + high % 10);
      out[i + DIGITS / 2] = (char) ('0' + low % 10);
      high /= 10;
      low /= 10;
    }
  }

  /** The end of a number that has a point, without its trailing zeros. */
  private static int trimmed(char[] out, int end) {
    int last = end - 1;
    while (out[last] == '0') {
      last--;
    }
    return out[last] == '.' ? last : last + 1;
  }
}
