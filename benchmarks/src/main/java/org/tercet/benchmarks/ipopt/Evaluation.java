package org.tercet.benchmarks.ipopt;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tercet.benchmarks.ipopt.Expression.Derivatives;

/** A program's values and derivatives as the arrays that Ipopt asks for. */
final class Evaluation {
  private static final Derivatives NONE = new Derivatives() {};

  /** Where a sparse matrix has entries, and which of them each visit in turn adds to. */
  static final class Pattern {
    private record Entry(int row, int column) {}

    private final Map<Entry, Integer> entries = new LinkedHashMap<>();
    private final List<Integer> visits = new ArrayList<>();

    private void visit(int row, int column) {
      visits.add(entries.computeIfAbsent(new Entry(row, column), entry -> entries.size()));
    }

    int size() {
      return entries.size();
    }

    int[] rows() {
      return entries.keySet().stream().mapToInt(Entry::row).toArray();
    }

    int[] columns() {
      return entries.keySet().stream().mapToInt(Entry::column).toArray();
    }
  }

  final Pattern jacobian = new Pattern();
  final Pattern hessian = new Pattern();
  private final Program program;

  Evaluation(Program program) {
    this.program = program;
    double[] start = program.start();
    for (int i = 0; i < program.rows.size(); i++) {
      findPattern(program.rows.get(i).expression(), i, start);
    }
    findPattern(program.objective, -1, start);
  }

  double objective(double[] x) {
    return program.objective.evaluate(x, NONE);
  }

  double[] rows(double[] x) {
    return program.rows.stream().mapToDouble(row -> row.expression().evaluate(x, NONE)).toArray();
  }

  double[] gradient(double[] x) {
    double[] gradient = new double[x.length];
    program.objective.evaluate(
        x,
        new Derivatives() {
          @Override
          public void first(int variable, double value) {
            gradient[variable] += value;
          }
        });
    return gradient;
  }

  double[] jacobian(double[] x) {
    double[] values = new double[jacobian.size()];
    var visits = jacobian.visits.iterator();
    Derivatives sum =
        new Derivatives() {
          @Override
          public void first(int variable, double value) {
            values[visits.next()] += value;
          }
        };
    program.rows.forEach(row -> row.expression().evaluate(x, sum));
    return values;
  }

  /** Of the Lagrangian. */
  double[] hessian(double[] x, double objectiveWeight, double[] multipliers) {
    double[] values = new double[hessian.size()];
    var visits = hessian.visits.iterator();
    for (int i = 0; i <= multipliers.length; i++) {
      boolean isRow = i < multipliers.length;
      double weight = isRow ? multipliers[i] : objectiveWeight;
      Expression expression = isRow ? program.rows.get(i).expression() : program.objective;
      expression.evaluate(
          x,
          new Derivatives() {
            @Override
            public void second(int variable, int other, double value) {
              values[visits.next()] += weight * value;
            }
          });
    }
    return values;
  }

  /** The objective, given as row -1, has no place in the Jacobian. */
  private void findPattern(Expression expression, int row, double[] x) {
    expression.evaluate(
        x,
        new Derivatives() {
          @Override
          public void first(int variable, double value) {
            if (row >= 0) {
              jacobian.visit(row, variable);
            }
          }

          @Override
          public void second(int variable, int other, double value) {
            hessian.visit(Math.max(variable, other), Math.min(variable, other));
          }
        });
  }
}
