package org.tercet.internal.solver.interior;

import java.util.BitSet;
import org.tercet.internal.solver.interior.ldl.SymmetricMatrix;

/**
 * The form that the iteration solves: minimise {@code c'x + x'Qx/2} with bounds on x and on rows of
 * {@code Ax}, and with further rows that, plus an offset, lie in second-order cones.
 *
 * <p>Variables, rows and cone rows, in that order, are the <i>nodes</i> of one symmetric matrix
 * {@code [Q A'; A 0]}. The rows of a cone all list the same variables.
 *
 * @param stages of each variable
 * @param curvature the diagonal of Q
 * @param lower of each variable and row
 * @param coneStart the first node of each cone, and the end of the last
 * @param offset by node; zero outside the cones
 * @param trunk the nodes that the problem puts in its trunk
 */
record Program(
    SymmetricMatrix matrix,
    int[] stages,
    double[] cost,
    double[] curvature,
    double[] lower,
    double[] upper,
    int[] coneStart,
    double[] offset,
    BitSet trunk) {

  int variableCount() {
    return stages.length;
  }

  /** The number of variables and rows, which is also the first node of the cones. */
  int boundedCount() {
    return lower.length;
  }

  int size() {
    return offset.length;
  }

  int coneCount() {
    return coneStart.length - 1;
  }

  boolean isEquality(int node) {
    return lower[node] == upper[node];
  }

  /** Roughly the least magnitude that a row must take to be feasible. */
  double demand(int row) {
    return row < boundedCount()
        ? Math.max(0, Math.max(lower[row], -upper[row]))
        : Math.abs(offset[row]);
  }

  /** The largest magnitude among the finite bounds and the offsets. */
  double largestBound() {
    double largest = 0;
    for (double[] bounds : new double[][] {lower, upper, offset}) {
      for (double bound : bounds) {
        largest = Double.isFinite(bound) ? Math.max(largest, Math.abs(bound)) : largest;
      }
    }
    return largest;
  }

  boolean isLinear() {
    for (double entry : curvature) {
      if (entry != 0) {
        return false;
      }
    }
    return true;
  }

  /** The same constraints with no linear cost, which cannot be unbounded. */
  Program withoutCost() {
    return new Program(
        matrix, stages, new double[cost.length], curvature, lower, upper, coneStart, offset, trunk);
  }
}
