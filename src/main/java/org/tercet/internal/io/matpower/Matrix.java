package org.tercet.internal.io.matpower;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Numbers;
import org.tercet.internal.input.Place;

/** An immutable MATLAB matrix whose rows remember the lines on which they were written. */
final class Matrix {
  static final int MAX_CELLS = 20_000_000;

  private final int columns;
  private final double[] cells;
  private final int[] lines;

  private Matrix(int columns, double[] cells, int[] lines) {
    this.columns = columns;
    this.cells = cells;
    this.lines = lines;
  }

  static Matrix row(Place place, double... values) {
    return new Matrix(
        values.length, values, values.length == 0 ? new int[0] : new int[] {place.line()});
  }

  /** Joins matrices side by side. */
  static Matrix beside(List<Matrix> parts, Place place) {
    if (parts.stream().allMatch(part -> part.rows() == 1)) {
      checkSize(parts.stream().mapToDouble(part -> part.columns).sum(), place);
      return row(
          place, parts.stream().flatMapToDouble(part -> Arrays.stream(part.cells)).toArray());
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
            new Place(place.file(), part.lines[0]),
            "this row has " + part.columns + " values where the others have " + width);
      }
    }
    return new Matrix(
        width,
        parts.stream().flatMapToDouble(part -> Arrays.stream(part.cells)).toArray(),
        parts.stream().flatMapToInt(part -> Arrays.stream(part.lines)).toArray());
  }

  static void checkSize(double cells, Place place) {
    if (!(cells <= MAX_CELLS)) {
      throw new BadInput(place, "a matrix is larger than the limit of " + MAX_CELLS + " values");
    }
  }

  int rows() {
    return lines.length;
  }

  int columns() {
    return columns;
  }

  int line(int row) {
    return lines[row];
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
    return new Matrix(columns, Arrays.stream(cells).map(function).toArray(), lines);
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
    return new Matrix(columns, result, lines);
  }

  Matrix transposed(Place place) {
    double[] result = new double[cells.length];
    Arrays.setAll(result, i -> get(i % rows(), i / rows()));
    return new Matrix(rows(), result, IntStream.range(0, columns).map(i -> place.line()).toArray());
  }

  /** This matrix as subscripts from 1 to {@code count}, returned from 0. */
  int[] subscripts(int count, Place place) {
    for (double value : cells) {
      if (value != Math.rint(value) || value < 1 || value > count) {
        throw new BadInput(
            place,
            "subscript " + Numbers.text(value) + " is not a whole number from 1 to " + count);
      }
    }
    return Arrays.stream(cells).mapToInt(value -> (int) value - 1).toArray();
  }

  Matrix select(int[] rows, int[] chosen, Place place) {
    checkSize((double) rows.length * chosen.length, place);
    double[] result = new double[rows.length * chosen.length];
    Arrays.setAll(result, i -> get(rows[i / chosen.length], chosen[i % chosen.length]));
    return new Matrix(chosen.length, result, Arrays.stream(rows).map(this::line).toArray());
  }

  Matrix assign(int[] rows, int[] chosen, Matrix value, Place place) {
    Matrix part = select(rows, chosen, place);
    boolean turned =
        Math.min(part.rows(), part.columns) == 1
            && value.rows() == part.columns
            && value.columns == part.rows();
    if (!value.isScalar() && !turned && !part.shape().equals(value.shape())) {
      throw new BadInput(
          place, "a matrix of " + value.shape() + " does not fit into " + part.shape());
    }
    double[] result = cells.clone();
    for (int i = 0; i < part.cells.length; i++) {
      result[rows[i / chosen.length] * columns + chosen[i % chosen.length]] =
          value.cells[value.isScalar() ? 0 : i];
    }
    return new Matrix(columns, result, lines);
  }

  private String shape() {
    return rows() + " by " + columns;
  }
}
