package org.tercet.internal.solver.interior;

import org.tercet.internal.arrays.Vectors;
import org.tercet.internal.solver.interior.ldl.KktSolver;
import org.tercet.internal.solver.interior.ldl.SymmetricMatrix;

/**
 * Solves the program's matrix plus a diagonal. The factor is regularised and so slightly wrong; the
 * generalised conjugate residual method removes that error, also in the few directions where plain
 * iterative refinement would stall.
 */
final class NewtonSystem {
  private static final int MOST_REFINEMENTS = 8;

  final double[] diagonal;
  private final SymmetricMatrix matrix;
  private final int variableCount;
  private final KktSolver factor;
  private final double[] residual;
  private final double[] weighted;
  private final double[][] directions = new double[MOST_REFINEMENTS][];
  private final double[][] images = new double[MOST_REFINEMENTS][];

  NewtonSystem(Program program) {
    matrix = program.matrix();
    variableCount = program.variableCount();
    boolean[] hollow = new boolean[program.size()];
    for (int node = 0; node < program.boundedCount(); node++) {
      boolean free =
          Double.isInfinite(program.lower()[node]) && Double.isInfinite(program.upper()[node]);
      hollow[node] =
          node < variableCount ? free && program.curvature()[node] == 0 : program.isEquality(node);
    }
    factor = KktSolver.of(matrix, program.stages(), hollow, program.trunk());
    diagonal = new double[program.size()];
    residual = new double[program.size()];
    weighted = new double[program.size()];
  }

  void factor(double regularisation) {
    factor.factor(diagonal, regularisation);
  }

  /** The tolerances are those of {@link KktSolver#solve}. */
  void solveRoughly(double[] rhs, double[] solution, double absolute, double relative) {
    factor.solve(rhs, solution, absolute, relative);
  }

  /**
   * Improves a solution until the residuals of the variables and of the rows are within their
   * allowances.
   *
   * @return whether the solution changed
   */
  boolean refine(double[] rhs, double[] solution, double variableAllowance, double rowAllowance) {
    multiply(solution, residual);
    for (int node = 0; node < rhs.length; node++) {
      residual[node] = rhs[node] - residual[node];
    }
    weigh(residual, 1 / variableAllowance, 1 / rowAllowance);
    double error = Vectors.largest(residual);
    boolean rough = error > 1;
    for (int k = 0; k < MOST_REFINEMENTS && error > 1; k++) {
      if (directions[k] == null) {
        directions[k] = new double[rhs.length];
        images[k] = new double[rhs.length];
      }
      System.arraycopy(residual, 0, weighted, 0, rhs.length);
      weigh(weighted, variableAllowance, rowAllowance);
      solveRoughly(weighted, directions[k], rowAllowance / 2, 0);
      multiply(directions[k], images[k]);
      weigh(images[k], 1 / variableAllowance, 1 / rowAllowance);
      double before = Vectors.dot(residual, residual);
      double gain = descend(k, solution);
      error = Vectors.largest(residual);
      if (!(gain > 0.1 * before) && k > 0) {
        break;
      }
    }
    return rough;
  }

  /** Moves along the k-th direction, and returns the fall in the squared residual. */
  private double descend(int k, double[] solution) {
    for (int earlier = 0; earlier < k; earlier++) {
      double overlap =
          Vectors.dot(images[k], images[earlier]) / Vectors.dot(images[earlier], images[earlier]);
      if (Double.isFinite(overlap)) {
        Vectors.add(-overlap, images[earlier], images[k]);
        Vectors.add(-overlap, directions[earlier], directions[k]);
      }
    }
    double along = Vectors.dot(residual, images[k]);
    double length = along / Vectors.dot(images[k], images[k]);
    if (!Double.isFinite(length)) {
      return 0;
    }
    Vectors.add(length, directions[k], solution);
    Vectors.add(-length, images[k], residual);
    return length * along;
  }

  private void multiply(double[] x, double[] product) {
    matrix.multiply(x, product);
    for (int node = 0; node < x.length; node++) {
      product[node] += diagonal[node] * x[node];
    }
  }

  private void weigh(double[] v, double ofVariables, double ofRows) {
    for (int node = 0; node < v.length; node++) {
      v[node] *= node < variableCount ? ofVariables : ofRows;
    }
  }
}
