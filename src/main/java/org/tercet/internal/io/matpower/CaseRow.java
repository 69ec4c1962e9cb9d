package org.tercet.internal.io.matpower;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Numbers;
import org.tercet.internal.input.Place;

/** One row of the bus, gen or branch matrix, read by MATPOWER's names for its columns. */
record CaseRow(Matrix matrix, int index, Place place) {
  private static final double LARGEST = 1e12;

  /** The rows of a field that must reach at least as far as {@code lastColumn}. */
  static List<CaseRow> of(Script script, String field, String lastColumn, String file) {
    Matrix matrix =
        script
            .field(field)
            .orElseThrow(
                () ->
                    new BadInput(
                        new Place(file, 0),
                        "this is not a MATPOWER case: it sets no matrix mpc." + field));
    if (matrix.rows() > 0 && matrix.columns() < number(lastColumn)) {
      throw new BadInput(
          matrix.place(0),
          "mpc."
              + field
              + " has "
              + matrix.columns()
              + " columns; it needs "
              + number(lastColumn)
              + ", up to "
              + lastColumn);
    }
    return IntStream.range(0, matrix.rows())
        .mapToObj(i -> new CaseRow(matrix, i, matrix.place(i)))
        .toList();
  }

  boolean has(String column) {
    return number(column) <= matrix.columns();
  }

  /** A value that may be infinite, as limits often are. */
  double limit(String column) {
    return matrix.get(index, number(column) - 1);
  }

  double get(String column) {
    double value = limit(column);
    if (!(Math.abs(value) <= LARGEST)) {
      throw wrong(column, "a finite number of ordinary size");
    }
    return value;
  }

  double notNegative(String column) {
    if (get(column) < 0) {
      throw wrong(column, "0 or more");
    }
    return get(column);
  }

  /** A bus's number, which is its name. */
  String bus(String column) {
    double value = get(column);
    if (value < 0 || value != Math.rint(value)) {
      throw wrong(column, "a whole number");
    }
    return Long.toString((long) value);
  }

  BadInput wrong(String column, String wanted) {
    return new BadInput(
        place,
        column
            + " (column "
            + number(column)
            + ") must be "
            + wanted
            + ", not "
            + Numbers.text(limit(column)));
  }

  private static int number(String column) {
    return Objects.requireNonNull(ColumnIndices.ALL.get(column));
  }
}
