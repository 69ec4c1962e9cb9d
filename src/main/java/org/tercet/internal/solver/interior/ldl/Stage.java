package org.tercet.internal.solver.interior.ldl;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;

/** One stage's share of the factor. Its methods write only to what belongs to the stage. */
final class Stage {
  private final FactorLayout layout;
  private final int ownCount;
  private final int[] nodes;
  private final int[] entries;
  private final double[] values;
  private final double[] work;
  private final double[] scratch;
  private final Pivots pivots;
  private final int[] exportSlots;

  /**
   * @param nodes the matrix's node for each of the stage's
   * @param entries the matrix's entry for each of the pattern's
   */
  Stage(FactorLayout layout, int[] nodes, int[] entries, int positiveCount) {
    this.layout = layout;
    this.nodes = nodes;
    this.entries = entries;
    ownCount = layout.diagonalSlots.length;
    values = new double[layout.slotCount];
    work = new double[layout.nodes.length];
    scratch = new double[Math.max(4 * layout.front.size(), 2 * layout.largestPanel)];
    int[] placed = new int[work.length];
    for (int position = 0; position < placed.length; position++) {
      placed[position] = layout.nodes[position] < 0 ? -1 : nodes[layout.nodes[position]];
    }
    pivots = new Pivots(placed, positiveCount);
    exportSlots = new int[layout.exports.length / 3];
  }

  int slotCount() {
    return values.length;
  }

  /** Asks, by its two nodes, where each entry of this stage's Schur complement is to be added. */
  void attach(IntBinaryOperator slotOfNodes) {
    for (int k = 0; k < exportSlots.length; k++) {
      exportSlots[k] =
          slotOfNodes.applyAsInt(
              nodes[layout.exports[3 * k + 1]], nodes[layout.exports[3 * k + 2]]);
    }
  }

  /** Widens the rows of the links' matrix to hold this stage's Schur complement. */
  void widen(int[] linkOfNode, int[] firstColumn) {
    for (int k = 0; k < layout.exports.length; k += 3) {
      int i = linkOfNode[nodes[layout.exports[k + 1]]];
      int j = linkOfNode[nodes[layout.exports[k + 2]]];
      firstColumn[i] = Math.min(firstColumn[i], j);
      firstColumn[j] = Math.min(firstColumn[j], i);
    }
  }

  void factor(double[] entryValues, double[] diagonal, double regularisation) {
    assemble(entryValues, diagonal);
    pivots.reset(regularisation);
    int update = 0;
    int[] starts = layout.supernodeStart;
    for (int k = 1; k < starts.length; k++) {
      int width = starts[k] - starts[k - 1];
      update =
          width == 1
              ? eliminate(starts[k - 1], update)
              : eliminateTogether(starts[k - 1], width, update);
    }
    layout.front.factor(values, pivots, scratch);
  }

  private void assemble(double[] entryValues, double[] diagonal) {
    Arrays.fill(values, 0);
    int[] slots = layout.entrySlots;
    for (int k = 0; k < slots.length; k++) {
      values[slots[k]] = entryValues[entries[k]];
    }
    for (int node = 0; node < ownCount; node++) {
      values[layout.diagonalSlots[node]] = diagonal[nodes[node]];
    }
  }

  private int eliminate(int step, int firstUpdate) {
    int head = layout.columnStart[step];
    int end = layout.columnStart[step + 1];
    int[] updates = layout.updates;
    double inverse = pivots.invert(layout.front.size() + step, values[head]);
    int base = layout.front.length();
    int update = firstUpdate;
    for (int i = head + 1; i < end; i++) {
      double unscaled = values[i];
      values[i] = unscaled * inverse;
      pivots.mass[layout.rowOfSlot[i - base]] += Math.abs(unscaled * values[i]);
      for (int j = head + 1; j <= i; j++) {
        values[updates[update++]] -= unscaled * values[j];
      }
    }
    return update;
  }

