package org.tercet.benchmarks.ipopt;

import java.util.ArrayList;
import java.util.List;

/** Minimise the objective over bounded variables, with each row between its bounds. */
final class Program {
  /** Ipopt reads a bound this large as none. */
  static final double UNBOUNDED = 1e20;

  record Variable(double min, double max, double start) {}

  record Row(double min, double max, Expression expression) {}

  final List<Variable> variables = new ArrayList<>();
  final List<Row> rows = new ArrayList<>();
  final Expression objective = new Expression();

  int variable(double min, double max, double start) {
    variables.add(new Variable(min, max, start));
    return variables.size() - 1;
  }

  int freeVariable(double start) {
    return variable(-UNBOUNDED, UNBOUNDED, start);
  }

  /** A new row, to which the caller adds terms. */
  Expression row(double min, double max) {
    Row row = new Row(min, max, new Expression());
    rows.add(row);
    return row.expression();
  }

  Expression equalToZero() {
    return row(0, 0);
  }

  Expression atMost(double max) {
    return row(-UNBOUNDED, max);
  }

  double[] start() {
    return variables.stream().mapToDouble(Variable::start).toArray();
  }
}
