package org.tercet.internal.io.matpower;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Place;

/** The functions of MATLAB that case files use to convert units and to pick or add rows. */
final class MatlabFunctions {
  private static final Map<String, DoubleUnaryOperator> CELL_BY_CELL =
      Map.ofEntries(
          Map.entry("sqrt", Math::sqrt),
          Map.entry("abs", Math::abs),
          Map.entry("sin", StrictMath::sin),
          Map.entry("cos", StrictMath::cos),
          Map.entry("tan", StrictMath::tan),
          Map.entry("asin", StrictMath::asin),
          Map.entry("acos", StrictMath::acos),
          Map.entry("atan", StrictMath::atan),
          Map.entry("exp", StrictMath::exp),
          Map.entry("log", StrictMath::log));
  private static final Set<String> OTHERS =
      Set.of(
          "isinf",
          "isnan",
          "find",
          "ismember",
          "size",
          "numel",
          "length",
          "zeros",
          "ones",
          "sum",
          "min",
          "max");

  private MatlabFunctions() {}

  static boolean has(String name) {
    return CELL_BY_CELL.containsKey(name) || OTHERS.contains(name);
  }

  static Matrix call(String name, List<Matrix> arguments, Place place) {
    Matrix first = arguments.get(0);
    Matrix last = arguments.get(arguments.size() - 1);
    DoubleUnaryOperator function = CELL_BY_CELL.get(name);
    if (function != null && arguments.size() == 1) {
      return first.map(function);
    }
    return switch (name + "/" + arguments.size()) {
      case "isinf/1" -> first.map(value -> Double.isInfinite(value) ? 1 : 0).asLogical();
      case "isnan/1" -> first.map(value -> Double.isNaN(value) ? 1 : 0).asLogical();
      case "find/1" -> find(first, place);
      case "ismember/2" -> {
        // Adding zero turns −0 into 0.
        Set<Double> members =
            last.values().mapToObj(value -> value + 0.0).collect(Collectors.toSet());
        yield first.map(value -> members.contains(value + 0.0) ? 1 : 0).asLogical();
      }
      case "size/1" -> Matrix.row(place, first.rows(), first.columns());
      case "size/2" ->
          Matrix.row(place, first.rows(), first.columns())
              .select(new int[] {0}, last.subscripts(2, place), place);
      case "numel/1" -> Matrix.row(place, first.size());
      case "length/1" ->
          Matrix.row(place, first.size() == 0 ? 0 : Math.max(first.rows(), first.columns()));
      case "zeros/1", "zeros/2" -> filled(arguments, 0, place);
      case "ones/1", "ones/2" -> filled(arguments, 1, place);
      case "sum/1" -> Matrix.row(place, vector(name, first, place).sum());
      case "min/1" -> Matrix.row(place, vector(name, first, place).min().stream().toArray());
      case "max/1" -> Matrix.row(place, vector(name, first, place).max().stream().toArray());
      case "min/2" -> first.combine(last, Math::min, place);
      case "max/2" -> first.combine(last, Math::max, place);
      default ->
          throw new BadInput(
              place, name + " with " + arguments.size() + " arguments is not supported");
    };
  }

  private static Matrix find(Matrix marks, Place place) {
    int[] found = marks.asLogical().subscripts(marks.size(), place);
    Matrix row = Matrix.row(place, Arrays.stream(found).mapToDouble(i -> i + 1).toArray());
    return marks.rows() == 1 ? row : row.transposed(place);
  }

  private static DoubleStream vector(String function, Matrix matrix, Place place) {
    if (!matrix.isVector()) {
      throw new BadInput(
          place, function + " is supported on a row or a column, not " + matrix.shape());
    }
    return matrix.values();
  }

  private static Matrix filled(List<Matrix> arguments, double value, Place place) {
    double[] sizes = arguments.stream().flatMapToDouble(Matrix::values).toArray();
    if (sizes.length < 1
        || sizes.length > 2
        || Arrays.stream(sizes).anyMatch(size -> size < 0 || size % 1 != 0)) {
      throw new BadInput(place, "a size must be one or two whole numbers");
    }
    return Matrix.filled((int) sizes[0], (int) sizes[sizes.length - 1], value, place);
  }
}
