package org.tercet.internal.io.matpower;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Numbers;
import org.tercet.internal.input.Place;

/** An immutable MATLAB matrix whose rows remember the lines on which they were written. */
final class Matrix {
  static final int MAX_CELLS = 20_000_000;

  private final int columns;
  private final double[] cells;
  private final Place[] places;

  /** Whether it came from a comparison, so that as a subscript it marks rather than counts. */
  private final boolean logical;

  private Matrix(int columns, double[] cells, Place[] places) {
    this(columns, cells, places, false);
  }

  private Matrix(int columns, double[] cells, Place[] places, boolean logical) {
    this.columns = columns;
    this.cells = cells;
    this.places = places;
    this.logical = logical;
  }

  static Matrix filled(int rows, int columns, double value, Place place) {
    checkSize((double) rows * Math.max(1, columns), place);
    double[] cells = new double[rows * columns];
    Arrays.fill(cells, value);
    return new Matrix(columns, cells, repeated(place, rows));
  }

  static Matrix row(Place place, double... values) {
    return new Matrix(values.length, values, repeated(place, values.length == 0 ? 0 : 1));
  }

  /** Joins matrices side by side. */
  static Matrix beside(List<Matrix> parts, Place place) {
    if (parts.stream().allMatch(part -> part.rows() == 1)) {
      checkSize(parts.stream().mapToDouble(part -> part.columns).sum(), place);
      Matrix joined = row(place, parts.stream().flatMapToDouble(Matrix::values).toArray());
      return allLogical(parts) ? joined.asLogical() : joined;
    }
    return above(parts.stream().map(part -> part.transposed(place)).toList(), place)
        .transposed(place);
  }

  static Matrix above(List<Matrix> all, Place place) {
    List<Matrix> parts = all.stream().filter(part -> part.cells.length > 0).toList();
    checkSize(parts.stream().mapToDouble(part -> part.cells.length).sum(), place);
    // Blame the row whose width differs from the rest, even if it comes first.
    int width =
        parts.stream()
            .mapToInt(part -> part.columns)
            .sorted()
            .skip(parts.size() / 2)
            .findFirst()
            .orElse(0);
    for (Matrix part : parts) {
      if (part.columns != width) {
        throw new BadInput(
            part.places[0],
            "this row has " + part.columns + " values where the others have " + width);
      }
    }
    return new Matrix(
        width,
        parts.stream().flatMapToDouble(part -> Arrays.stream(part.cells)).toArray(),
        parts.stream().flatMap(part -> Arrays.stream(part.places)).toArray(Place[]::new),
        allLogical(parts));
  }

  static void checkSize(double cells, Place place) {
    if (!(cells <= MAX_CELLS)) {
      throw new BadInput(place, "a matrix is larger than the limit of " + MAX_CELLS + " values");
    }
  }

  int rows() {
    return places.length;
  }

  int columns() {
    return columns;
  }

  Place place(int row) {
    return places[row];
  }

  /** Row by row. */
  DoubleStream values() {
    return Arrays.stream(cells);
  }

  int size() {
    return cells.length;
  }

  boolean isVector() {
    return rows() <= 1 || columns <= 1;
  }

  Matrix asLogical() {
    return new Matrix(columns, values().map(value -> value == 0 ? 0 : 1).toArray(), places, true);
  }

  /** Rows and columns count from 0. */
  double get(int row, int column) {
    return cells[row * columns + column];
  }

  boolean isScalar() {
    return cells.length == 1;
  }

  double scalar(Place place) {
    if (!isScalar()) {
      throw new BadInput(place, "expected one number, found a matrix of " + shape());
    }
    return cells[0];
  }

  Matrix map(DoubleUnaryOperator function) {
    return new Matrix(columns, Arrays.stream(cells).map(function).toArray(), places);
  }

  /** Works cell by cell; a single number goes with every cell. */
  Matrix combine(Matrix other, DoubleBinaryOperator operator, Place place) {
    if (other.isScalar()) {
      return map(value -> operator.applyAsDouble(value, other.cells[0]));
    }
    if (isScalar()) {
      return other.map(value -> operator.applyAsDouble(cells[0], value));
    }
    if (!shape().equals(other.shape())) {
      throw new BadInput(
          place, "matrices of " + shape() + " and " + other.shape() + " do not match");
    }
    double[] result = new double[cells.length];
    Arrays.setAll(result, i -> operator.applyAsDouble(cells[i], other.cells[i]));
    return new Matrix(columns, result, places);
  }

