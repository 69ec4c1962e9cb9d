package org.tercet.internal.solver.interior;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.solver.interior.ldl.SymmetricMatrix;
import org.tercet.internal.solver.model.Cone;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.QuadraticCost;

/** Fills a program's matrix node by node, in order, leaving out the fixed variables. */
final class MatrixBuilder {
  private final int[] nodeOf;
  private final int[] start;
  private int[] column;
  private double[] value;
  private int rows;
  private int entries;

  /** The latest entry in each node's column, to merge terms that meet in one row. */
  private final int[] latest;

  /** For each variable, a linked list of its places in the quadratic costs. */
  private final Appearance[] appearances;

  private record Appearance(QuadraticCost curvature, int index, @Nullable Appearance next) {}

  MatrixBuilder(Presolve presolve, int[] variableOfNode, int size) {
    nodeOf = new int[presolve.problem.variableCount()];
    Arrays.fill(nodeOf, -1);
    for (int node = 0; node < variableOfNode.length; node++) {
      nodeOf[variableOfNode[node]] = node;
    }
    start = new int[size + 1];
    latest = new int[size];
    Arrays.fill(latest, -1);
    appearances = new Appearance[nodeOf.length];
    int room = 0;
    for (QuadraticCost curvature : presolve.problem.curvatures()) {
      int[] variables = curvature.variables();
      room += variables.length * variables.length / 2;
      for (int k = 0; k < variables.length; k++) {
        appearances[variables[k]] = new Appearance(curvature, k, appearances[variables[k]]);
      }
    }
    for (int row = 0; row < presolve.rows.size(); row++) {
      room += presolve.rowDropped[row] ? 0 : presolve.rows.get(row).expression().size();
    }
    column = new int[room + 3 * size];
    value = new double[column.length];
  }

  /** Adds a variable's row of the Hessian, and returns the entry on the diagonal. */
  double addCurvature(int variable) {
    double diagonal = 0;
    for (Appearance at = appearances[variable]; at != null; at = at.next()) {
      int[] variables = at.curvature().variables();
      double[] hessian = at.curvature().hessian();
      int row = at.index() * variables.length;
      diagonal += hessian[row + at.index()];
      for (int k = 0; k < variables.length; k++) {
        if (variables[k] < variable && hessian[row + k] != 0) {
          add(variables[k], hessian[row + k]);
        }
      }
    }
    start[++rows] = entries;
    return diagonal;
  }

  void addRow(Linear expression) {
    addTerms(expression, 1);
    start[++rows] = entries;
  }

  /** Gives every row of the cone all of its variables, so that the rows can be rotated together. */
  void addCone(Cone cone) {
    List<Linear> legs = cone.legs();
    for (int part = 0; part <= legs.size(); part++) {
      for (int other = 0; other <= legs.size(); other++) {
        addTerms(PrimalDualValues.part(cone, other), other == part ? 1 : 0);
      }
      start[++rows] = entries;
    }
  }

  SymmetricMatrix build() {
    return new SymmetricMatrix(start, column, value);
  }

  private void addTerms(Linear expression, double factor) {
    for (int term = 0; term < expression.size(); term++) {
      add(expression.variable(term), factor * expression.coefficient(term));
    }
  }

  private void add(int variable, double amount) {
    int node = nodeOf[variable];
    if (node < 0) {
      return;
    }
    if (latest[node] < start[rows]) {
      if (entries == column.length) {
        column = Arrays.copyOf(column, 2 * entries);
        value = Arrays.copyOf(value, 2 * entries);
      }
      column[entries] = node;
      latest[node] = entries++;
    }
    value[latest[node]] += amount;
  }
}
