package org.tercet.internal.solver.interior;

import java.util.BitSet;
import java.util.List;
import org.tercet.internal.solver.model.Cone;
import org.tercet.internal.solver.model.ContinuousSolution;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.LinearRow;
import org.tercet.internal.solver.model.Problem;

/**
 * Writes what {@link Presolve} left as a {@link Program}, and reads a point of it back. Each
 * variable is measured from its origin, the value nearest zero that its bounds allow.
 */
final class Translation {
  private static final int DROPPED = -1;

  private final Presolve presolve;
  private final Problem problem;
  private final double[] origin;

  // What presolve kept, in the order of the nodes: by stage, which keeps memory access local.
  private final int[] variables;
  private final int[] rows;
  private final int[] cones;
  private final int[] coneStart;

  Translation(Presolve presolve) {
    this.presolve = presolve;
    problem = presolve.problem;
    origin = new double[problem.variableCount()];
    int[] stages = new int[origin.length];
    for (int variable = 0; variable < origin.length; variable++) {
      origin[variable] = within(variable, 0);
      stages[variable] = presolve.isFixed(variable) ? DROPPED : problem.stage(variable);
    }
    variables = byStage(stages);
    stages = new int[presolve.rows.size()];
    for (int row = 0; row < stages.length; row++) {
      stages[row] =
          presolve.rowDropped[row] ? DROPPED : stageOf(presolve.rows.get(row).expression());
    }
    rows = byStage(stages);
    List<Cone> all = problem.cones();
    stages = new int[all.size()];
    for (int cone = 0; cone < stages.length; cone++) {
      stages[cone] = presolve.coneDropped[cone] ? DROPPED : stageOf(all.get(cone).legs().get(0));
    }
    cones = byStage(stages);
    coneStart = new int[cones.length + 1];
    coneStart[0] = variables.length + rows.length;
    for (int k = 0; k < cones.length; k++) {
      coneStart[k + 1] = coneStart[k] + 1 + all.get(cones[k]).legs().size();
    }
  }

  private int stageOf(Linear expression) {
    return expression.size() == 0 ? 0 : problem.stage(expression.variable(expression.size() - 1));
  }

  /** The indices that are not dropped, stably sorted by stage. */
  private int[] byStage(int[] stages) {
    int[] next = new int[problem.stageCount() + 1];
    for (int stage : stages) {
      next[stage + 1] += stage == DROPPED ? 0 : 1;
    }
    for (int stage = 1; stage < next.length; stage++) {
      next[stage] += next[stage - 1];
    }
    int[] sorted = new int[next[next.length - 1]];
    for (int index = 0; index < stages.length; index++) {
      if (stages[index] != DROPPED) {
        sorted[next[stages[index]]++] = index;
      }
    }
    return sorted;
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
    int[] stages = new int[variables.length];
    double[] cost = new double[variables.length];
    double[] curvature = new double[variables.length];
    double[] lower = new double[coneStart[0]];
    double[] upper = new double[coneStart[0]];
    double[] offset = new double[coneStart[cones.length]];
    double[] gradient = problem.gradientAt(origin);
    BitSet trunk = new BitSet();
    MatrixBuilder matrix = new MatrixBuilder(presolve, variables, offset.length);
    for (int node = 0; node < variables.length; node++) {
      int variable = variables[node];
      stages[node] = problem.stage(variable);
      trunk.set(node, problem.isTrunkVariable(variable));
      cost[node] = gradient[variable];
      lower[node] = presolve.lower[variable] - origin[variable];
      upper[node] = presolve.upper[variable] - origin[variable];
      curvature[node] = 2 * problem.squareCost(variable) + matrix.addCurvature(variable);
    }
    for (int k = 0; k < rows.length; k++) {
      LinearRow row = presolve.rows.get(rows[k]);
      double atOrigin = row.expression().valueAt(origin);
      upper[variables.length + k] = row.upper() - atOrigin;
      lower[variables.length + k] = Math.min(row.lower(), row.upper()) - atOrigin;
      matrix.addRow(row.expression());
      trunk.set(variables.length + k, problem.isTrunkRow(rows[k]));
    }
    for (int k = 0; k < cones.length; k++) {
      Cone cone = problem.cones().get(cones[k]);
      for (int part = 0; part <= cone.legs().size(); part++) {
        offset[coneStart[k] + part] = PrimalDualValues.part(cone, part).valueAt(origin);
      }
      matrix.addCone(cone);
    }
    return new Program(
        matrix.build(), stages, cost, curvature, lower, upper, coneStart, offset, trunk);
  }

  /** Writes an earlier solution as a point. What it does not cover is left at zero. */
  double[] point(ContinuousSolution earlier) {
    double[] point = new double[coneStart[cones.length]];
    double[] x = origin.clone();
    for (int variable = 0; variable < Math.min(x.length, earlier.values().length); variable++) {
      x[variable] = within(variable, earlier.values()[variable]);
    }
    problem
        .definitions()
        .forEach(defined -> x[defined.variable()] = defined.expression().valueAt(x));
    for (int node = 0; node < variables.length; node++) {
      point[node] = x[variables[node]] - origin[variables[node]];
    }
    PrimalDualValues duals = new PrimalDualValues(presolve, x);
    BitSet defining = new BitSet();
    problem.definitions().forEach(defined -> defining.set(defined.row()));
    for (int row : rows) {
      if (row < Math.min(problem.rows().size(), earlier.rowDuals().length) && !defining.get(row)) {
        duals.setRowDual(row, earlier.rowDuals()[row]);
      }
    }
    for (int k = 0; k < cones.length; k++) {
      int size = coneStart[k + 1] - coneStart[k];
      if (cones[k] < earlier.coneDuals().length && earlier.coneDuals()[cones[k]].length == size) {
        for (int part = 0; part < size; part++) {
          point[coneStart[k] + part] = earlier.coneDuals()[cones[k]][part];
          duals.setConeDual(cones[k], part, point[coneStart[k] + part]);
        }
      }
    }
    // A defined variable is never at a bound, so its row takes all of its reduced cost.
    for (int k = problem.definitions().size() - 1; k >= 0; k--) {
      Problem.DefinedVariable defined = problem.definitions().get(k);
      duals.setRowDual(defined.row(), -duals.reducedCosts[defined.variable()]);
    }
    for (int k = 0; k < rows.length; k++) {
      point[variables.length + k] = -duals.rowDuals[rows[k]];
    }
    return point;
  }

  /** Reads a point that holds each variable's value and each other node's multiplier. */
  PrimalDualValues answer(double[] point) {
    double[] values = origin.clone();
    for (int node = 0; node < variables.length; node++) {
      values[variables[node]] = within(variables[node], origin[variables[node]] + point[node]);
    }
    PrimalDualValues answer = new PrimalDualValues(presolve, values);
    for (int k = 0; k < rows.length; k++) {
      answer.setRowDual(rows[k], -point[variables.length + k]);
    }
    for (int k = 0; k < cones.length; k++) {
      for (int node = coneStart[k]; node < coneStart[k + 1]; node++) {
        answer.setConeDual(cones[k], node - coneStart[k], point[node]);
      }
    }
    return answer;
  }
}
