package org.tercet.internal.solver.interior.ldl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tercet.internal.arrays.Ints;

/** Groups the sparse pivots into supernodes, whose columns share their rows. */
final class Supernodes {
  /** Shorter columns gain nothing from being eliminated together. */
  private static final int LEAST_ROWS = 8;

  /** What it costs to scatter one number of an update, in multiplications. */
  private static final double SCATTER_COST = 6;

  /** The same for storing one number of the factor, which every solve reads twice. */
  private static final double STORED_COST = 10;

  private Supernodes() {}

  /**
   * Pivots that are eliminated one after the other.
   *
   * @param pivots each one's column has the later ones as its first rows
   * @param rows the rows that all their columns end with
   */
  record Supernode(int[] pivots, int[] rows) {}

  /**
   * The first steps of an order. A supernode waits for the first of its rows and joins that one, if
   * the zeros which it then holds cost less than scattering its own update.
   */
  static List<Supernode> of(MinimumDegree order, int steps, int size) {
    int[] stepOf = new int[size];
    Arrays.fill(stepOf, steps);
    for (int step = 0; step < steps; step++) {
      stepOf[order.node(step)] = step;
    }
    Ints[] waiting = new Ints[steps];
    Arrays.setAll(waiting, step -> new Ints());
    List<Supernode> supernodes = new ArrayList<>();
    for (int step = 0; step < steps; step++) {
      waiting[step].add(order.node(step));
      int[] pivots = waiting[step].toArray();
      int[] rows = order.reach(step);
      int parent = steps;
      for (int row : rows) {
        parent = Math.min(parent, stepOf[row]);
      }
      if (rows.length > LEAST_ROWS
          && parent < steps
          && joins(
              pivots.length, rows.length, waiting[parent].size() + 1, order.reach(parent).length)) {
        for (int pivot : pivots) {
          waiting[parent].add(pivot);
        }
      } else {
        supernodes.add(new Supernode(pivots, rows));
      }
    }
    return supernodes;
  }

  private static boolean joins(int width, int rows, int parentWidth, int parentRows) {
    return cost(width + parentWidth, parentRows)
        <= cost(width, rows) + cost(parentWidth, parentRows);
  }

  private static double cost(double width, double rows) {
    double stored = width * (rows + width / 2);
    double update = rows * rows / 2;
    return update * (width + SCATTER_COST) + stored * (width / 2 + STORED_COST);
  }
}
