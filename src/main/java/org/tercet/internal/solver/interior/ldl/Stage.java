package org.tercet.internal.solver.interior.ldl;

import java.util.Arrays;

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
    scratch = new double[Math.max(4 * layout.front.size(), 2 * layout.largestPanel + Tiles.SIZE)];
    int[] placed = new int[work.length];
    for (int position = 0; position < placed.length; position++) {
      placed[position] = layout.nodes[position] < 0 ? -1 : nodes[layout.nodes[position]];
    }
    pivots = new Pivots(placed, positiveCount);
  }

  int slotCount() {
    return values.length;
  }

  /** The number of entries in the Schur complement that this stage leaves on its links. */
  int complementSize() {
    return layout.exports.length / 3;
  }

  /** Writes the two nodes of each of those entries, from {@code at} on. */
  void listComplement(int[] one, int[] other, int at) {
    for (int k = 0; k < complementSize(); k++) {
      one[at + k] = nodes[layout.exports[3 * k + 1]];
      other[at + k] = nodes[layout.exports[3 * k + 2]];
    }
  }

  int linkCount() {
    return nodes.length - ownCount;
  }

  /** The matrix's node for one of the links that this stage touches. */
  int linkNode(int link) {
    return nodes[ownCount + link];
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
    double[] a = values;
    double[] mass = pivots.mass;
    int[] updates = layout.updates;
    int[] rowOfSlot = layout.rowOfSlot;
    int head = layout.columnStart[step];
    int end = layout.columnStart[step + 1];
    double inverse = pivots.invert(layout.front.size() + step, a[head]);
    int base = layout.front.length();
    int update = firstUpdate;
    for (int i = head + 1; i < end; i++) {
      double unscaled = a[i];
      a[i] = unscaled * inverse;
      mass[rowOfSlot[i - base]] += Math.abs(unscaled * a[i]);
      for (int j = head + 1; j <= i; j++) {
        a[updates[update++]] -= unscaled * a[j];
      }
    }
    return update;
  }

  /** Scattering an update costs more than computing it, so a supernode scatters only their sum. */
  private int eliminateTogether(int first, int width, int update) {
    int rows = layout.columnStart[first + 1] - layout.columnStart[first] - width;
    int panel = width * Skyline.padded(rows);
    for (int column = 0; column < width; column++) {
      subtractEarlierColumns(first, column);
      divideAndPack(first, column, width, panel);
    }
    for (int row = 0; row < rows; row += 4) {
      for (int other = 0; other <= row; other += 4) {
        Arrays.fill(scratch, 2 * panel, 2 * panel + Tiles.SIZE, 0);
        Tiles.subtractProducts(
            scratch,
            2 * panel,
            scratch,
            panel + (other - row) * width,
            row * width,
            (row + 4) * width);
        scatterTile(2 * panel, row, Math.min(rows, row + 4), other, update);
      }
    }
    return update + rows * (rows + 1) / 2;
  }

  /** Brings a column of a supernode up to date with those before it, two at a time. */
  private void subtractEarlierColumns(int first, int column) {
    double[] a = values;
    int[] start = layout.columnStart;
    double[] inverse = pivots.inverse;
    int position = layout.front.size() + first;
    int head = start[first + column];
    int end = start[first + column + 1];
    for (int earlier = 0; earlier < column; earlier += 2) {
      boolean two = earlier + 1 < column;
      int one = start[first + earlier] + column - earlier;
      int other = two ? start[first + earlier + 1] + column - earlier - 1 : one;
      double oneFactor = a[one] / inverse[position + earlier];
      double otherFactor = two ? a[other] / inverse[position + earlier + 1] : 0;
      for (int i = head; i < end; i++, one++, other++) {
        a[i] -= oneFactor * a[one] + otherFactor * a[other];
      }
    }
  }

  /** Turns a column into L. Its shared rows go to the scratch in bands of four: L D, and then L. */
  private void divideAndPack(int first, int column, int width, int panel) {
    double[] a = values;
    double[] packed = scratch;
    double[] mass = pivots.mass;
    int[] rowOfSlot = layout.rowOfSlot;
    int base = layout.front.length();
    int head = layout.columnStart[first + column];
    int end = layout.columnStart[first + column + 1];
    double inverse = pivots.invert(layout.front.size() + first + column, a[head]);
    for (int i = head + 1, row = column + 1 - width; i < end; i++, row++) {
      double unscaled = a[i];
      double scaled = unscaled * inverse;
      a[i] = scaled;
      mass[rowOfSlot[i - base]] += Math.abs(unscaled * scaled);
      if (row >= 0) {
        int at = (row & ~3) * width + 4 * column + (row & 3);
        packed[at] = unscaled;
        packed[panel + at] = scaled;
      }
    }
  }

  private void scatterTile(int tile, int fromRow, int toRow, int firstColumn, int update) {
    double[] a = values;
    double[] sums = scratch;
    int[] updates = layout.updates;
    for (int row = fromRow; row < toRow; row++) {
      int at = update + row * (row + 1) / 2 + firstColumn;
      int end = at + Math.min(4, row + 1 - firstColumn);
      for (int from = tile + row - fromRow; at < end; at++, from += 4) {
        a[updates[at]] += sums[from];
      }
    }
  }

  /** Writes the Schur complement, and what it adds to the mass of each link's pivot. */
  void copyComplement(double[] complements, int at, double[] masses, int linksAt) {
    int[] exports = layout.exports;
    for (int k = 0, to = at; k < exports.length; k += 3, to++) {
      complements[to] = values[exports[k]];
    }
    copyLinks(pivots.mass, masses, linksAt);
  }

  private void copyLinks(double[] byPosition, double[] into, int at) {
    for (int node = ownCount, to = at; node < nodes.length; node++, to++) {
      into[to] = byPosition[layout.positions[node]];
    }
  }

  void forward(double[] rhs) {
    Arrays.fill(work, 0);
    for (int node = 0; node < ownCount; node++) {
      work[layout.positions[node]] = rhs[nodes[node]];
    }
    forwardSparse();
    layout.front.forward(values, work);
  }

  private void forwardSparse() {
    double[] a = values;
    double[] x = work;
    int[] start = layout.columnStart;
    int[] rows = layout.rowOfSlot;
    int base = layout.front.length();
    int first = layout.front.size();
    for (int step = 0; step < start.length - 1; step++) {
      double own = x[first + step];
      for (int k = start[step] + 1, end = start[step + 1]; k < end; k++) {
        x[rows[k - base]] -= a[k] * own;
      }
    }
  }

  /** Writes what {@link #forward} left on the links. */
  void copyRemainder(double[] remainders, int at) {
    copyLinks(work, remainders, at);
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
    double[] a = values;
    double[] x = work;
    double[] inverse = pivots.inverse;
    int[] start = layout.columnStart;
    int[] rows = layout.rowOfSlot;
    int base = layout.front.length();
    int first = layout.front.size();
    for (int step = start.length - 2; step >= 0; step--) {
      double own = x[first + step] * inverse[first + step];
      // The nearest rows were solved last, so they come last here too.
      for (int k = start[step + 1] - 1, head = start[step]; k > head; k--) {
        own -= a[k] * x[rows[k - base]];
      }
      x[first + step] = own;
    }
  }
}
