package org.tercet.internal.solver.interior.ldl;

/** Arithmetic on four-by-four tiles stored by columns. Most of a large solve is spent here. */
final class Tiles {
  /** The numbers in a tile. */
  static final int SIZE = 16;

  private Tiles() {}

  /** Subtracts from a tile the product of a band of L D and the transpose of a band of L. */
  static void subtractProducts(
      double[] a, int tile, double[] unscaled, int other, int from, int to) {
    double c00 = 0;
    double c10 = 0;
    double c20 = 0;
    double c30 = 0;
    double c01 = 0;
    double c11 = 0;
    double c21 = 0;
    double c31 = 0;
    double c02 = 0;
    double c12 = 0;
    double c22 = 0;
    double c32 = 0;
    double c03 = 0;
    double c13 = 0;
    double c23 = 0;
    double c33 = 0;
    for (int k = from; k < to; k += 4) {
      double w0 = unscaled[k];
      double w1 = unscaled[k + 1];
      double w2 = unscaled[k + 2];
      double w3 = unscaled[k + 3];
      double l = a[other + k];
      c00 += w0 * l;
      c10 += w1 * l;
      c20 += w2 * l;
      c30 += w3 * l;
      l = a[other + k + 1];
      c01 += w0 * l;
      c11 += w1 * l;
      c21 += w2 * l;
      c31 += w3 * l;
      l = a[other + k + 2];
      c02 += w0 * l;
      c12 += w1 * l;
      c22 += w2 * l;
      c32 += w3 * l;
      l = a[other + k + 3];
      c03 += w0 * l;
      c13 += w1 * l;
      c23 += w2 * l;
      c33 += w3 * l;
    }
    subtract(a, tile, c00, c10, c20, c30);
    subtract(a, tile + 4, c01, c11, c21, c31);
    subtract(a, tile + 8, c02, c12, c22, c32);
    subtract(a, tile + 12, c03, c13, c23, c33);
  }

  private static void subtract(double[] a, int at, double c0, double c1, double c2, double c3) {
    a[at] -= c0;
    a[at + 1] -= c1;
    a[at + 2] -= c2;
    a[at + 3] -= c3;
  }

  /** Turns a tile into L, given the factored tile on the diagonal above it, and keeps L D too. */
  static void divide(
      double[] a,
      int tile,
      int above,
      Pivots diagonal,
      int column,
      int firstRow,
      double[] unscaled) {
    double[] inverse = diagonal.inverse;
    for (int row = 0; row < 4; row++) {
      int at = tile + row;
      double w0 = a[at];
      double w1 = a[at + 4] - w0 * a[above + 1];
      double w2 = a[at + 8] - w0 * a[above + 2] - w1 * a[above + 6];
      double w3 = a[at + 12] - w0 * a[above + 3] - w1 * a[above + 7] - w2 * a[above + 11];
      int kept = 4 * column + row;
      unscaled[kept] = w0;
      unscaled[kept + 4] = w1;
      unscaled[kept + 8] = w2;
      unscaled[kept + 12] = w3;
      a[at] = w0 * inverse[column];
      a[at + 4] = w1 * inverse[column + 1];
      a[at + 8] = w2 * inverse[column + 2];
      a[at + 12] = w3 * inverse[column + 3];
      diagonal.mass[firstRow + row] +=
          (Math.abs(w0 * a[at]) + Math.abs(w1 * a[at + 4]))
              + (Math.abs(w2 * a[at + 8]) + Math.abs(w3 * a[at + 12]));
    }
  }

  /** Factors a tile on the diagonal. */
  static void factor(double[] a, int tile, Pivots diagonal, int column) {
    for (int j = 0; j < 4; j++) {
      int own = tile + 4 * j;
      double inverse = diagonal.invert(column + j, a[own + j]);
      for (int i = j + 1; i < 4; i++) {
        double unscaled = a[own + i];
        a[own + i] = unscaled * inverse;
        diagonal.mass[column + i] += Math.abs(unscaled * a[own + i]);
        for (int k = j + 1; k <= i; k++) {
          a[tile + 4 * k + i] -= unscaled * a[own + k];
        }
      }
    }
  }
}
