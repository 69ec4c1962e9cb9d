package org.tercet.internal.powerflow;

import org.jspecify.annotations.Nullable;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.ComplexMatrix;

/** Complex numbers kept in arrays, as real and imaginary parts in turn. */
public final class Phasors {
  private Phasors() {}

  public static Complex at(double[] values, int index) {
    return new Complex(values[index], values[index + 1]);
  }

  /** The magnitude of {@link #at}, for loops over every node that should make no objects. */
  public static double absAt(double[] values, int index) {
    return Math.sqrt(values[index] * values[index] + values[index + 1] * values[index + 1]);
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
    return ComplexMatrix.ofInterleaved(size, matrix)
        .inverse()
        .map(ComplexMatrix::interleaved)
        .filter(Phasors::allFinite)
        .orElse(null);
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
