package org.tercet.internal.io.matpower;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Place;
import org.tercet.internal.input.Spelling;
import org.tercet.internal.io.matpower.Tokens.Token;
import org.tercet.internal.io.matpower.Tokens.TokenKind;

/** Evaluates MATLAB arithmetic on real matrices by recursive descent, with MATLAB's precedence. */
final class Expressions {
  private static final int MAX_DEPTH = 50;
  private static final Map<String, Double> CONSTANTS =
      Map.of(
          "pi",
          Math.PI,
          "Inf",
          Double.POSITIVE_INFINITY,
          "inf",
          Double.POSITIVE_INFINITY,
          "NaN",
          Double.NaN,
          "nan",
          Double.NaN);

  /** From the loosest binding to the tightest. */
  private static final List<List<String>> LOGICAL_OPERATORS =
      List.of(
          List.of("||"),
          List.of("&&"),
          List.of("|"),
          List.of("&"),
          List.of("==", "~=", "!=", "<", "<=", ">", ">="));

  private final Tokens tokens;
  private final Map<String, Matrix> variables;
  private int depth;

  /** Directly inside brackets a space separates values: [1 -2] has two, and [1 - 2] one. */
  private boolean inBrackets;

  /** What {@code end} stands for in the subscript being read; -1 outside one. */
  private int end = -1;

  Expressions(Tokens tokens, Map<String, Matrix> variables) {
    this.tokens = tokens;
    this.variables = variables;
  }

  Matrix expression() {
    return nested(false);
  }

  /**
   * Reads "(rows, columns)" after a matrix's name, or one subscript after a vector's, and returns
   * both lists counted from 0. On the left of an assignment they may reach beyond the edge.
   */
  int[][] subscripts(Matrix matrix, boolean mayGrow) {
    tokens.expect("(");
    int limit = mayGrow ? Matrix.MAX_CELLS : 0;
    if (matrix.isVector() && !tokens.hasSecondArgument()) {
      int[] along = subscript(matrix.size(), limit);
      tokens.expect(")");
      int[] only = {0};
      return matrix.rows() > 1 ? new int[][] {along, only} : new int[][] {only, along};
    }
    int[] rows = subscript(matrix.rows(), limit);
    if (!tokens.skip(",")) {
      throw tokens.unexpected("a row and a column, as in bus(:, PD)");
    }
    int[] columns = subscript(matrix.columns(), limit);
    tokens.expect(")");
    return new int[][] {rows, columns};
  }

  Matrix variable(String name, Place place) {
    Matrix value = variables.get(name);
    if (value == null) {
      throw new BadInput(
          place,
          "'"
              + name
              + "' is not a number or matrix set above, nor a supported function"
              + Spelling.hint(name, variables.keySet()));
    }
    return value;
  }

  private int[] subscript(int count, int limit) {
    if (tokens.skip(":")) {
      return IntStream.range(0, count).toArray();
    }
    int outer = end;
    end = count;
    int[] chosen = expression().subscripts(Math.max(count, limit), tokens.place());
    end = outer;
    return chosen;
  }

  private Matrix nested(boolean brackets) {
    if (++depth > MAX_DEPTH) {
      throw new BadInput(
          tokens.place(), "nested deeper than the limit of " + MAX_DEPTH + " levels");
    }
    boolean outer = inBrackets;
    inBrackets = brackets;
    Matrix value = logical(0);
    inBrackets = outer;
    depth--;
    return value;
  }

  private Matrix logical(int level) {
    if (level == LOGICAL_OPERATORS.size()) {
      return range();
    }
    Matrix value = logical(level + 1);
    while (tokens.peek().kind() == TokenKind.SYMBOL
        && LOGICAL_OPERATORS.get(level).contains(tokens.peek().text())) {
      String operator = tokens.next().text();
      value =
          value
              .combine(logical(level + 1), (a, b) -> holds(a, operator, b) ? 1 : 0, tokens.place())
              .asLogical();
    }
    return value;
  }

  private static boolean holds(double a, String operator, double b) {
    return switch (operator) {
      case "|", "||" -> a != 0 || b != 0;
      case "&", "&&" -> a != 0 && b != 0;
      case "==" -> a == b;
      case "<" -> a < b;
      case "<=" -> a <= b;
      case ">" -> a > b;
      case ">=" -> a >= b;
      default -> a != b;
    };
  }

  private Matrix range() {
    Matrix first = sum();
    if (!tokens.skip(":")) {
      return first;
    }
    Place place = tokens.place();
    double from = first.scalar(place);
    double second = sum().scalar(place);
    boolean stepped = tokens.skip(":");
    double step = stepped ? second : 1;
    double to = stepped ? sum().scalar(place) : second;
    double count = step == 0 ? 0 : Math.floor((to - from) / step + 1e-10) + 1;
    Matrix.checkSize(count, place);
    return Matrix.row(
        place, IntStream.range(0, (int) count).mapToDouble(i -> from + i * step).toArray());
  }

