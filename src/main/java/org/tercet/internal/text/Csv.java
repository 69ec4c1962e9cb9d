package org.tercet.internal.text;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;

/** Writes a CSV table cell by cell: {@code csv.whole(1).text("bus").number(0.98).endRow()}. */
public final class Csv {
  private static final String FORMULA_STARTS = "=+-@＝＋－＠";
  private static final String NEEDS_QUOTES = ",;\"\t\r\n";
  private static final Pattern NUMBER = Pattern.compile("[+-]?\\d+(\\.\\d*)?([eE][+-]?\\d+)?");

  private final Writer out;
  private final StringBuilder row = new StringBuilder();

  /** Starts a table with its header row. */
  public Csv(Writer out, String... columns) throws IOException {
    this(out, List.of(columns));
  }

  /** Starts a table with its header row. */
  public Csv(Writer out, List<String> columns) throws IOException {
    this.out = out;
    columns.forEach(this::text);
    endRow();
  }

  /** A name or other text. What a spreadsheet would run as a formula gets a leading apostrophe. */
  public Csv text(String text) {
    String cell = looksLikeFormula(text) ? "'" + text : text;
    if (needsQuotes(cell)) {
      row.append('"').append(cell.replace("\"", "\"\"")).append("\",");
    } else {
      row.append(cell).append(',');
    }
    return this;
  }

  /** A finite number. */
  public Csv number(double value) {
    Decimals.append(row, value).append(',');
    return this;
  }

  /** A number, or an empty cell where NaN or an infinity stands for "does not apply". */
  public Csv numberOrBlank(double value) {
    return Double.isFinite(value) ? number(value) : blank();
  }

  public Csv whole(long value) {
    row.append(value).append(',');
    return this;
  }

  public Csv blank() {
    row.append(',');
    return this;
  }

  public void endRow() throws IOException {
    row.setCharAt(row.length() - 1, '\n');
    out.append(row);
    row.setLength(0);
  }

  private static boolean looksLikeFormula(String text) {
    String start = text.stripLeading();
    return !start.isEmpty()
        && FORMULA_STARTS.indexOf(start.charAt(0)) >= 0
        && !NUMBER.matcher(text).matches();
  }

  private static boolean needsQuotes(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c <= ';' && NEEDS_QUOTES.indexOf(c) >= 0) {
        return true;
      }
    }
    return false;
  }
}
