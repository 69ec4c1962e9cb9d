package org.tercet.internal.solver.interior;

import org.tercet.internal.solver.interior.ldl.SymmetricMatrix;

/**
 * Looks for a Farkas certificate in an iterate's multipliers y. The rows and cones bound {@code
 * y'Ax} above, and the variables' bounds bound it below. If the two cross, no point is feasible.
 */
final class Infeasibility {
  /** An infinite bound is replaced by this multiple of the largest value that a row requires. */
  private static final double FAR = 1e6;

  /** The two bounds must cross by this fraction of the terms that they were summed from. */
  private static final double MARGIN = 1e-9;

  private final Program program;
  private final double[] multipliers;
  private final double[] slopes;
  private final double reach;

  Infeasibility(Program program) {
    this.program = program;
    multipliers = new double[program.size()];
    slopes = new double[program.size()];
    double demand = 1;
    for (int row = program.variableCount(); row < program.size(); row++) {
      demand = Math.max(demand, program.demand(row));
    }
    reach = FAR * demand;
  }

  /** Takes the multipliers from a point or from a step. */
  boolean isProvenBy(double[] point) {
    int variables = program.variableCount();
    System.arraycopy(point, variables, multipliers, variables, point.length - variables);
    keepValid();
    program.matrix().multiply(multipliers, slopes);
    return separates() || (dropElasticRows() && separates());
  }

  /** Moves each multiplier to the signs that its row or cone allows. */
  private void keepValid() {
    for (int row = program.variableCount(); row < program.boundedCount(); row++) {
      if (Double.isInfinite(multipliers[row] > 0 ? program.upper()[row] : program.lower()[row])) {
        multipliers[row] = 0;
      }
    }
    int[] start = program.coneStart();
    for (int cone = 0; cone < program.coneCount(); cone++) {
      double norm = Frames.legNorm(multipliers, start[cone], start[cone + 1]);
      multipliers[start[cone]] = Math.min(multipliers[start[cone]], -norm);
    }
  }

  private boolean separates() {
    double excess = 0;
    double size = 0;
    for (int node = 0; node < multipliers.length; node++) {
      double term;
      if (node < program.variableCount()) {
        double bound = favouredBound(node);
        term = slopes[node] * (Double.isInfinite(bound) ? Math.copySign(reach, bound) : bound);
      } else if (node >= program.boundedCount()) {
        term = multipliers[node] * program.offset()[node];
      } else {
        double y = multipliers[node];
        term = y == 0 ? 0 : -y * (y > 0 ? program.upper()[node] : program.lower()[node]);
      }
      excess += term;
      size += Math.abs(term) + Math.abs(multipliers[node]);
    }
    return excess > MARGIN * size;
  }

  private double favouredBound(int variable) {
    return slopes[variable] > 0 ? program.lower()[variable] : program.upper()[variable];
  }

  /** Rows that an unbounded variable can always satisfy only weaken the certificate. */
  private boolean dropElasticRows() {
    SymmetricMatrix matrix = program.matrix();
    boolean dropped = false;
    for (int row = program.variableCount(); row < program.boundedCount(); row++) {
      for (int k = matrix.start()[row]; k < matrix.start()[row + 1]; k++) {
        if (Math.abs(favouredBound(matrix.column()[k])) > FAR) {
          multipliers[row] = 0;
          dropped = true;
        }
      }
    }
    if (dropped) {
      matrix.multiply(multipliers, slopes);
    }
    return dropped;
  }
}
