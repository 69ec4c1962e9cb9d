package org.tercet.internal.io.opendss.script;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Place;

/**
 * A value as written, which a property reads as the type it needs.
 *
 * @param name what stood before the equals sign; empty when nothing did
 */
public record Value(String name, String text, Place place, Workspace workspace) {
  private static final int SHOWN_CHARACTERS = 60;

  public boolean isEmpty() {
    return text.isEmpty();
  }

  public String lower() {
    return text.toLowerCase(Locale.ROOT);
  }

  public Value named(String newName) {
    return new Value(newName, text, place, workspace);
  }

  /** A plain number, or arithmetic in reverse Polish notation. */
  public double number() {
    double plain = Decimal.parse(text);
    double number = Double.isNaN(plain) ? Rpn.evaluate(this) : plain;
    if (!Decimal.isUsable(number)) {
      throw bad("is not a finite number of a usable size");
    }
    return number;
  }

  /** A plain number, or NaN when it is none. */
  public double numberOrNan() {
    return Decimal.parse(text);
  }

  /** A current or power rating, where 0 is none. Converters write an unknown one as nan or inf. */
  public double rating() {
    if (isNanOrInfinite()) {
      workspace.noteOnce(place, "a rating of '" + lower() + "' counts as no rating");
      return 0;
    }
    return number();
  }

  boolean isNanOrInfinite() {
    return lower().matches("[-+]?(nan|inf|infinity)");
  }

  public double positive() {
    double number = number();
    if (number <= 0) {
      throw bad("must be above 0");
    }
    return number;
  }

  public double powerFactor() {
    double number = number();
    if (number == 0 || Math.abs(number) > 1) {
      throw bad("must lie between -1 and 1, and not be 0");
    }
    return number;
  }

  public int integer(int min, int max) {
    double number = Math.rint(number());
    if (number < min || number > max) {
      throw bad("must be from " + min + " to " + max);
    }
    return (int) number;
  }

  /** Whether it begins like "yes" or "true". OpenDSS takes anything else as no. */
  public boolean yes() {
    char first = Character.toLowerCase(text.charAt(0));
    if ("ytnf0".indexOf(first) < 0) {
      note("is neither yes nor no, and counts as no, as in OpenDSS");
    }
    return first == 'y' || first == 't';
  }

  /** One of some lower-case words, told apart by as few first letters as will do. */
  public String choice(String... choices) {
    String written = lower();
    for (int letters = 1; letters <= written.length(); letters++) {
      List<String> matches = new ArrayList<>();
      for (String choice : choices) {
        if (choice.equals(written)) {
          return choice;
        }
        if (choice.regionMatches(0, written, 0, letters)) {
          matches.add(choice);
        }
      }
      if (matches.size() == 1) {
        return matches.get(0);
      }
    }
    throw bad("must be one of " + String.join(", ", choices));
  }

  /** The members of a list. One left empty between commas keeps its position. */
  public List<Value> items() {
    List<Value> items = new ArrayList<>();
    for (WordSplitter words = new WordSplitter(text); words.hasNext(); ) {
      items.add(new Value(name, workspace.expand(words.next(), place), place, workspace));
    }
    return items;
  }

  /** A list of numbers, written out or in a file. */
  public double[] numbers() {
    return NumberLists.read(this, Integer.MAX_VALUE);
  }

  /** A list cut or padded with zeros to a length, as OpenDSS does it. */
  public double[] numbers(int length) {
    double[] numbers = numbers();
    if (numbers.length != length) {
      note(
          "has "
              + numbers.length
              + " values for "
              + length
              + (numbers.length < length ? "; the others are 0" : "; the last are left out")
              + ", as in OpenDSS");
    }
    return Arrays.copyOf(numbers, length);
  }

  /** A symmetric matrix, row by row, from its lower triangle or whole rows between bars. */
  public double[] symmetricMatrix(int size) {
    double[] matrix = new double[size * size];
    String[] rows = text.split("\\|", -1);
    boolean fits = rows.length == size || (rows.length == size + 1 && rows[size].isBlank());
    for (int i = 0; i < Math.min(size, rows.length); i++) {
      double[] row = new Value(name, rows[i], place, workspace).numbers();
      if (row.length > size) {
        throw bad(
            "has a row of "
                + row.length
                + " values for "
                + size
                + " conductors; separate rows with | and give the phases first");
      }
      fits &= row.length > i;
      for (int j = 0; j < row.length; j++) {
        matrix[i * size + j] = row[j];
        matrix[j * size + i] = row[j];
      }
    }
    if (!fits) {
      note("does not fit " + size + " conductors; it is cut or padded with zeros, as in OpenDSS");
    }
    return matrix;
  }

  /** An error that quotes the value. */
  public BadInput bad(String complaint) {
    return new BadInput(place, this + " " + complaint);
  }

  public void note(String remark) {
    workspace.note(place, this + " " + remark);
  }

  static String shorten(String text) {
    return text.length() <= SHOWN_CHARACTERS ? text : text.substring(0, SHOWN_CHARACTERS) + "...";
  }

  @Override
  public String toString() {
    return "'" + (name.isEmpty() ? "" : name + "=") + shorten(text) + "'";
  }
}
