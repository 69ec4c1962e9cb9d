package org.tercet.internal.io.opendss.script;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Place;

/** Lists of numbers: written out, in a column of a text file, or in a binary file. */
public final class NumberLists {
  /** The most points of a shape or curve: over three months of seconds. */
  public static final int MAX_POINTS = 10_000_000;

  private NumberLists() {}

  /** Up to {@code limit} numbers from a list or from (file=...), (sngfile=...) or (dblfile=...). */
  public static double[] read(Value list, int limit) {
    if (!namesFile(list)) {
      return inline(list, limit);
    }
    Statement source = new Statement(list.text(), list.place(), list.workspace());
    Value file = source.next("a file name");
    String kind = file.name().toLowerCase(Locale.ROOT);
    if ("sngfile".startsWith(kind) || "dblfile".startsWith(kind)) {
      return binary(file, kind.startsWith("s") ? Float.BYTES : Double.BYTES, 1, limit)[0];
    }
    if (!kind.equals("file")) {
      throw list.bad("must be numbers, or name a file, sngfile or dblfile");
    }
    int column = 1;
    boolean header = false;
    for (Value option : source.rest()) {
      String name = option.name().toLowerCase(Locale.ROOT);
      if (name.startsWith("c")) {
        column = option.integer(1, 100_000);
      } else if (name.startsWith("h")) {
        header = option.yes();
      } else {
        throw option.bad("must be column=... or header=...");
      }
    }
    return text(file, header, column - 1, 1, limit)[0];
  }

  public static boolean namesFile(Value list) {
    WordSplitter words = new WordSplitter(list.text());
    return !words.next().isEmpty() && words.delimiter() == '=';
  }

  /** Adjacent columns of a text file, from {@code firstColumn} counted from 0. */
  public static double[][] text(
      Value file, boolean header, int firstColumn, int columns, int limit) {
    Workspace workspace = file.workspace();
    Path path = workspace.locate(file);
    String[] lines = workspace.text(path, file.place()).stripTrailing().split("\n", -1);
    int skipped = header ? 1 : 0;
    double[][] table = new double[columns][Math.min(limit, lines.length - skipped)];
    String fileName = path.toString();
    for (int row = 0; row < table[0].length; row++) {
      WordSplitter words = new WordSplitter(lines[row + skipped]);
      for (int column = 0; column < firstColumn + columns; column++) {
        String word = words.next();
        if (column >= firstColumn) {
          Place place = new Place(fileName, row + skipped + 1);
          table[column - firstColumn][row] = cell(word, column, place);
        }
      }
    }
    return table;
  }

  private static double cell(String word, int column, Place place) {
    if (word.isEmpty()) {
      throw new BadInput(
          place,
          "column "
              + (column + 1)
              + " is blank, which OpenDSS reads as 0; write the number or delete the row");
    }
    double number = Decimal.parse(word);
    if (!Decimal.isUsable(number)) {
      String hint =
          word.contains(";") || word.contains(",")
              ? "; OpenDSS files have decimal points, and commas or blanks between columns"
              : "";
      throw new BadInput(place, "'" + Value.shorten(word) + "' is not a number" + hint);
    }
    return number;
  }

  /** Columns from a file of little-endian floats or doubles, stored row by row. */
  public static double[][] binary(Value file, int bytesEach, int columns, int limit) {
    ByteBuffer bytes = ByteBuffer.wrap(file.workspace().bytes(file)).order(ByteOrder.LITTLE_ENDIAN);
    double[][] table =
        new double[columns][Math.min(limit, bytes.remaining() / bytesEach / columns)];
    for (int row = 0; row < table[0].length; row++) {
      for (double[] column : table) {
        column[row] = bytesEach == Float.BYTES ? bytes.getFloat() : bytes.getDouble();
        if (!Decimal.isUsable(column[row])) {
          throw file.bad("holds something that is not a finite number, at point " + (row + 1));
        }
      }
    }
    return table;
  }

  private static double[] inline(Value list, int limit) {
    double[] numbers = new double[8];
    int count = 0;
    for (WordSplitter words = new WordSplitter(list.text());
        words.hasNext() && count < limit;
        count++) {
      String word = words.next();
      double number = Decimal.parse(word);
      if (word.isEmpty()) {
        throw list.bad("has an empty value at position " + (count + 1));
      }
      if (!Decimal.isUsable(number)) {
        number = new Value(list.name(), word, list.place(), list.workspace()).number();
      }
      if (count == numbers.length) {
        numbers = Arrays.copyOf(numbers, 2 * count);
      }
      numbers[count] = number;
    }
    return Arrays.copyOf(numbers, count);
  }
}
