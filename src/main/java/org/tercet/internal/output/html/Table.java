package org.tercet.internal.output.html;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tercet.internal.text.Decimals;
import org.tercet.internal.text.Text;

/** Rows under headings. A click on a heading sorts by it; long tables scroll. */
public final class Table extends Card {
  static final int MAX_ROWS = 2000;

  /** A number with a text of its own, such as a percentage; it sorts by the number. */
  public record Shown(double value, String text) {}

  private final List<String> headings;
  private final List<List<?>> rows = new ArrayList<>();
  private int maxRows = MAX_ROWS;
  private int leftOut;
  private boolean compact;

  public Table(String title, String... headings) {
    this(title, List.of(headings));
  }

  public Table(String title, List<String> headings) {
    super(title);
    this.headings = List.copyOf(headings);
  }

  /** A cell with just so many decimals, so that a column lines up. */
  public static Shown fixed(double value, int decimals) {
    return new Shown(value, PageNumbers.fixed(value, decimals));
  }

  /** A cell with five significant digits, for a column whose rows have different units. */
  public static Shown shown(double value) {
    return new Shown(value, PageNumbers.text(value));
  }

  /** Keeps fewer rows than the usual 2,000. Call it before adding any. */
  public Table limitedTo(int count) {
    maxRows = count;
    return this;
  }

  /** Scrolls after about six rows. */
  public Table compact() {
    compact = true;
    return this;
  }

  /** Adds a row of numbers (NaN for none), {@link Shown} numbers and text. */
  public Table row(Object... cells) {
    return row(List.of(cells));
  }

  /** Adds a row. Those beyond the first 2,000 are only counted, so put what matters most first. */
  public Table row(List<?> cells) {
    if (cells.size() != headings.size()) {
      throw new IllegalArgumentException(cells.size() + " cells under " + headings);
    }
    if (rows.size() < maxRows) {
      rows.add(cells);
    } else {
      leftOut++;
    }
    return this;
  }

  @Override
  boolean isEmpty() {
    return rows.isEmpty();
  }

  @Override
  void writeBody(Markup out) {
    out.raw(compact ? "<div class=\"scroll compact\">" : "<div class=\"scroll\">");
    out.raw("<table><thead><tr>");
    for (int column = 0; column < headings.size(); column++) {
      out.raw(isNumeric(column) ? "<th class=\"n\">" : "<th>");
      out.raw("<button>").text(headings.get(column)).raw("</button></th>");
    }
    out.raw("</tr></thead><tbody>\n");
    int[] decimals = new int[headings.size()];
    Arrays.setAll(decimals, this::decimals);
    for (List<?> row : rows) {
      out.raw("<tr>");
      for (int column = 0; column < decimals.length; column++) {
        writeCell(out, row.get(column), decimals[column]);
      }
      out.raw("</tr>\n");
    }
    out.raw("</tbody></table></div>");
    if (leftOut > 0) {
      out.element("p", "Not shown here: " + Text.count(leftOut, "more row") + ".");
    }
  }

  private boolean isNumeric(int column) {
    Object first = rows.get(0).get(column);
    return first instanceof Number || first instanceof Shown;
  }

  /** The decimals that line a column up, or -1 if its numbers differ too much in size to share. */
  private int decimals(int column) {
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    int decimals = 0;
    for (List<?> row : rows) {
      double size = row.get(column) instanceof Number number ? Math.abs(number.doubleValue()) : 0;
      if (size > 0) {
        least = Math.min(least, size);
        most = Math.max(most, size);
        decimals = Math.max(decimals, PageNumbers.decimals(size));
      }
    }
    return most > 100 * least ? -1 : decimals;
  }

  private static void writeCell(Markup out, Object cell, int decimals) {
    if (cell instanceof Number number) {
      double value = number.doubleValue();
      writeCell(out, fixed(value, decimals < 0 ? PageNumbers.decimals(value) : decimals), decimals);
    } else if (cell instanceof Shown shown) {
      out.raw("<td data-n=\"")
          .raw(Double.isFinite(shown.value()) ? Decimals.text(shown.value()) : "");
      out.raw("\">").text(shown.text()).raw("</td>");
    } else {
      out.raw("<td>").text(cell.toString()).raw("</td>");
    }
  }
}
