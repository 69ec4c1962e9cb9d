package org.tercet.internal.io.profile;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Mistake;
import org.tercet.internal.input.Numbers;
import org.tercet.internal.input.Place;
import org.tercet.internal.input.Spelling;
import org.tercet.internal.io.timeline.Sheet;

/**
 * Named columns of a CSV file. Only the columns that are asked for need hold numbers, so timestamps
 * and remarks do no harm. Safe to share between threads.
 */
public final class Profiles implements Sheet {
  private static final int MISTAKES_SHOWN = 5;
  private static final int CHOICES_SEARCHED = 1000;
  private static final char CENT = '¢';

  private final Place header;
  private final List<String> names;
  private final List<ProfileRow> rows;

  /** What the file as a whole shows, for a column that shows nothing itself. */
  private final DecimalStyle usual;

  private final List<Mistake> warnings;
  private final Map<Integer, double[]> parsed = new ConcurrentHashMap<>();

  /** Whether some cell has the sign of a whole currency, beside which cents are hundredths. */
  private final boolean wholeCurrency;

  private Profiles(
      Place header,
      List<String> names,
      List<ProfileRow> rows,
      DecimalStyle usual,
      boolean wholeCurrency,
      List<Mistake> warnings) {
    this.header = header;
    this.names = names;
    this.rows = rows;
    this.usual = usual;
    this.wholeCurrency = wholeCurrency;
    this.warnings = List.copyOf(warnings);
  }

  /**
   * Takes the rows, with the text that they came from and its delimiter, or 0 if it has one column.
   */
  static Profiles of(
      Place header,
      List<String> names,
      List<ProfileRow> rows,
      String text,
      char delimiter,
      List<Mistake> warnings) {
    boolean commas =
        text.indexOf(',') >= 0
            && (delimiter != ',' || text.indexOf('"') >= 0)
            && rows.stream()
                .anyMatch(row -> row.cells().stream().anyMatch(cell -> cell.indexOf(',') >= 0));
    DecimalStyle all = commas ? shownBy(rows, 0, names.size()) : DecimalStyle.UNKNOWN;
    boolean comma = all.decimalComma() || (delimiter == ';' && commas && all.showsNothing());
    boolean wholeCurrency =
        text.indexOf(CENT) >= 0
            && text.chars()
                .anyMatch(c -> c != CENT && Character.getType(c) == Character.CURRENCY_SYMBOL);
    return new Profiles(
        header,
        names,
        rows,
        new DecimalStyle(comma, all.decimalPoint() && !comma, false, false),
        wholeCurrency,
        warnings);
  }

  /** Only the rows in which a column has this value, in any letter case. */
  Profiles where(String column, String value, Place namedAt) {
    int index = indexOf(column, namedAt);
    double number = Numbers.parse(value);
    List<ProfileRow> kept =
        rows.stream()
            .filter(
                row ->
                    row.cell(index).equalsIgnoreCase(value)
                        || (!Double.isNaN(number) && Numbers.parse(row.cell(index)) == number))
            .toList();
    if (kept.isEmpty()) {
      throw new BadInput(
          namedAt,
          "no row of "
              + header.file()
              + " that is left has '"
              + value
              + "' in column '"
              + names.get(index)
              + "'"
              + Spelling.hintOrChoices(
                  value,
                  rows.stream()
                      .map(row -> row.cell(index))
                      .distinct()
                      .limit(CHOICES_SEARCHED)
                      .toList()));
    }
    return new Profiles(header, names, kept, usual, wholeCurrency, warnings);
  }

  Profiles renamed(Map<String, String> newNames, Place namedAt) {
    List<String> changed = new ArrayList<>(names);
    newNames.forEach((column, name) -> changed.set(indexOf(column, namedAt), name));
    return new Profiles(header, changed, rows, usual, wholeCurrency, warnings);
  }

  @Override
  public List<String> names() {
    return names;
  }

