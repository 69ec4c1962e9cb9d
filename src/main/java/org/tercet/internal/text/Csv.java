package org.tercet.internal.text;

import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Writes a CSV table cell by cell: {@code csv.whole(1).text("bus").number(0.98).endRow()}. */
public final class Csv {
  private static final String FORMULA_STARTS = "=+-@＝＋－＠";
  private static final String NEEDS_QUOTES = ",;\"\t\r\n";
  private static final Pattern NUMBER = Pattern.compile("[+-]?\\d+(\\.\\d*)?([eE][+-]?\\d+)?");

  private final Writer out;
  private char[] row = new char[256];
  private int length;

  /** Cells of text made ready once, for the many rows that repeat them. */
  public static final class Cells {
    private final char[] chars;

    private Cells(String text) {
      chars = text.toCharArray();
    }
  }

  private Csv(Writer out) {
    this.out = out;
  }

  /** Starts a table with its header row. */
  public Csv(Writer out, String... columns) throws IOException {
    this(out, List.of(columns));
  }

  /** Starts a table with its header row. */
  public Csv(Writer out, List<String> columns) throws IOException {
    this(out);
    columns.forEach(this::text);
    endRow();
  }

  /** Goes on with a table whose header is written already. */
  public static Csv continuing(Writer out) {
    return new Csv(out);
  }

  /** What a spreadsheet would run as a formula gets a leading apostrophe. */
  public static Cells cells(String... texts) {
    StringBuilder all = new StringBuilder();
    for (String text : texts) {
      String cell = looksLikeFormula(text) ? "'" + text : text;
      all.append(needsQuotes(cell) ? '"' + cell.replace("\"", "\"\"") + '"' : cell).append(',');
    }
    return new Cells(all.toString());
  }

  public Csv add(Cells cells) {
    makeRoom(cells.chars.length);
    System.arraycopy(cells.chars, 0, row, length, cells.chars.length);
    length += cells.chars.length;
    return this;
  }

  /** A name or other text. */
  public Csv text(String text) {
    return add(cells(text));
  }

  /** A finite number. */
  public Csv number(double value) {
    makeRoom(Decimals.MAX_CHARS);
    length = Decimals.write(value, row, length);
    return blank();
  }

  /** A number, or an empty cell where NaN or an infinity stands for "does not apply". */
  public Csv numberOrBlank(double value) {
    return Double.isFinite(value) ? number(value) : blank();
  }

  /** A count, of at most eleven digits. */
  public Csv whole(long value) {
    return number((double) value);
  }

  public Csv blank() {
    makeRoom(1);
    row[length++] = ',';
    return this;
  }

  public void endRow() throws IOException {
    row[length - 1] = '\n';
    out.write(row, 0, length);
    length = 0;
  }

  private void makeRoom(int chars) {
    if (length + chars > row.length) {
      row = Arrays.copyOf(row, 2 * (length + chars));
    }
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
