package org.tercet.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/** The small pieces of summaries that people read. */
public final class Text {
  private static final int MOST_RANGES = 6;

  private Text() {}

  /** With this many decimals, and never a negative zero. */
  public static String fixed(double value, int decimals) {
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString();
  }

  /** To this many significant digits, without trailing zeros or an exponent. */
  public static String rounded(double value, int digits) {
    return new BigDecimal(value, new MathContext(digits)).stripTrailingZeros().toPlainString();
  }

  /** Such as "1 period" or "24 periods". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Ascending periods that count from 0, as in "periods 8-11, 19". */
  public static String periods(List<Integer> periods) {
    List<String> ranges = new ArrayList<>();
    int first = 0;
    for (int i = 0; i < periods.size(); i++) {
      if (i + 1 == periods.size() || periods.get(i + 1) != periods.get(i) + 1) {
        ranges.add((first < i ? (periods.get(first) + 1) + "-" : "") + (periods.get(i) + 1));
        first = i + 1;
      }
    }
    if (ranges.size() > MOST_RANGES) {
      return periods.size()
          + " periods ("
          + String.join(", ", ranges.subList(0, MOST_RANGES))
          + ", ...)";
    }
    return (periods.size() == 1 ? "period " : "periods ") + String.join(", ", ranges);
  }

  /** Indented rows of equal length, with the first column set left and the others right. */
  public static String table(List<List<String>> rows) {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      for (int c = 0; c < widths.length; c++) {
        widths[c] = Math.max(widths[c], row.get(c).length());
      }
    }
    StringJoiner lines = new StringJoiner("\n", "", "\n");
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder("  ");
      for (int c = 0; c < widths.length; c++) {
        String padding = " ".repeat(widths[c] - row.get(c).length());
        line.append(c == 0 ? row.get(c) + padding : "   " + padding + row.get(c));
      }
      lines.add(line.toString().stripTrailing());
    }
    return lines.toString();
  }

  /** Such as "12.5 kWh". */
  public static String kwh(double energy) {
    return fixed(energy, 1) + " kWh";
  }

  public static String capitalised(String text) {
    return text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
  }
}