  @Override
  public String cell(int row, int column) {
    return rows.get(row).cell(column);
  }

  @Override
  public Place place(int row) {
    return new Place(header.file(), rows.get(row).line());
  }

  /** A column's value in each row; NaN where the cell is no number. */
  double[] values(int column) {
    return parsed
        .computeIfAbsent(column, any -> inOwnStyle(column, plain(new int[] {column})[0]))
        .clone();
  }

  /** Reads these columns in one pass, which is several times as fast as one by one. */
  void readAhead(Collection<String> wanted) {
    int[] columns =
        IntStream.range(0, names.size())
            .filter(column -> wanted.stream().anyMatch(names.get(column)::equalsIgnoreCase))
            .toArray();
    if (!usual.decimalComma()) {
      double[][] values = plain(columns);
      for (int c = 0; c < columns.length; c++) {
        parsed.put(columns[c], inOwnStyle(columns[c], values[c]));
      }
    }
  }

  /** By column and row; unread in a file with decimal commas. */
  private double[][] plain(int[] columns) {
    double[][] values = new double[columns.length][rows.size()];
    for (int row = 0; row < rows.size() && !usual.decimalComma(); row++) {
      for (int c = 0; c < columns.length; c++) {
        values[c][row] = rows.get(row).number(columns[c]);
      }
    }
    return values;
  }

  @Override
  public int rows() {
    return rows.size();
  }

  public List<String> columns() {
    return names.stream().filter(name -> !name.isEmpty()).toList();
  }

  public boolean has(String column) {
    return columns().stream().anyMatch(column::equalsIgnoreCase);
  }

  public List<Mistake> warnings() {
    return warnings;
  }

  /** One slip in an export repeats on every row, so only the first few are shown. */
  static BadInput refusal(List<Mistake> mistakes) {
    if (mistakes.size() <= MISTAKES_SHOWN + 1) {
      return new BadInput(mistakes);
    }
    List<Mistake> shown = new ArrayList<>(mistakes.subList(0, MISTAKES_SHOWN));
    Mistake next = mistakes.get(MISTAKES_SHOWN);
    shown.add(
        new Mistake(
            next.place(),
            next.cause() + " (and " + (mistakes.size() - MISTAKES_SHOWN - 1) + " more rows)"));
    return new BadInput(shown);
  }

  int indexOf(String column, Place namedAt) {
    List<String> matches = names.stream().filter(column::equalsIgnoreCase).toList();
    if (matches.isEmpty()) {
      throw new BadInput(
          namedAt,
          "no column '"
              + column
              + "' in "
              + header.file()
              + Spelling.hintOrChoices(column, columns()));
    }
    if (matches.size() > 1) {
      throw new BadInput(
          header, matches.size() + " columns are named '" + column + "'; rename all but one");
    }
    return names.indexOf(matches.get(0));
  }

  /** Reads a column again, in place, unless all its cells are plain numbers. */
  private double[] inOwnStyle(int column, double[] values) {
    if (!usual.decimalComma() && !hasNaN(values)) {
      return values;
    }
    DecimalStyle own = shownBy(rows, column, column + 1);
    DecimalStyle decimals = own.showsNothing() ? usual : own;
    for (int i = 0; i < values.length; i++) {
      String cell = rows.get(i).cell(column);
      values[i] = decimals.read(cell) / (wholeCurrency && cell.indexOf(CENT) >= 0 ? 100 : 1);
    }
    return values;
  }

  private static DecimalStyle shownBy(List<ProfileRow> rows, int fromColumn, int toColumn) {
    DecimalStyle decimals = DecimalStyle.UNKNOWN;
    for (ProfileRow row : rows) {
      for (int column = fromColumn; column < toColumn; column++) {
        decimals = decimals.and(row.cell(column));
      }
    }
    return decimals;
  }

  private static boolean hasNaN(double[] values) {
    for (double value : values) {
      if (Double.isNaN(value)) {
        return true;
      }
    }
    return false;
  }
}
