package org.tercet.internal.solver.interior.ldl;

import java.util.Arrays;
import org.tercet.internal.arrays.Groups;

/**
 * Where a matrix has entries, by rows. The caller keeps the values.
 *
 * @param start row i holds the entries from {@code start[i]} up to {@code start[i + 1]}
 */
record SparseRows(int[] start, int[] column) {
  /**
   * Merges entries that may repeat, and writes each one's slot.
   *
   * @param columns by entry, counted from {@code firstColumn}
   * @param at the slot of the matrix's first value
   */
  static SparseRows of(Groups byRow, int[] columns, int firstColumn, int[] slots, int at) {
    int[] start = new int[byRow.start.length];
    int[] column = new int[byRow.items.length];
    int[] latest = new int[Arrays.stream(columns).max().orElse(0) + 1];
    Arrays.fill(latest, -1);
    int kept = 0;
    for (int row = 0; row + 1 < start.length; row++) {
      for (int k = byRow.start[row]; k < byRow.start[row + 1]; k++) {
        int entry = byRow.items[k];
        if (latest[columns[entry]] < start[row]) {
          column[kept] = columns[entry] - firstColumn;
          latest[columns[entry]] = kept++;
        }
        slots[entry] = at + latest[columns[entry]];
      }
      start[row + 1] = kept;
    }
    return new SparseRows(start, Arrays.copyOf(column, kept));
  }

  int size() {
    return column.length;
  }

  /** Overwrites the product. The values begin at {@code at}. */
  void times(double[] values, int at, double[] x, double[] product) {
    for (int row = 0; row < product.length; row++) {
      double sum = 0;
      for (int k = start[row]; k < start[row + 1]; k++) {
        sum += values[at + k] * x[column[k]];
      }
      product[row] = sum;
    }
  }

  void addTransposeTimes(double[] values, int at, double[] x, double factor, double[] product) {
    for (int row = 0; row < x.length; row++) {
      double own = factor * x[row];
      for (int k = start[row]; k < start[row + 1]; k++) {
        product[column[k]] += values[at + k] * own;
      }
    }
  }
}
