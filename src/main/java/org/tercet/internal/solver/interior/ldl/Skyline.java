package org.tercet.internal.solver.interior.ldl;

/**
 * The shape of a lower triangle whose rows are dense from some first column up to the diagonal,
 * with its L D L' factorisation. The caller keeps the values, so stages may share a shape.
 *
 * <p>Rows are interleaved in bands of four, so that a four-by-four tile of the factor is summed in
 * registers from two runs of memory. Only the leading columns need be pivots: the rest of the
 * triangle is then left holding its Schur complement.
 */
final class Skyline {
  private final int pivots;
  private final int[] firstColumn;
  private final int[] origin;
  private final int length;

  /** Both the number of rows and {@code pivots} are multiples of four. */
  Skyline(int[] firstColumnOfRow, int pivots) {
    this.pivots = pivots;
    firstColumn = new int[firstColumnOfRow.length / 4];
    origin = new int[firstColumn.length];
    int used = 0;
    for (int band = 0; band < origin.length; band++) {
      int first = 4 * band;
      for (int row = 4 * band; row < 4 * band + 4; row++) {
        first = Math.min(first, firstColumnOfRow[row] & ~3);
      }
      firstColumn[band] = first;
      origin[band] = used - 4 * first;
      used = Math.addExact(used, 4 * (4 * band + 4 - first));
    }
    length = used;
  }

  static int padded(int count) {
    return (count + 3) & ~3;
  }

  int size() {
    return 4 * origin.length;
  }

  int length() {
    return length;
  }

  int slot(int i, int j) {
    int row = Math.max(i, j);
    return origin[row >> 2] + 4 * Math.min(i, j) + (row & 3);
  }

  /** Replaces the matrix by L. {@code scratch} holds four values for each row. */
  void factor(double[] a, Pivots diagonal, double[] scratch) {
    for (int band = 0; band < origin.length; band++) {
      factorBand(band, a, diagonal, scratch);
    }
  }

  private void factorBand(int band, double[] a, Pivots diagonal, double[] unscaled) {
    for (int column = firstColumn[band]; column <= 4 * band; column += 4) {
      int other = column >> 2;
      int tile = origin[band] + 4 * column;
      int from = 4 * Math.max(firstColumn[band], firstColumn[other]);
      int to = 4 * Math.min(column, pivots);
      if (from < to) {
        Tiles.subtractProducts(a, tile, unscaled, origin[other], from, to);
      }
      if (column < pivots && other < band) {
        Tiles.divide(a, tile, origin[other] + 4 * column, diagonal, column, 4 * band, unscaled);
      } else if (column < pivots) {
        Tiles.factor(a, tile, diagonal, column);
      }
    }
  }

  /** Applies the inverse of L. */
  void forward(double[] a, double[] x) {
    for (int band = 0; band < origin.length; band++) {
      forwardBand(band, a, x);
    }
  }

  private void forwardBand(int band, double[] a, double[] x) {
    int row = 4 * band;
    int base = origin[band];
    double x0 = x[row];
    double x1 = x[row + 1];
    double x2 = x[row + 2];
    double x3 = x[row + 3];
    int end = Math.min(row, pivots);
    for (int k = firstColumn[band]; k < end; k++) {
      int at = base + 4 * k;
      x0 -= a[at] * x[k];
      x1 -= a[at + 1] * x[k];
      x2 -= a[at + 2] * x[k];
      x3 -= a[at + 3] * x[k];
    }
    if (row < pivots) {
      int tile = base + 4 * row;
      x1 -= a[tile + 1] * x0;
      x2 -= a[tile + 2] * x0 + a[tile + 6] * x1;
      x3 -= a[tile + 3] * x0 + a[tile + 7] * x1 + a[tile + 11] * x2;
    }
    x[row] = x0;
    x[row + 1] = x1;
    x[row + 2] = x2;
    x[row + 3] = x3;
  }

  /** Applies the inverses of D and L'. Entries past the pivots already hold their solution. */
  void backward(double[] a, Pivots diagonal, double[] x) {
    for (int k = 0; k < pivots; k++) {
      x[k] *= diagonal.inverse[k];
    }
    for (int band = origin.length - 1; band >= 0; band--) {
      backwardBand(band, a, x);
    }
  }

  private void backwardBand(int band, double[] a, double[] x) {
    int row = 4 * band;
    int base = origin[band];
    if (row < pivots) {
      int tile = base + 4 * row;
      x[row + 2] -= a[tile + 11] * x[row + 3];
      x[row + 1] -= a[tile + 7] * x[row + 3] + a[tile + 6] * x[row + 2];
      x[row] -= a[tile + 3] * x[row + 3] + a[tile + 2] * x[row + 2] + a[tile + 1] * x[row + 1];
    }
    double x0 = x[row];
    double x1 = x[row + 1];
    double x2 = x[row + 2];
    double x3 = x[row + 3];
    int end = Math.min(row, pivots);
    // Downwards, like the bands, so that memory is read in one direction.
    for (int k = end - 1; k >= firstColumn[band]; k--) {
      int at = base + 4 * k;
      x[k] -= (a[at] * x0 + a[at + 1] * x1) + (a[at + 2] * x2 + a[at + 3] * x3);
    }
  }
}