  Matrix transposed(Place place) {
    double[] result = new double[cells.length];
    Arrays.setAll(result, i -> get(i % rows(), i / rows()));
    return new Matrix(rows(), result, repeated(place, columns), logical);
  }

  /** This matrix as subscripts from 1 to {@code count}, returned from 0. */
  int[] subscripts(int count, Place place) {
    if (logical && !isVector()) {
      throw new BadInput(place, "a logical subscript must be a row or a column, not " + shape());
    }
    double[] numbers =
        logical
            ? IntStream.range(0, cells.length)
                .filter(i -> cells[i] != 0)
                .mapToDouble(i -> i + 1)
                .toArray()
            : cells;
    for (double value : numbers) {
      if (value != Math.rint(value) || value < 1 || value > count) {
        throw new BadInput(
            place,
            "subscript " + Numbers.text(value) + " is not a whole number from 1 to " + count);
      }
    }
    return Arrays.stream(numbers).mapToInt(value -> (int) value - 1).toArray();
  }

  Matrix select(int[] rows, int[] chosen, Place place) {
    checkSize((double) rows.length * chosen.length, place);
    double[] result = new double[rows.length * chosen.length];
    Arrays.setAll(result, i -> get(rows[i / chosen.length], chosen[i % chosen.length]));
    return new Matrix(
        chosen.length,
        result,
        Arrays.stream(rows).mapToObj(this::place).toArray(Place[]::new),
        logical);
  }

  /** Removes whole rows or whole columns, as assigning [] does. */
  Matrix without(int[] rows, int[] chosen, Place place) {
    if (Arrays.stream(rows).anyMatch(row -> row >= rows())
        || Arrays.stream(chosen).anyMatch(column -> column >= columns)) {
      throw new BadInput(
          place, "this removes a row or column that a matrix of " + shape() + " does not have");
    }
    int[] otherRows = others(rows, rows());
    int[] otherColumns = others(chosen, columns);
    if (otherRows.length > 0 && otherColumns.length > 0) {
      throw new BadInput(place, "only whole rows or whole columns can be removed with []");
    }
    return otherColumns.length == 0
        ? select(otherRows, IntStream.range(0, columns).toArray(), place)
        : select(IntStream.range(0, rows()).toArray(), otherColumns, place);
  }

  /** Subscripts beyond the edge make the matrix grow, with zeros in the gaps. */
  Matrix assign(int[] rows, int[] chosen, Matrix value, Place place) {
    int height = Math.max(rows(), Arrays.stream(rows).max().orElse(-1) + 1);
    int width = Math.max(columns, Arrays.stream(chosen).max().orElse(-1) + 1);
    Matrix grown = filled(height, width, 0, place);
    for (int row = 0; row < rows(); row++) {
      System.arraycopy(cells, row * columns, grown.cells, row * width, columns);
      grown.places[row] = places[row];
    }
    grown.fill(rows, chosen, value, place);
    return logical && value.logical ? grown.asLogical() : grown;
  }

  private void fill(int[] rows, int[] chosen, Matrix value, Place place) {
    Matrix part = select(rows, chosen, place);
    boolean turned =
        Math.min(part.rows(), part.columns) == 1
            && value.rows() == part.columns
            && value.columns == part.rows();
    if (!value.isScalar() && !turned && !part.shape().equals(value.shape())) {
      throw new BadInput(
          place, "a matrix of " + value.shape() + " does not fit into " + part.shape());
    }

    for (int i = 0; i < part.cells.length; i++) {
      cells[rows[i / chosen.length] * columns + chosen[i % chosen.length]] =
          value.cells[value.isScalar() ? 0 : i];
    }
  }

  String shape() {
    return rows() + " by " + columns;
  }

  private static int[] others(int[] chosen, int count) {
    BitSet left = new BitSet();
    left.set(0, count);
    Arrays.stream(chosen).forEach(left::clear);
    return left.stream().toArray();
  }

  private static boolean allLogical(List<Matrix> parts) {
    return !parts.isEmpty() && parts.stream().allMatch(part -> part.logical);
  }

  private static Place[] repeated(Place place, int count) {
    return Collections.nCopies(count, place).toArray(Place[]::new);
  }
}
