package org.tercet.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.tercet.internal.input.Numbers;

/** A title, then labelled entries in two columns. A label with no entries is not shown. */
public final class Listing {
  private static final int LABEL_WIDTH = 14;
  private static final int SOME = 25;

  private final StringBuilder text = new StringBuilder();

  public Listing(String title) {
    text.append(title).append('\n');
  }

  /** To six significant digits. */
  public static String figure(double value) {
    return Numbers.text(
        Double.isFinite(value) ? new BigDecimal(value, new MathContext(6)).doubleValue() : value);
  }

  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 || noun.equals("storage") ? "" : "s");
  }

  public void add(String label, String entry) {
    add(label, entry.isEmpty() ? List.of() : List.of(entry));
  }

  public void add(String label, List<String> entries) {
    String shown = label;
    for (String entry : entries) {
      text.append("  ")
          .append(shown)
          .append(" ".repeat(LABEL_WIDTH - shown.length()))
          .append(entry)
          .append('\n');
      shown = "";
    }
  }

  /** Adds the first entries of a list that may be very long, and says how many more there are. */
  public void addSome(String label, List<String> entries) {
    List<String> shown = new ArrayList<>(entries);
    if (entries.size() > SOME + 1) {
      shown.subList(SOME, shown.size()).clear();
      shown.add("and " + (entries.size() - SOME) + " more");
    }
    add(label, shown);
  }

  public String text() {
    return text.toString();
  }

  /** "1 to 2", or one figure if both ends are the same. */
  public static String span(double min, double max) {
    return min == max ? figure(min) : figure(min) + " to " + figure(max);
  }

  /** A limit between two texts; nothing at all if it is infinite. */
  public static String bound(String before, double value, String unit) {
    return Double.isInfinite(value) ? "" : before + figure(value) + unit;
  }
}
