package org.tercet.internal.solver.interior;

import java.util.Arrays;

/**
 * Rescales a program in place, so that variables, rows and a typical cost are of order one whatever
 * their units. A variable is measured by the width of its bounds or, lacking them, by what it takes
 * to balance the other terms in its rows.
 */
final class Equilibration {
  /** Bounds further apart than this count as infinite, and say nothing about a variable's scale. */
  private static final double WIDEST = 1e7;

  /** The smallest unit. A smaller one is rounding error, and would hide the variable's cost. */
  private static final double FINEST = 1e-6;

  private static final int PASSES = 4;

  /** The unit of each variable, and the multiplier of each row. */
  private final double[] factor;

  private final double costUnit;
  private final Program program;
  private final int[] start;
  private final int[] column;
  private final double[] value;

  /** With {@code trustBounds} false, variables are measured by their coefficients alone. */
  Equilibration(Program program, boolean trustBounds) {
    this.program = program;
    start = program.matrix().start();
    column = program.matrix().column();
    value = program.matrix().value();
    factor = new double[program.size()];
    if (trustBounds) {
      measureByBounds();
    } else {
      measureByCoefficients();
    }
    measureRows();
    costUnit = typicalCost();
    apply();
  }

  double costUnit() {
    return costUnit;
  }

  /** Converts values and multipliers to the problem's units, in place. */
  double[] unscale(double[] point) {
    for (int node = 0; node < point.length; node++) {
      point[node] *= node < program.variableCount() ? factor[node] : factor[node] * costUnit;
    }
    return point;
  }

  /** The inverse of {@link #unscale}. */
  double[] scale(double[] point) {
    for (int node = 0; node < point.length; node++) {
      point[node] /= node < program.variableCount() ? factor[node] : factor[node] * costUnit;
    }
    return point;
  }

  private double width(int variable) {
    return program.upper()[variable] - program.lower()[variable];
  }

  private void measureByBounds() {
    int variables = program.variableCount();
    int unknown = 0;
    for (int variable = 0; variable < variables; variable++) {
      factor[variable] = width(variable) <= WIDEST ? width(variable) : 0;
      unknown += factor[variable] == 0 ? 1 : 0;
    }
    double[] logSum = new double[variables];
    int[] count = new int[variables];
    for (int pass = 0; pass < PASSES && unknown > 0; pass++) {
      for (int row = variables; row < program.size(); row++) {
        suggestUnits(row, logSum, count);
      }
      for (int variable = 0; variable < variables; variable++) {
        if (factor[variable] == 0 && count[variable] > 0) {
          factor[variable] = StrictMath.exp(logSum[variable] / count[variable]);
          unknown--;
        }
      }
    }
    double typical = unknown > 0 ? typicalCost() : 1;
    for (int variable = 0; variable < variables; variable++) {
      if (factor[variable] == 0) {
        // For a variable in no row, choose the unit that makes its cost typical.
        double curvature = program.curvature()[variable];
        double cost = Math.abs(program.cost()[variable]);
        factor[variable] =
            curvature > 0 ? Math.sqrt(typical / curvature) : cost > 0 ? typical / cost : 1;
      }
    }
  }

  private void suggestUnits(int row, double[] logSum, int[] count) {
    double size = Math.max(largestTerm(row), program.demand(row));
    for (int k = start[row]; k < start[row + 1]; k++) {
      double unit = size / Math.abs(value[k]);
      if (factor[column[k]] == 0 && unit >= FINEST && unit <= WIDEST) {
        logSum[column[k]] += StrictMath.log(unit);
        count[column[k]]++;
      }
    }
  }

  /** Ruiz's equilibration. */
  private void measureByCoefficients() {
    int variables = program.variableCount();
    Arrays.fill(factor, 1);
    double[] largest = new double[factor.length];
    for (int pass = 0; pass < 2 * PASSES; pass++) {
      Arrays.fill(largest, 0);
      for (int row = variables; row < factor.length; row++) {
        for (int k = start[row]; k < start[row + 1]; k++) {
          double size = Math.abs(value[k]) * factor[row] * factor[column[k]];
          largest[row] = Math.max(largest[row], size);
          largest[column[k]] = Math.max(largest[column[k]], size);
        }
      }
      for (int node = 0; node < factor.length; node++) {
        factor[node] /= largest[node] > 0 ? Math.sqrt(largest[node]) : 1;
      }
    }
  }

  private double largestTerm(int row) {
    double largest = 0;
    for (int k = start[row]; k < start[row + 1]; k++) {
      double term = Math.abs(value[k]) * factor[column[k]];
      if (term > largest) {
        largest = term;
      }
    }
    return largest;
  }

  private void measureRows() {
    for (int row = program.variableCount(); row < program.boundedCount(); row++) {
      factor[row] = 1 / largestTerm(row);
    }
    int[] cones = program.coneStart();
    for (int cone = 0; cone < program.coneCount(); cone++) {
      double largest = 0;
      for (int row = cones[cone]; row < cones[cone + 1]; row++) {
        largest = Math.max(largest, largestTerm(row));
      }
      Arrays.fill(factor, cones[cone], cones[cone + 1], 1 / largest);
    }
  }

  /**
   * The upper quartile of the costs, since those of kvar are slight, of the bounded variables if
   * any has one: penalties are seldom bounded.
   */
  private double typicalCost() {
    double[] sizes = new double[program.variableCount()];
    int count = 0;
    for (int pass = 0; pass < 2 && count == 0; pass++) {
      for (int variable = 0; variable < sizes.length; variable++) {
        double unit = factor[variable];
        double size =
            (Math.abs(program.cost()[variable]) + program.curvature()[variable] * unit) * unit;
        if (size > 0 && (pass == 1 || width(variable) <= WIDEST)) {
          sizes[count++] = size;
        }
      }
    }
    Arrays.sort(sizes, 0, count);
    return count == 0 ? 1 : sizes[3 * count / 4];
  }

  private void apply() {
    for (int node = 0; node < factor.length; node++) {
      boolean variable = node < program.variableCount();
      double own = variable ? factor[node] / costUnit : factor[node];
      scaleEntries(node, own);
      if (variable) {
        program.cost()[node] *= own;
        program.curvature()[node] *= own * factor[node];
      }
      if (node < program.boundedCount()) {
        program.lower()[node] *= variable ? 1 / factor[node] : own;
        program.upper()[node] *= variable ? 1 / factor[node] : own;
      }
      program.offset()[node] *= own;
    }
  }

  private void scaleEntries(int node, double own) {
    for (int k = start[node]; k < start[node + 1]; k++) {
      value[k] *= own * factor[column[k]];
    }
  }
}
