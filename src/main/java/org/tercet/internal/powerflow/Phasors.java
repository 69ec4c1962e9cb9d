package org.tercet.internal.powerflow;

import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.network.Complex;

/** Complex numbers kept in arrays, as real and imaginary parts in turn. */
public final class Phasors {
  private Phasors() {}

  public static Complex at(double[] values, int index) {
    return new Complex(values[index], values[index + 1]);
  }

  public static Complex across(double[] x, int from, int to) {
    return new Complex(x[from] - x[to], x[from + 1] - x[to + 1]);
  }

  /** Adds to an entry of a square matrix of the given size. */
  public static void add(double[] matrix, int size, int row, int column, double re, double im) {
    matrix[2 * (row * size + column)] += re;
    matrix[2 * (row * size + column) + 1] += im;
  }

  /** Inverts a square matrix; null when it is singular. */
  public static double @Nullable [] inverse(double[] matrix, int size) {
    double[] inverse;
    if (size == 1) {
      Complex only = at(matrix, 0).inverse();
      inverse = new double[] {only.re(), only.im()};
    } else {
      ZMatrixRMaj work = new ZMatrixRMaj(size, size, true, matrix);
      if (!CommonOps_ZDRM.invert(work)) {
        return null;
      }
      inverse = work.data;
    }
    return allFinite(inverse) ? inverse : null;
  }

  public static boolean allFinite(double[] values) {
    for (double value : values) {
      if (!Double.isFinite(value)) {
        return false;
      }
    }
    return true;
  }

  public static double largestPart(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }
}
