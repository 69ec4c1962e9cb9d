package org.tercet.internal.solver.interior.ldl;

import java.util.Arrays;
import org.tercet.internal.arrays.Groups;
import org.tercet.internal.arrays.Ints;

/**
 * Where a matrix has entries, by rows. The caller keeps the values.
 *
 * @param start row i holds the entries from {@code start[i]} up to {@code start[i + 1]}
 * @param column ascending within each row
 */
record SparseRows(int[] start, int[] column) {
  /** Takes entries in any order, and any number of times. */
  static final class EntryList {
    private final Ints rows = new Ints();
    private final Ints columns = new Ints();

    void add(int row, int column) {
      rows.add(row);
      columns.add(column);
    }

    SparseRows build(int rowCount) {
      Groups byRow = new Groups(rowCount, rows.toArray());
      int[] all = Arrays.stream(byRow.items).map(columns::get).toArray();
      int[] start = new int[rowCount + 1];
      int kept = 0;
      for (int row = 0; row < rowCount; row++) {
        Arrays.sort(all, byRow.start[row], byRow.start[row + 1]);
        for (int k = byRow.start[row]; k < byRow.start[row + 1]; k++) {
          if (kept == start[row] || all[k] != all[kept - 1]) {
            all[kept++] = all[k];
          }
        }
        start[row + 1] = kept;
      }
      return new SparseRows(start, Arrays.copyOf(all, kept));
    }
  }

  int size() {
    return column.length;
  }

  int find(int row, int wanted) {
    return Arrays.binarySearch(column, start[row], start[row + 1], wanted);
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
