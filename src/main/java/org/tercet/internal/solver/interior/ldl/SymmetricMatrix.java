package org.tercet.internal.solver.interior.ldl;

/**
 * The entries below the diagonal of a symmetric matrix, by rows. The diagonal is kept elsewhere.
 *
 * @param start row i holds the entries from {@code start[i]} up to {@code start[i + 1]}
 */
public record SymmetricMatrix(int[] start, int[] column, double[] value) {
  public int size() {
    return start.length - 1;
  }

  /** How many of a row's entries are not zero. */
  public int entriesIn(int row) {
    int count = 0;
    for (int k = start[row]; k < start[row + 1]; k++) {
      count += value[k] == 0 ? 0 : 1;
    }
    return count;
  }

  /** Overwrites {@code product} with this matrix, both triangles of it, times {@code x}. */
  public void multiply(double[] x, double[] product) {
    // A row adds only to earlier entries of the product, so none needs clearing first.
    for (int row = 0; row < size(); row++) {
      product[row] = multiplyRow(start[row], start[row + 1], x[row], x, product);
    }
  }

  private double multiplyRow(int from, int to, double own, double[] x, double[] product) {
    double sum = 0;
    for (int k = from; k < to; k++) {
      int j = column[k];
      sum += value[k] * x[j];
      product[j] += value[k] * own;
    }
    return sum;
  }
}
