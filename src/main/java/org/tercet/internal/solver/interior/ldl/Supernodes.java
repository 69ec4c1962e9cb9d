package org.tercet.internal.solver.interior.ldl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tercet.internal.arrays.Ints;

/** Groups the sparse pivots into supernodes, whose columns share their rows. */
final class Supernodes {
  /** Shorter columns gain nothing from being eliminated together. */
  private static final int LEAST_ROWS = 8;

  private Supernodes() {}

  /**
   * Pivots that are eliminated one after the other.
   *
   * @param pivots each one's column has the later ones as its first rows
   * @param rows the rows that all their columns end with
   */
  record Supernode(int[] pivots, int[] rows) {}

  /**
   * The first steps of an order, with the same fill. A pivot waits for the first of its rows if
   * that one's column has all its other rows and no more.
   */
  static List<Supernode> of(MinimumDegree order, int steps, int size) {
    int[] stepOf = new int[size];
    Arrays.fill(stepOf, steps);
    for (int step = 0; step < steps; step++) {
      stepOf[order.node(step)] = step;
    }
    Ints[] waiting = new Ints[steps];
    List<Supernode> supernodes = new ArrayList<>();
    for (int step = 0; step < steps; step++) {
      Ints pivots = waiting[step] == null ? new Ints() : waiting[step];
      pivots.add(order.node(step));
      int[] rows = order.reach(step);
      int parent = steps;
      for (int row : rows) {
        parent = Math.min(parent, stepOf[row]);
      }
      if (rows.length > LEAST_ROWS
          && parent < steps
          && waiting[parent] == null
          && order.reach(parent).length == rows.length - 1) {
        waiting[parent] = pivots;
      } else {
        supernodes.add(new Supernode(pivots.toArray(), rows));
      }
    }
    return supernodes;
  }
}
