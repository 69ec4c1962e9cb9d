package org.tercet.internal.solver.interior.ldl;

import java.util.Arrays;
import org.tercet.internal.arrays.Ints;

/**
 * The dense end of a stage's elimination: its last pivots, and then the links that they reach.
 *
 * @param sparseSteps how many steps of the elimination come before the front
 * @param nodes the stage's node in each row, or -1 for padding
 */
record DenseFront(int sparseSteps, int[] nodes, Skyline shape) {
  /** The time of one multiplication in a tile, relative to one through an index. */
  private static final double DENSE_COST = 0.2;

  /** What any column of the front costs, in the same units. */
  private static final double DENSE_OVERHEAD = 20;

  static DenseFront of(Pattern pattern, MinimumDegree order) {
    int own = pattern.ownCount();
    int split = cheapestSplit(pattern, order);
    boolean[] reached = new boolean[pattern.size()];
    for (int step = split; step < own; step++) {
      mark(order.reach(step), reached);
    }
    // Pivots that depend on no other go first, where their rows are empty.
    int pivots = Skyline.padded(own - split);
    int[] steps = new int[pivots];
    int count = pivots - (own - split);
    Arrays.fill(steps, 0, count, -1);
    for (int pass = 0; pass < 2; pass++) {
      for (int step = split; step < own; step++) {
        if (reached[order.node(step)] == (pass == 1)) {
          steps[count++] = step;
        }
      }
    }
    Ints nodes = new Ints();
    for (int step : steps) {
      nodes.add(step < 0 ? -1 : order.node(step));
    }
    int[] firstColumn = new int[pattern.size()];
    Arrays.fill(firstColumn, Integer.MAX_VALUE);
    for (int column = 0; column < pivots; column++) {
      if (steps[column] >= 0) {
        open(order.reach(steps[column]), column, firstColumn, own, nodes);
      }
    }
    while (nodes.size() % 4 != 0) {
      nodes.add(-1);
    }
    int[] firstOfRow = new int[nodes.size()];
    for (int row = 0; row < firstOfRow.length; row++) {
      firstOfRow[row] = nodes.get(row) < 0 ? row : firstColumn[nodes.get(row)];
    }
    return new DenseFront(split, nodes.toArray(), new Skyline(firstOfRow, pivots));
  }

  /** Starts each row whose first entry is in this column, and appends those that are links. */
  private static void open(int[] reach, int column, int[] firstColumn, int own, Ints nodes) {
    for (int node : reach) {
      if (firstColumn[node] > column) {
        firstColumn[node] = column;
        if (node >= own) {
          nodes.add(node);
        }
      }
    }
  }

  private static int cheapestSplit(Pattern pattern, MinimumDegree order) {
    boolean[] reached = new boolean[pattern.size()];
    int split = pattern.ownCount();
    double width = 0;
    double saving = 0;
    double best = 0;
    for (int step = split - 1; step >= 0; step--) {
      double degree = order.reach(step).length;
      width += mark(order.reach(step), reached);
      saving += degree * degree - DENSE_COST * width * (degree + 2) - DENSE_OVERHEAD;
      if (saving > best) {
        best = saving;
        split = step;
      }
    }
    return split;
  }

  private static int mark(int[] nodes, boolean[] reached) {
    int fresh = 0;
    for (int node : nodes) {
      fresh += reached[node] ? 0 : 1;
      reached[node] = true;
    }
    return fresh;
  }
}
