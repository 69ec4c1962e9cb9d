package org.tercet.internal.io.profile;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Mistake;
import org.tercet.internal.input.Mistakes;
import org.tercet.internal.input.Place;
import org.tercet.internal.input.Spelling;
import org.tercet.internal.input.TextFile;
import org.tercet.internal.input.tree.Tree;

/**
 * Reads a CSV file with one thing a row and its keys as columns, such as a register of devices.
 * Headings match keys whatever their letter case and punctuation, so "Max kW" is {@code max_kw}.
 */
public final class Register {
  /** Keys whose values are names or times, which stay as written even if they look like numbers. */
  private static final Set<String> TEXT_KEYS =
      Set.of(
          "name",
          "bus",
          "at_loads",
          "phases",
          "gang",
          "connection",
          "connections",
          "vehicle",
          "arrive",
          "depart");

  private static final Pattern PUNCTUATION = Pattern.compile("[\\s_.()\\[\\]-]");
  private static final int LINES_SEARCHED = 50;

  private final String file;
  private final List<String> keys;
  private final Mistakes mistakes;

  private Register(Path file, List<String> keys, Mistakes mistakes) {
    this.file = file.toString();
    this.keys = keys;
    this.mistakes = mistakes;
  }

  /**
   * A table for each row, with an entry for each cell that is not empty. Dotted keys stay whole.
   */
  public static List<Tree.Mapping> read(
      Path file, Place namedAt, List<String> keys, Mistakes mistakes) {
    return new Register(file, keys, mistakes).tables(TextFile.read(file, namedAt));
  }

  private List<Tree.Mapping> tables(String text) {
    List<String> spellings =
        text.lines()
            .limit(LINES_SEARCHED)
            .flatMap(line -> Arrays.stream(line.split("[\t;|,\"]")))
            .map(String::strip)
            .filter(word -> key(word).isPresent())
            .collect(Collectors.toCollection(ArrayList::new));
    spellings.addAll(keys);
    ColumnHeader header = ColumnHeader.find(text, Set.copyOf(spellings), file);
    Place top = new Place(file, header.line());
    List<String> columns = columns(header.names(), top);
    String body = text.lines().skip(header.line()).collect(Collectors.joining("\n"));
    List<ProfileRow> rows =
        new ArrayList<>(
            ProfileRow.split(body, header.delimiter(), new Place(file, header.line() + 1)));
    // A row of a table may begin with a number such as "#12"; a comment does not fill the row.
    rows.removeIf(
        row ->
            row.isComment()
                && (row.cells().size() < columns.size() || !row.cell(0).matches("#\\d+")));
    if (rows.isEmpty()) {
      throw new BadInput(top, "no rows follow the column names");
    }
    DecimalStyle style = style(columns, rows, header.delimiter());
    int named = new ProfileRow(0, header.names()).filledWidth();
    List<Tree.Mapping> tables = new ArrayList<>();
    for (ProfileRow row : rows) {
      if (row.filledWidth() > named || row.cells().size() < named) {
        mistakes.add(
            new Place(file, row.line()),
            "this row has "
                + row.cells().size()
                + " cells, but line "
                + header.line()
                + " names "
                + named
                + " columns");
      } else {
        tables.add(table(row, columns, style));
      }
    }
    return tables;
  }

  /** The key of each column; empty for one that is left out. */
  private List<String> columns(List<String> headings, Place top) {
    List<String> columns = headings.stream().map(heading -> key(heading).orElse("")).toList();
    if (columns.stream().allMatch(String::isEmpty)) {
      throw new BadInput(
          top,
          "no column is named after a key, such as " + String.join(" or ", keys.subList(0, 2)));
    }
    List<String> unused = keys.stream().filter(key -> !columns.contains(key)).toList();
    List<String> others = new ArrayList<>();
    List<Mistake> wrong = new ArrayList<>();
    for (int c = 0; c < columns.size(); c++) {
      String heading = headings.get(c);
      if (!columns.get(c).isEmpty() && columns.indexOf(columns.get(c)) < c) {
        wrong.add(new Mistake(top, "two columns give '" + columns.get(c) + "'"));
      } else if (columns.get(c).isEmpty() && !heading.isEmpty() && !heading.startsWith("#")) {
        String hint = Spelling.hint(heading.replace(' ', '_'), unused);
        if (hint.isEmpty()) {
          others.add(heading);
        } else {
          wrong.add(
              new Mistake(
                  top,
                  "unknown column '" + heading + "'" + hint + " To leave it out, put # before it"));
        }
      }
    }
    if (!wrong.isEmpty()) {
      throw new BadInput(wrong);
    }
    if (!others.isEmpty()) {
      mistakes.warn(
          top, "these columns are no keys, and are left out: " + String.join(", ", others));
    }
    return columns;
  }

  private Optional<String> key(String heading) {
    String bare = heading.startsWith("#") ? "" : bare(heading);
    return keys.stream().filter(key -> bare(key).equals(bare)).findFirst();
  }

  private static String bare(String heading) {
    return PUNCTUATION.matcher(heading.toLowerCase(Locale.ROOT)).replaceAll("");
  }

  /** What all the numbers together show of their decimal mark. Semicolons suggest a comma. */
  private static DecimalStyle style(List<String> columns, List<ProfileRow> rows, char delimiter) {
    DecimalStyle style = DecimalStyle.UNKNOWN;
    for (int c = 0; c < columns.size(); c++) {
      if (!columns.get(c).isEmpty() && !TEXT_KEYS.contains(columns.get(c))) {
        for (ProfileRow row : rows) {
          style = style.and(row.cell(c));
        }
      }
    }
    return style.showsNothing() && delimiter == ';' ? style.and("0,5") : style;
  }

  private Tree.Mapping table(ProfileRow row, List<String> columns, DecimalStyle style) {
    Place place = new Place(file, row.line());
    List<Tree.Entry> entries = new ArrayList<>();
    for (int c = 0; c < columns.size(); c++) {
      String key = columns.get(c);
      String cell = key.endsWith("percent") ? row.cell(c).replace("%", "").strip() : row.cell(c);
      if (key.isEmpty() || cell.isEmpty()) {
        continue;
      }
      if (!TEXT_KEYS.contains(key) && DecimalStyle.isNumber(cell)) {
        double number = style.read(cell);
        if (Double.isNaN(number)) {
          mistakes.add(
              place, key + ": in '" + cell + "' the mark could be decimal or between thousands");
          continue;
        }
        cell = ((Tree.Scalar) Tree.of(number)).text();
      }
      entries.add(new Tree.Entry(place, key, new Tree.Scalar(place, cell)));
    }
    return new Tree.Mapping(place, entries);
  }
}
