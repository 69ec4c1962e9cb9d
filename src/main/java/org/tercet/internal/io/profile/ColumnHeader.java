package org.tercet.internal.io.profile;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Place;

/**
 * The row of column names, and the delimiter that makes it one. Titles and notes may stand above
 * it, so it is known by the names that the study asks for, and failing that by having most words.
 *
 * @param matches how many of the wanted names it holds
 */
record ColumnHeader(
    char delimiter, int line, List<String> names, long matches, long words, boolean comment) {
  private static final int LINES_SEARCHED = 200;

  /** In order of preference: a comma may be a decimal mark, and a space part of a name. */
  private static final List<Character> DELIMITERS = List.of('\t', ';', '|', ',', ' ');

  private static final Comparator<ColumnHeader> LIKELIHOOD =
      Comparator.comparingLong(ColumnHeader::matches)
          .thenComparing(header -> !header.comment())
          .thenComparingLong(ColumnHeader::words);

  static ColumnHeader find(String text, Collection<String> wanted, String file) {
    List<String> lines = text.lines().limit(LINES_SEARCHED).toList();
    List<String> withDigits =
        lines.stream().filter(line -> line.chars().anyMatch(Character::isDigit)).toList();
    ColumnHeader best = null;
    for (char delimiter : DELIMITERS) {
      long holding = withDigits.stream().filter(line -> line.indexOf(delimiter) >= 0).count();
      if (delimiter == ',' || 2 * holding >= Math.max(1, withDigits.size())) {
        ColumnHeader header = under(delimiter, lines, wanted).orElse(null);
        if (header != null && (best == null || header.matches > best.matches)) {
          best = header;
        }
      }
    }
    if (best == null) {
      throw new BadInput(
          new Place(file, 0),
          "no row of column names, such as 'load,price', stands above the numbers");
    }
    return best;
  }

  private static Optional<ColumnHeader> under(
      char delimiter, List<String> lines, Collection<String> wanted) {
    ColumnHeader best = null;
    for (int i = 0; i < lines.size(); i++) {
      for (ProfileRow row : rowIn(lines.get(i), delimiter, i + 1)) {
        ColumnHeader header = of(row, delimiter, wanted);
        if (header.words == 0 && header.matches == 0) {
          continue;
        }
        if (best == null || LIKELIHOOD.compare(header, best) > 0 || best.isTitleOf(header, lines)) {
          best = header;
        }
      }
    }
    return Optional.ofNullable(best);
  }

  /** Of two lone words with nothing between them the first is a title, unless it is wanted. */
  private boolean isTitleOf(ColumnHeader later, List<String> lines) {
    return matches == 0
        && words == 1
        && LIKELIHOOD.compare(this, later) == 0
        && String.join("", lines.subList(line, later.line - 1))
            .chars()
            .noneMatch(Character::isLetterOrDigit);
  }

  private static List<ProfileRow> rowIn(String line, char delimiter, int number) {
    try {
      return ProfileRow.split(line, delimiter, new Place("", number));
    } catch (BadInput strayQuote) {
      return List.of();
    }
  }

  private static ColumnHeader of(ProfileRow row, char delimiter, Collection<String> wanted) {
    List<String> names = new ArrayList<>(row.cells());
    // NumPy writes its header as a comment.
    names.set(0, names.get(0).replaceFirst("^#\\s*", ""));
    if (delimiter == ' ' && names.get(0).isEmpty()) {
      names.remove(0);
    }
    Set<String> present = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    present.addAll(names);
    long matches = wanted.stream().filter(present::contains).count();
    long words =
        names.stream()
            .filter(
                name -> name.chars().anyMatch(Character::isLetter) && !DecimalStyle.isNumber(name))
            .count();
    return new ColumnHeader(delimiter, row.line(), names, matches, words, row.isComment());
  }
}
