package org.tercet.internal.solver.interior.ldl;

import java.util.Arrays;
import java.util.List;
import org.tercet.internal.arrays.Ints;
import org.tercet.internal.solver.interior.ldl.Supernodes.Supernode;

/**
 * Where each number of a stage's factor is stored, worked out once for a pattern.
 *
 * <p>Nodes get <i>positions</i>: the front's rows, then the sparse pivots in order, then the other
 * links. Numbers get <i>slots</i>: the front, then each sparse column with its diagonal first, then
 * the entries between links that the front does not hold.
 */
final class FactorLayout {
  final Skyline front;
  final int sparseCount;

  /** The stage's node at each position, or -1 for padding. */
  final int[] nodes;

  final int[] positions;

  /** The slot of each sparse column's diagonal, and the end of the last column. */
  final int[] columnStart;

  /** The position of the row of each slot in the sparse columns, counted from the first of them. */
  final int[] rowOfSlot;

  /** The first step of each supernode, and the end of the last. */
  final int[] supernodeStart;

  /** The most numbers in the shared rows of a supernode with several columns. */
  final int largestPanel;

  /** The slots that the supernodes update, in the order in which they do. */
  final int[] updates;

  final int[] entrySlots;
  final int[] diagonalSlots;

  /** Slot, node and node of each entry in the Schur complement on the links. */
  final int[] exports;

  final int slotCount;

  /** For each link outside the front, its slots with the front's rows and then with such links. */
  private final int[][] linkSlots;

  private int linkSlotCount;
  private final Ints exported = new Ints();

  FactorLayout(Pattern pattern) {
    MinimumDegree order = new MinimumDegree(pattern);
    DenseFront dense = DenseFront.of(pattern, order);
    front = dense.shape();
    sparseCount = dense.sparseSteps();
    positions = new int[pattern.size()];
    List<Supernode> supernodes = Supernodes.of(order, sparseCount, pattern.size());
    nodes = place(dense, supernodes, positions);
    linkSlots = new int[nodes.length - front.size() - sparseCount][];
    Arrays.setAll(linkSlots, link -> new int[front.size() + link + 1]);
    columnStart = new int[sparseCount + 1];
    columnStart[0] = front.length();
    Ints rows = new Ints();
    supernodeStart = new int[supernodes.size() + 1];
    int panel = 0;
    for (int k = 0; k < supernodes.size(); k++) {
      Supernode supernode = supernodes.get(k);
      int width = supernode.pivots().length;
      supernodeStart[k + 1] = supernodeStart[k] + width;
      listRows(supernode, supernodeStart[k], rows);
      panel = Math.max(panel, width > 1 ? width * Skyline.padded(supernode.rows().length) : 0);
    }
    largestPanel = panel;
    rowOfSlot = rows.toArray();
    updates = listUpdates(supernodes);
    entrySlots = new int[pattern.rows().length];
    for (int k = 0; k < entrySlots.length; k++) {
      entrySlots[k] = slot(pattern.rows()[k], pattern.columns()[k]);
    }
    diagonalSlots = new int[pattern.ownCount()];
    for (int node = 0; node < diagonalSlots.length; node++) {
      diagonalSlots[node] = slot(node, node);
    }
    exportFront(pattern.ownCount());
    exports = exported.toArray();
    slotCount = columnStart[sparseCount] + linkSlotCount;
  }

  private static int[] place(DenseFront dense, List<Supernode> supernodes, int[] positions) {
    Ints placed = new Ints();
    for (int node : dense.nodes()) {
      placed.add(node);
    }
    for (Supernode supernode : supernodes) {
      for (int node : supernode.pivots()) {
        placed.add(node);
      }
    }
    Arrays.fill(positions, -1);
    for (int position = 0; position < placed.size(); position++) {
      if (placed.get(position) >= 0) {
        positions[placed.get(position)] = position;
      }
    }
    for (int node = 0; node < positions.length; node++) {
      if (positions[node] < 0) {
        positions[node] = placed.size();
        placed.add(node);
      }
    }
    return placed.toArray();
  }

  private void listRows(Supernode supernode, int firstStep, Ints rows) {
    int end = firstStep + supernode.pivots().length;
    for (int step = firstStep; step < end; step++) {
      for (int later = step; later < end; later++) {
        rows.add(front.size() + later);
      }
      for (int node : supernode.rows()) {
        rows.add(positions[node]);
      }
      columnStart[step + 1] = front.length() + rows.size();
    }
  }

  private int[] listUpdates(List<Supernode> supernodes) {
    int count = 0;
    for (Supernode supernode : supernodes) {
      count = Math.addExact(count, triangle(supernode.rows().length));
    }
    int[] updated = new int[count];
    int[] slotOfRow = new int[nodes.length];
    int first = 0;
    for (Supernode supernode : supernodes) {
      listUpdates(supernode.rows(), updated, first, slotOfRow);
      first += triangle(supernode.rows().length);
    }
    return updated;
  }

  /** Each pair of nodes has its slot in the column of the one that is eliminated first. */
  private void listUpdates(int[] reach, int[] updated, int first, int[] slotOfRow) {
    for (int i = 0; i < reach.length; i++) {
      int step = stepOf(reach[i]);
      if (step < sparseCount) {
        for (int slot = columnStart[step]; slot < columnStart[step + 1]; slot++) {
          slotOfRow[rowOfSlot[slot - front.length()]] = slot;
        }
      }
      for (int j = 0; j < reach.length; j++) {
        int other = stepOf(reach[j]);
        if (step < other || (step == other && j <= i)) {
          updated[first + triangle(Math.max(i, j)) + Math.min(i, j)] =
              step < sparseCount ? slotOfRow[positions[reach[j]]] : slot(reach[i], reach[j]);
        }
      }
    }
  }

  /** When a sparse pivot is eliminated; {@link #sparseCount} for any other node. */
  private int stepOf(int node) {
    int step = positions[node] - front.size();
    return step < 0 ? sparseCount : Math.min(step, sparseCount);
  }

  private static int triangle(int rows) {
    return rows * (rows + 1) / 2;
  }

  private void exportFront(int ownCount) {
    for (int i = 0; i < front.size(); i++) {
      for (int j = i; nodes[i] >= ownCount && j >= 0 && nodes[j] >= ownCount; j--) {
        export(front.slot(i, j), nodes[i], nodes[j]);
      }
    }
  }

  private void export(int slot, int node, int other) {
    exported.add(slot);
    exported.add(node);
    exported.add(other);
  }

  private int slot(int node, int other) {
    int low = Math.min(positions[node], positions[other]);
    int high = Math.max(positions[node], positions[other]);
    if (high < front.size()) {
      return front.slot(high, low);
    }
    int column = low < front.size() ? high : low;
    if (column < front.size() + sparseCount) {
      int slot = columnStart[column - front.size()];
      while (rowOfSlot[slot - front.length()] != low + high - column) {
        slot++;
      }
      return slot;
    }
    int[] slots = linkSlots[high - front.size() - sparseCount];
    int at = low < front.size() ? low : low - sparseCount;
    // Some column comes before any slot between links, so zero can mean that there is none yet.
    if (slots[at] == 0) {
      slots[at] = columnStart[sparseCount] + linkSlotCount++;
      export(slots[at], node, other);
    }
    return slots[at];
  }
}
