package org.tercet.internal.io.profile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Mistake;
import org.tercet.internal.input.Numbers;
import org.tercet.internal.input.Place;
import org.tercet.internal.input.Spelling;
import org.tercet.internal.input.tree.Range;
import org.tercet.internal.time.TimeSeries;

/**
 * Named columns with a row for each period. Only the columns that are asked for need hold numbers,
 * so timestamps and remarks do no harm. Safe to share between threads.
 */
public final class Profiles {
  private static final int MISTAKES_SHOWN = 5;
  private static final int MINUTES_A_DAY = 1440;
  private static final Pattern TIME =
      Pattern.compile("(?<![\\d:])(\\d{1,2}):(\\d\\d)(?::(\\d\\d))?\\s*([AaPp][Mm])?");

  private final Place header;
  private final List<String> names;
  private final List<ProfileRow> rows;

  /** What the file as a whole shows, for a column that shows nothing itself. */
  private final DecimalStyle usual;

  private final List<Mistake> warnings;
  private final Map<Integer, double[]> parsed = new ConcurrentHashMap<>();

  Profiles(
      Place header,
      List<String> names,
      List<ProfileRow> rows,
      boolean semicolons,
      List<Mistake> warnings) {
    this.header = header;
    this.names = names;
    this.rows = rows;

    this.warnings = List.copyOf(warnings);
    boolean commas =
        rows.stream()
            .anyMatch(row -> row.cells().stream().anyMatch(cell -> cell.indexOf(',') >= 0));
    DecimalStyle all = commas ? shownBy(0, names.size()) : DecimalStyle.UNKNOWN;
    boolean comma = all.decimalComma() || (semicolons && commas && all.showsNothing());
    usual = new DecimalStyle(comma, all.decimalPoint() && !comma, false, false);
  }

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

  /**
   * The first {@code periods} rows of a column, named in any letter case; at most {@link #rows}.
   *
   * @throws BadInput if there is no such column, or a cell is not a number within the range
   */
  public TimeSeries series(String column, int periods, Range range, Place namedAt) {
    int index = indexOf(column, namedAt);
    double[] values = Arrays.copyOf(parsed.computeIfAbsent(index, this::parse), periods);
    List<Mistake> mistakes = new ArrayList<>();
    for (int i = 0; i < periods; i++) {
      if (!range.contains(values[i])) {
        String cause =
            Double.isNaN(values[i])
                ? whyNoNumber(rows.get(i).cell(index))
                : range.complaint(values[i]);
        mistakes.add(
            new Mistake(
                new Place(header.file(), rows.get(i).line()),
                "column '" + names.get(index) + "': " + cause));
      }
    }
    if (!mistakes.isEmpty()) {
      throw refusal(mistakes);
    }
    return TimeSeries.ofColumn(names.get(index), values);
  }

  /**
   * A warning for the first row whose time of day, if it has one, is not one step after the last.
   */
  public Optional<Mistake> checkTimes(int periods, double stepMinutes) {
    for (int column = 0; column < names.size(); column++) {
      if (!Double.isNaN(minutes(rows.get(0).cell(column)))) {
        for (int i = 1; i < periods; i++) {
          String before = rows.get(i - 1).cell(column);
          String now = rows.get(i).cell(column);
          if (Math.abs(
                  Math.IEEEremainder(minutes(now) - minutes(before) - stepMinutes, MINUTES_A_DAY))
              > 0.02 * stepMinutes) {
            return Optional.of(
                new Mistake(
                    new Place(header.file(), rows.get(i).line()),
                    "'"
                        + now
                        + "' follows '"
                        + before
                        + "', but each row is taken as the next "
                        + Numbers.text(stepMinutes)
                        + " minutes (step_minutes)"));
          }
        }
        break;
      }
    }
    return Optional.empty();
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

  private int indexOf(String column, Place namedAt) {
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

  private double[] parse(int column) {
    double[] values = rows.stream().mapToDouble(row -> Numbers.parse(row.cell(column))).toArray();
    if (!usual.decimalComma() && Arrays.stream(values).noneMatch(Double::isNaN)) {
      return values;
    }
    DecimalStyle own = shownBy(column, column + 1);
    DecimalStyle decimals = own.showsNothing() ? usual : own;
    for (int i = 0; i < values.length; i++) {
      values[i] = decimals.read(rows.get(i).cell(column));
    }
    return values;
  }

  private DecimalStyle shownBy(int fromColumn, int toColumn) {
    DecimalStyle decimals = DecimalStyle.UNKNOWN;
    for (ProfileRow row : rows) {
      for (int column = fromColumn; column < toColumn; column++) {
        decimals = decimals.and(row.cell(column));
      }
    }
    return decimals;
  }

  private static String whyNoNumber(String cell) {
    if (cell.isEmpty()) {
      return "the cell is empty";
    }
    if (DecimalStyle.isNumber(cell)) {
      return "'"
          + cell
          + "' could have a decimal mark or a thousands separator; save the file with decimal points and no separators";
    }
    return "'" + (cell.length() > 40 ? cell.substring(0, 40) + "..." : cell) + "' is not a number";
  }

  private static double minutes(String cell) {
    Matcher time = TIME.matcher(cell);
    if (!time.find()) {
      return Double.NaN;
    }
    int hour = Integer.parseInt(time.group(1));
    if (time.group(4) != null) {
      hour = hour % 12 + (time.group(4).equalsIgnoreCase("pm") ? 12 : 0);
    }
    return 60.0 * hour
        + Integer.parseInt(time.group(2))
        + (time.group(3) == null ? 0 : Integer.parseInt(time.group(3)) / 60.0);
  }
}
