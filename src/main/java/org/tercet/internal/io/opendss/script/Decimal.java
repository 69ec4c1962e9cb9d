package org.tercet.internal.io.opendss.script;

/** Parses plain numbers quickly, and none of Java's other spellings such as 1f or 0x1p3. */
final class Decimal {
  /** Up to this many digits, and the power of ten that scales them, are exact in a double. */
  private static final int EXACT_DIGITS = 15;

  private Decimal() {}

  /** Whether a number is small enough that products of a few such stay finite. */
  static boolean isUsable(double number) {
    return Math.abs(number) <= 1e100;
  }

  /** The number, or NaN when the text is none. */
  static double parse(String text) {
    boolean negative = text.startsWith("-");
    int at = negative || text.startsWith("+") ? 1 : 0;
    double whole = 0;
    double scale = 1;
    int digits = 0;
    boolean afterPoint = false;
    for (; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c >= '0' && c <= '9') {
        whole = 10 * whole + (c - '0');
        scale *= afterPoint ? 10 : 1;
        digits++;
      } else if (c == '.' && !afterPoint) {
        afterPoint = true;
      } else {
        break;
      }
    }
    if (digits == 0) {
      return Double.NaN;
    }
    if (at == text.length() && digits <= EXACT_DIGITS) {
      return (negative ? -whole : whole) / scale;
    }
    return at == text.length() || isExponent(text, at) ? Double.parseDouble(text) : Double.NaN;
  }

  private static boolean isExponent(String text, int start) {
    int first =
        text.startsWith("-", start + 1) || text.startsWith("+", start + 1) ? start + 2 : start + 1;
    int at = first;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return Character.toLowerCase(text.charAt(start)) == 'e' && at > first && at == text.length();
  }
}
