package org.tercet.internal.network;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;
import org.ejml.dense.row.linsol.lu.LinearSolverLu_DDRM;
import org.jspecify.annotations.Nullable;

/** An immutable square matrix with a row and a column for each conductor. */
public final class ComplexMatrix {
  private final int size;
  private final double[] parts;

  /** Gives the entry at a row and a column, both counted from 0. */
  @FunctionalInterface
  public interface Entries {
    Complex at(int row, int column);
  }

  private ComplexMatrix(int size, double[] parts) {
    this.size = size;
    this.parts = parts;
  }

  public static ComplexMatrix of(int size, Entries entries) {
    double[] parts = new double[2 * size * size];
    for (int i = 0; i < size * size; i++) {
      Complex entry = entries.at(i / size, i % size);
      parts[2 * i] = entry.re();
      parts[2 * i + 1] = entry.im();
    }
    return new ComplexMatrix(size, parts);
  }

  /** Takes real and imaginary parts in turn, row by row. */
  public static ComplexMatrix ofInterleaved(int size, double[] parts) {
    return new ComplexMatrix(size, Arrays.copyOf(parts, 2 * size * size));
  }

  public static ComplexMatrix zero(int size) {
    return new ComplexMatrix(size, new double[2 * size * size]);
  }

  public static ComplexMatrix diagonal(int size, Complex value) {
    return symmetric(size, value, Complex.ZERO);
  }

  /** One value on the diagonal and another everywhere else. */
  public static ComplexMatrix symmetric(int size, Complex self, Complex mutual) {
    return of(size, (row, column) -> row == column ? self : mutual);
  }

  public int size() {
    return size;
  }

  public Complex get(int row, int column) {
    int at = 2 * (row * size + column);
    return new Complex(parts[at], parts[at + 1]);
  }

  /** A copy of the real and imaginary parts in turn, row by row. */
  public double[] interleaved() {
    return parts.clone();
  }

  public ComplexMatrix times(double factor) {
    double[] scaled = new double[parts.length];
    for (int i = 0; i < parts.length; i++) {
      scaled[i] = parts[i] * factor;
    }
    return new ComplexMatrix(size, scaled);
  }

  public boolean isZero() {
    for (double part : parts) {
      if (part != 0) {
        return false;
      }
    }
    return true;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ComplexMatrix matrix && Arrays.equals(parts, matrix.parts);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(parts);
  }

  @Override
  public String toString() {
    return Arrays.toString(parts);
  }

  /**
   * Empty, or not finite, when the matrix is singular. It is inverted as the real matrix [A -B; B
   * A], because EJML's complex and real jars share packages and so cannot both be modules.
   */
  public Optional<ComplexMatrix> inverse() {
    int n = size();
    DMatrixRMaj real = new DMatrixRMaj(2 * n, 2 * n);
    for (int i = 0; i < 2 * n; i++) {
      for (int j = 0; j < 2 * n; j++) {
        Complex entry = get(i / 2, j / 2);
        real.set(i, j, i % 2 == j % 2 ? entry.re() : i % 2 == 1 ? entry.im() : -entry.im());
      }
    }
    LinearSolverLu_DDRM lu = new LinearSolverLu_DDRM(new LUDecompositionAlt_DDRM());
    if (!lu.setA(real)) {
      return Optional.empty();
    }
    lu.invert(real);
    return Optional.of(
        of(n, (i, j) -> new Complex(real.get(2 * i, 2 * j), real.get(2 * i + 1, 2 * j))));
  }
}
