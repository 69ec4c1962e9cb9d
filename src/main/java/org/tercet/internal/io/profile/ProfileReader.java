package org.tercet.internal.io.profile;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Mistake;
import org.tercet.internal.input.Place;
import org.tercet.internal.input.TextFile;

/** Finds the header of a CSV file and checks that each row under it fits it. */
public final class ProfileReader {
  private static final String UNIT =
      "[\\[(].*[\\])]|p\\.?u\\.?|h|min|%|\\p{Sc}|usd|eur|gbp|[km]?(wh?|var|va)|\\S*/[km]?wh";
  private static final Pattern UNITS = Pattern.compile(UNIT, Pattern.CASE_INSENSITIVE);
  private static final Pattern NUMBERS = Pattern.compile("[^\\p{L}\\d]*+\\d\\P{L}*+");
  private static final Pattern TOTAL =
      Pattern.compile(
          "(grand )?totals?:?|(sum|summe|average|avg|mean|max|min|maximum|minimum):?",
          Pattern.CASE_INSENSITIVE);

  private ProfileReader() {}

  /**
   * Reads a file of profiles.
   *
   * @param wanted the columns that will be asked for, which tell the header from titles above it
   */
  public static Profiles read(Path file, Place namedAt, Collection<String> wanted) {
    return parse(TextFile.read(file, namedAt), file.toString(), wanted);
  }

  /** As {@link #read}, from text whose lines end with {@code \n}. */
  public static Profiles parse(String text, String file, Collection<String> wanted) {
    ColumnHeader header = ColumnHeader.find(text, wanted, file);
    // One column has no delimiter, so its commas belong to the numbers.
    boolean undivided = header.names().size() == 1 && header.delimiter() == ',';
    char delimiter = undivided ? ';' : header.delimiter();
    String body = after(text, header.line());
    List<ProfileRow> rows =
        new ArrayList<>(ProfileRow.split(body, delimiter, new Place(file, header.line() + 1)));
    rows.removeIf(ProfileRow::isComment);
    List<Mistake> warnings = new ArrayList<>();
    if (text.lines()
            .limit(header.line() - 1)
            .filter(line -> NUMBERS.matcher(line).matches())
            .count()
        > 1) {
      warnings.add(
          new Mistake(
              new Place(file, header.line()),
              "these are taken as the column names, so the numbers above them are skipped"));
    }
    if (!rows.isEmpty() && isUnits(rows.get(0))) {
      warnings.add(
          new Mistake(
              new Place(file, rows.remove(0).line()),
              "this row of units is skipped, and no value is converted; prices are per kWh"));
    }
    if (rows.isEmpty()) {
      throw new BadInput(new Place(file, header.line()), "no rows follow the column names");
    }
    checkRows(header, rows, file);
    return Profiles.of(
        new Place(file, header.line()),
        header.names(),
        rows,
        body,
        undivided ? '\0' : delimiter,
        warnings);
  }

  private static String after(String text, int lines) {
    int start = 0;
    for (int i = 0; i < lines; i++) {
      start = text.indexOf('\n', start) + 1;
      if (start == 0) {
        return "";
      }
    }
    return text.substring(start);
  }

  private static boolean isUnits(ProfileRow row) {
    return row.cells().stream().anyMatch(cell -> UNITS.matcher(cell).matches())
        && row.cells().stream().allMatch(cell -> cell.chars().noneMatch(Character::isDigit));
  }

  /** A cell too many or too few would put values under the wrong name. */
  private static void checkRows(ColumnHeader header, List<ProfileRow> rows, String file) {
    int named = new ProfileRow(0, header.names()).filledWidth();
    int usual =
        rows.stream()
            .mapToInt(row -> row.cells().size())
            .sorted()
            .skip(rows.size() / 2)
            .findFirst()
            .orElse(0);
    List<Mistake> mistakes = new ArrayList<>();
    for (ProfileRow row : rows) {
      Place place = new Place(file, row.line());
      boolean tooMany =
          row.filledWidth() > header.names().size()
              || (row.filledWidth() > named && row.cells().size() > usual);
      if (tooMany || row.cells().size() < Math.min(named, usual)) {
        String hint =
            tooMany && header.delimiter() == ','
                ? "; if its commas are decimal marks, separate the columns with semicolons"
                : "";
        mistakes.add(
            new Mistake(
                place,
                "this row has "
                    + row.filledWidth()
                    + " cells, but line "
                    + header.line()
                    + " names "
                    + named
                    + " columns"
                    + hint));
      } else if (TOTAL.matcher(row.cell(0)).matches()
          && rows.get(0).cell(0).chars().anyMatch(Character::isDigit)) {
        mistakes.add(new Mistake(place, "'" + row.cell(0) + "' is not a period; remove this row"));
      }
    }
    if (!mistakes.isEmpty()) {
      throw Profiles.refusal(mistakes);
    }
  }
}