  private Matrix sum() {
    Matrix value = product();
    while (atSign() && !(inBrackets && tokens.peek().spaced() && !tokens.peekSecond().spaced())) {
      double sign = tokens.next().is("-") ? -1 : 1;
      value = value.combine(product(), (a, b) -> a + sign * b, tokens.place());
    }
    return value;
  }

  private Matrix product() {
    Matrix value = signedPower();
    while (at("*") || at("/") || at(".*") || at("./")) {
      Token operator = tokens.next();
      Matrix right = signedPower();
      if (!right.isScalar() && (operator.is("/") || (operator.is("*") && !value.isScalar()))) {
        throw notCellByCell(operator);
      }
      value =
          value.combine(
              right,
              operator.text().endsWith("*") ? (a, b) -> a * b : (a, b) -> a / b,
              tokens.place());
    }
    return value;
  }

  /** Powers bind tighter than a sign, and from the left: -2^2 is -4, and 2^3^2 is 64. */
  private Matrix signedPower() {
    boolean negated = tokens.skip("~") || tokens.skip("!");
    double sign = signs();
    Matrix value = operand();
    while (at("^") || at(".^") || at("'") || at(".'")) {
      Token operator = tokens.next();
      if (operator.text().endsWith("'")) {
        value = value.transposed(tokens.place());
        continue;
      }
      double exponentSign = signs();
      Matrix exponent = operand();
      if (operator.is("^") && !(value.isScalar() && exponent.isScalar())) {
        throw notCellByCell(operator);
      }
      value =
          value.combine(exponent, (a, b) -> StrictMath.pow(a, exponentSign * b), tokens.place());
    }
    if (negated) {
      return value.map(cell -> cell == 0 ? 1 : 0).asLogical();
    }
    return sign < 0 ? value.map(cell -> -cell) : value;
  }

  private double signs() {
    double sign = 1;
    while (atSign()) {
      sign *= tokens.next().is("-") ? -1 : 1;
    }
    return sign;
  }

  private Matrix operand() {
    Place place = tokens.place();
    if (tokens.peek().kind() == TokenKind.NUMBER) {
      return Matrix.row(
          place, Double.parseDouble(tokens.next().text().replace('d', 'e').replace('D', 'e')));
    }
    if (at("(")) {
      return parenthesised();
    }
    if (tokens.skip("[")) {
      return bracketed(place);
    }
    if (tokens.peek().kind() != TokenKind.NAME) {
      throw tokens.unexpected("a number");
    }
    String name = tokens.name();
    boolean called = at("(") && !(inBrackets && tokens.peek().spaced());
    if (!variables.containsKey(name)) {
      if (called && MatlabFunctions.has(name)) {
        return MatlabFunctions.call(name, arguments(), place);
      }
      if (name.equals("true") || name.equals("false")) {
        return Matrix.row(place, name.equals("true") ? 1 : 0).asLogical();
      }
      if (CONSTANTS.containsKey(name) || (name.equals("end") && end >= 0)) {
        return Matrix.row(place, CONSTANTS.getOrDefault(name, (double) end));
      }
    }
    Matrix value = variable(name, place);
    if (!called) {
      return value;
    }
    int[][] chosen = subscripts(value, false);
    return value.select(chosen[0], chosen[1], place);
  }

  private List<Matrix> arguments() {
    tokens.expect("(");
    List<Matrix> values = new ArrayList<>();
    do {
      values.add(expression());
    } while (tokens.skip(","));
    tokens.expect(")");
    return values;
  }

  private Matrix parenthesised() {
    tokens.expect("(");
    Matrix value = expression();
    tokens.expect(")");
    return value;
  }

  private Matrix bracketed(Place start) {
    List<Matrix> rows = new ArrayList<>();
    while (!tokens.skip("]")) {
      if (tokens.skip(";") || tokens.skip("\n")) {
        continue;
      }
      Place place = tokens.place();
      List<Matrix> values = new ArrayList<>();
      while (!at(";") && !at("\n") && !at("]")) {
        if (tokens.peek().kind() == TokenKind.END) {
          throw new BadInput(start, "this '[' is never closed");
        }
        values.add(nested(true));
        if (!tokens.skip(",") && !tokens.peek().spaced() && !at(";") && !at("\n") && !at("]")) {
          throw tokens.unexpected("a space or a comma between values");
        }
      }
      rows.add(Matrix.beside(values, place));
    }
    return Matrix.above(rows, start);
  }

  private BadInput notCellByCell(Token operator) {
    return new BadInput(
        tokens.place(),
        "matrix algebra is not supported; to work value by value write ." + operator.text());
  }

  private boolean atSign() {
    return at("+") || at("-");
  }

  private boolean at(String symbol) {
    return tokens.peek().is(symbol);
  }
}
