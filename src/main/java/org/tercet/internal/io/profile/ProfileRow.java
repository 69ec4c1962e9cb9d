package org.tercet.internal.io.profile;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Numbers;
import org.tercet.internal.input.Place;

/** A row that is not blank, with its cells trimmed. */
record ProfileRow(int line, List<String> cells) {
  /** What a spreadsheet shows in place of a value; it starts like a comment but is not one. */
  private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#[A-Z/0]+[!?]|#N/A|#NV|##+");

  /**
   * Splits text into rows. A space as delimiter means any run of them.
   *
   * @param start the file, and the line on which the text starts
   */
  static List<ProfileRow> split(String text, char delimiter, Place start) {
    String separated =
        delimiter == ' ' ? text.replaceAll("(?m)^ +", "").replaceAll(" +", " ") : text;
    return splitSimply(separated, delimiter, start.line())
        .orElseGet(() -> splitFully(separated, delimiter, start));
  }

  /** Several times as fast as the CSV library, and empty if the quotes need it. */
  private static Optional<List<ProfileRow>> splitSimply(
      String text, char delimiter, int firstLine) {
    List<ProfileRow> rows = new ArrayList<>();
    int width = 1;
    int line = firstLine;
    for (int from = 0; from < text.length(); line++) {
      int end = text.indexOf('\n', from);
      int to = end < 0 ? text.length() : end;
      LineCells cells = LineCells.of(text, from, to, delimiter, width);
      if (cells == null) {
        return Optional.empty();
      }
      ProfileRow row = new ProfileRow(line, cells);
      if (row.filledWidth() > 0) {
        rows.add(row);
      }
      width = cells.size();
      from = to + 1;
    }
    return Optional.of(rows);
  }

  static String trimmed(String cell) {
    return cell.replace('\u00A0', ' ').replace('\u202F', ' ').strip();
  }

  private static List<ProfileRow> splitFully(String separated, char delimiter, Place start) {
    CSVFormat format =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreSurroundingSpaces(true)
            .setTrailingData(true)
            .get();
    List<ProfileRow> rows = new ArrayList<>();
    int line = start.line();
    try (CSVParser parser = CSVParser.parse(separated, format)) {
      for (CSVRecord record : parser) {
        List<String> cells = new ArrayList<>(record.size());
        record.forEach(cell -> cells.add(trimmed(cell)));
        ProfileRow row = new ProfileRow(line, cells);
        if (row.filledWidth() > 0) {
          rows.add(row);
        }
        line = start.line() + (int) parser.getCurrentLineNumber();
      }
    } catch (IOException | UncheckedIOException e) {
      throw new BadInput(new Place(start.file(), line), "a quote opens here and is never closed");
    }
    return rows;
  }

  /** Empty beyond the end of the row. */
  String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  /** NaN unless the cell is a number with a decimal point and nothing else. */
  double number(int column) {
    return cells instanceof LineCells line && column < line.size()
        ? line.number(column)
        : Numbers.parse(cell(column));
  }

  /** The number of cells up to the last that holds anything. */
  int filledWidth() {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  boolean isComment() {
    return cell(0).startsWith("#") && !SPREADSHEET_ERROR.matcher(cell(0)).matches();
  }
}
