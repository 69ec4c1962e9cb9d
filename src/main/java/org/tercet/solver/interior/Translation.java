package org.tercet.solver.interior;

import java.util.Arrays;
import java.util.List;
import org.tercet.solver.Cone;
import org.tercet.solver.Linear;
import org.tercet.solver.Problem;
import org.tercet.solver.Row;

/**
 * Writes what {@link Presolve} left as a {@link Program}, and reads a point of it back. Each
 * variable is measured from its origin, the value nearest zero that its bounds allow.
 */
final class Translation {
  private final Presolve presolve;
  private final Problem problem;
  private final double[] origin;

  /** The node of each variable, row and cone, or -1 if presolve removed it. */
  private final int[] variableNode;

  private final int[] rowNode;
  private final int[] coneNode;
  private final int variableCount;
  private final int boundedCount;
  private final int[] coneStart;

  Translation(Presolve presolve) {
    this.presolve = presolve;
    problem = presolve.problem;
    origin = new double[problem.variableCount()];
    variableNode = new int[origin.length];
    int nodes = 0;
    for (int variable = 0; variable < origin.length; variable++) {
      origin[variable] = within(variable, 0);
      variableNode[variable] = presolve.isFixed(variable) ? -1 : nodes++;
    }
    variableCount = nodes;
    rowNode = new int[presolve.rows.size()];
    for (int row = 0; row < rowNode.length; row++) {
      rowNode[row] = presolve.rowDropped[row] ? -1 : nodes++;
    }
    boundedCount = nodes;
    List<Cone> cones = problem.cones();
    coneNode = new int[cones.size()];
    int[] starts = new int[cones.size() + 1];
    int kept = 0;
    for (int cone = 0; cone < coneNode.length; cone++) {
      coneNode[cone] = presolve.coneDropped[cone] ? -1 : nodes;
      if (coneNode[cone] >= 0) {
        starts[kept++] = nodes;
        nodes += 1 + cones.get(cone).legs().size();
      }
    }
    starts[kept] = nodes;
    coneStart = Arrays.copyOf(starts, kept + 1);
  }

  private double within(int variable, double value) {
    return Math.max(presolve.lower[variable], Math.min(presolve.upper[variable], value));
  }

  /** The objective that the program leaves out. */
  double constantCost() {
    return problem.objectiveAt(origin);
  }

  /** A fresh program, in the problem's units. */
  Program program() {
    int[] stages = new int[variableCount];
    double[] cost = new double[variableCount];
    double[] curvature = new double[variableCount];
    double[] lower = new double[boundedCount];
    double[] upper = new double[boundedCount];
    double[] offset = new double[coneStart[coneStart.length - 1]];
    double[] gradient = problem.gradientAt(origin);
    MatrixBuilder matrix = new MatrixBuilder(presolve, variableNode, offset.length);
    for (int variable = 0; variable < origin.length; variable++) {
      int node = variableNode[variable];
      if (node >= 0) {
        stages[node] = problem.stage(variable);
        cost[node] = gradient[variable];
        lower[node] = presolve.lower[variable] - origin[variable];
        upper[node] = presolve.upper[variable] - origin[variable];
        curvature[node] = 2 * problem.squareCost(variable) + matrix.addCurvature(variable);
      }
    }
    for (int index = 0; index < rowNode.length; index++) {
      if (rowNode[index] >= 0) {
        Row row = presolve.rows.get(index);
        double atOrigin = row.expression().valueAt(origin);
        upper[rowNode[index]] = row.upper() - atOrigin;
        lower[rowNode[index]] = Math.min(row.lower(), row.upper()) - atOrigin;
        matrix.addRow(row.expression());
      }
    }
    for (int index = 0; index < coneNode.length; index++) {
      if (coneNode[index] >= 0) {
        Cone cone = problem.cones().get(index);
        for (int part = 0; part <= cone.legs().size(); part++) {
          Linear expression = Answer.part(cone, part);
          offset[coneNode[index] + part] = expression.valueAt(origin);
        }
        matrix.addCone(cone);
      }
    }
    return new Program(matrix.build(), stages, cost, curvature, lower, upper, coneStart, offset);
  }

  /** Reads a point that holds each variable's value and each other node's multiplier. */
  Answer answer(double[] point) {
    double[] values = origin.clone();
    for (int variable = 0; variable < values.length; variable++) {
      if (variableNode[variable] >= 0) {
        values[variable] = within(variable, origin[variable] + point[variableNode[variable]]);
      }
    }
    Answer answer = new Answer(presolve, values);
    for (int row = 0; row < rowNode.length; row++) {
      if (rowNode[row] >= 0) {
        answer.setRowDual(row, -point[rowNode[row]]);
      }
    }
    for (int cone = 0; cone < coneNode.length; cone++) {
      for (int part = 0; coneNode[cone] >= 0 && part < answer.coneDuals[cone].length; part++) {
        answer.setConeDual(cone, part, point[coneNode[cone] + part]);
      }
    }
    return answer;
  }
}
