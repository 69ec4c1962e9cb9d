package org.tercet.internal.output.html;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Lays a tree out as one-line diagrams are drawn: the trunk runs to the right, and each lateral
 * runs beside it on the nearest free row. Laterals are placed from the far end back, so none cross.
 */
final class Schematic {
  private final int[] parent;
  private final int[] order;
  private final double[] x;
  private final double[] y;
  private final int[] size;
  private final List<List<Integer>> children = new ArrayList<>();

  /** For the two sides of the trunk, the outermost row taken in each column. */
  private final int[][] skyline;

  /** Fills {@code x} and {@code y}; in {@code order}, parents come before their children. */
  Schematic(int[] parent, int[] order, double[] x, double[] y) {
    this.parent = parent;
    this.order = order;
    this.x = x;
    this.y = y;
    size = new int[parent.length];
    skyline = new int[2][parent.length];
  }

  void layOut() {
    for (int bus : order) {
      children.add(new ArrayList<>(2));
      x[bus] = parent[bus] < 0 ? 0 : x[parent[bus]] + 1;
    }
    for (int next = order.length - 1; next >= 0; next--) {
      int bus = order[next];
      size[bus]++;
      children.get(bus).sort((a, b) -> size[a] != size[b] ? size[b] - size[a] : a - b);
      if (parent[bus] >= 0) {
        size[parent[bus]] += size[bus];
        children.get(parent[bus]).add(bus);
      }
    }
    place(order[0], -1);
    for (int bus : order) {
      if (parent[bus] < 0 && bus != order[0]) {
        place(bus, 1);
      }
    }
  }

  /**
   * Places the run that follows the largest child from a bus, on side 0 or 1, or -1 for the trunk.
   * A lateral has at most half of the buses, so the recursion is shallow.
   */
  private void place(int first, int side) {
    List<Integer> run = new ArrayList<>(List.of(first));
    for (int bus = first; !children.get(bus).isEmpty(); ) {
      bus = children.get(bus).get(0);
      run.add(bus);
    }
    int row = 0;
    if (side >= 0) {
      int from = Math.max(0, (int) x[first] - 1);
      int to = (int) x[first] + run.size();
      row = 1 + highest(side, from, to);
      Arrays.fill(skyline[side], from, to, row);
    }
    for (int i = run.size() - 1; i >= 0; i--) {
      int bus = run.get(i);
      y[bus] = side == 1 ? -row : row;
      List<Integer> laterals = children.get(bus);
      for (int k = laterals.size() - 1; k >= 1; k--) {
        place(laterals.get(k), side >= 0 ? side : freerSide((int) x[bus], size[laterals.get(k)]));
      }
    }
  }

  private int freerSide(int column, int buses) {
    int to = Math.min(parent.length, column + buses + 1);
    return highest(0, column, to) <= highest(1, column, to) ? 0 : 1;
  }

  private int highest(int side, int from, int to) {
    int highest = 0;
    for (int column = from; column < to; column++) {
      highest = Math.max(highest, skyline[side][column]);
    }
    return highest;
  }
}