  /** Scattering an update costs more than computing it, so a supernode scatters only their sum. */
  private int eliminateTogether(int first, int width, int firstUpdate) {
    int rows = layout.columnStart[first + 1] - layout.columnStart[first] - width;
    for (int column = 0; column < width; column++) {
      factorInPanel(first + column, column, width, rows);
    }
    int update = firstUpdate;
    for (int i = 0; i < rows; i++) {
      subtractProducts(i, width, rows, update);
      update += i + 1;
    }
    return update;
  }

  /** Leaves the shared rows of L in the scratch, row by row, and after them those of L D. */
  private void factorInPanel(int step, int column, int width, int rows) {
    int head = layout.columnStart[step];
    int end = layout.columnStart[step + 1];
    double inverse = pivots.invert(layout.front.size() + step, values[head]);
    for (int later = 1; later < width - column; later++) {
      double factor = values[head + later] * inverse;
      for (int i = head + later, to = layout.columnStart[step + later]; i < end; i++, to++) {
        values[to] -= factor * values[i];
      }
    }
    int base = layout.front.length();
    for (int i = head + 1; i < end; i++) {
      double unscaled = values[i];
      values[i] = unscaled * inverse;
      pivots.mass[layout.rowOfSlot[i - base]] += Math.abs(unscaled * values[i]);
      int row = i - (end - rows);
      if (row >= 0) {
        scratch[row * width + column] = values[i];
        scratch[(rows + row) * width + column] = unscaled;
      }
    }
  }

  /** One row of a supernode's update, two entries at a time. */
  private void subtractProducts(int row, int width, int rows, int update) {
    int unscaled = (rows + row) * width;
    for (int j = 0; j <= row; j += 2) {
      double first = 0;
      double second = 0;
      for (int k = 0, at = j * width; k < width; k++, at++) {
        first += scratch[unscaled + k] * scratch[at];
        second += scratch[unscaled + k] * scratch[at + width];
      }
      values[layout.updates[update + j]] -= first;
      if (j < row) {
        values[layout.updates[update + j + 1]] -= second;
      }
    }
  }

  void addComplement(int[] linkOfNode, double[] linkValues, double[] linkMass) {
    for (int node = ownCount; node < nodes.length; node++) {
      linkMass[linkOfNode[nodes[node]]] += pivots.mass[layout.positions[node]];
    }
    for (int k = 0; k < exportSlots.length; k++) {
      linkValues[exportSlots[k]] += values[layout.exports[3 * k]];
    }
  }

  void forward(double[] rhs) {
    Arrays.fill(work, 0);
    for (int node = 0; node < ownCount; node++) {
      work[layout.positions[node]] = rhs[nodes[node]];
    }
    int[] rows = layout.rowOfSlot;
    int base = layout.front.length();
    int first = layout.front.size();
    for (int step = 0; step < layout.sparseCount; step++) {
      double own = work[first + step];
      for (int k = layout.columnStart[step] + 1; k < layout.columnStart[step + 1]; k++) {
        work[rows[k - base]] -= values[k] * own;
      }
    }
    layout.front.forward(values, work);
  }

  /** Adds what {@link #forward} left on the links. */
  void addRemainder(int[] linkOfNode, double[] linkRhs) {
    for (int node = ownCount; node < nodes.length; node++) {
      linkRhs[linkOfNode[nodes[node]]] += work[layout.positions[node]];
    }
  }

  /** Completes a solution that already holds the links. */
  void backward(double[] solution) {
    for (int node = ownCount; node < nodes.length; node++) {
      work[layout.positions[node]] = solution[nodes[node]];
    }
    layout.front.backward(values, pivots, work);
    backwardSparse();
    for (int node = 0; node < ownCount; node++) {
      solution[nodes[node]] = work[layout.positions[node]];
    }
  }

  private void backwardSparse() {
    int[] rows = layout.rowOfSlot;
    int base = layout.front.length();
    int first = layout.front.size();
    for (int step = layout.sparseCount - 1; step >= 0; step--) {
      double own = work[first + step] * pivots.inverse[first + step];
      for (int k = layout.columnStart[step] + 1; k < layout.columnStart[step + 1]; k++) {
        own -= values[k] * work[rows[k - base]];
      }
      work[first + step] = own;
    }
  }
}
