package org.tercet.internal.io.opendss.library;

import org.tercet.internal.io.opendss.script.Definition;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.ComplexMatrix;

/** The little matrix algebra that turns equipment data into impedances. */
public final class Matrices {
  private Matrices() {}

  /** A matrix from its real and imaginary parts, each row by row. */
  public static ComplexMatrix of(int size, double[] real, double[] imaginary) {
    double[] parts = new double[2 * size * size];
    for (int i = 0; i < size * size; i++) {
      parts[2 * i] = real[i];
      parts[2 * i + 1] = imaginary[i];
    }
    return ComplexMatrix.ofInterleaved(size, parts);
  }

  /** The phase impedances of a device with the given positive, negative and zero sequence ones. */
  public static ComplexMatrix fromSequence(int size, Complex z1, Complex z2, Complex z0) {
    Complex self = z0.plus(z1).plus(z2).times(1.0 / 3);
    if (z1.minus(z2).isZero()) {
      return ComplexMatrix.symmetric(size, self, z0.minus(z1).times(1.0 / 3));
    }
    if (size != 3) {
      return ComplexMatrix.diagonal(size, self);
    }
    return ComplexMatrix.of(
        size,
        (row, column) -> {
          Complex turn = Complex.polar(1, 120.0 * (column - row));
          return z0.plus(z1.times(turn)).plus(z2.times(turn.conjugate())).times(1.0 / 3);
        });
  }

  /** The impedances at a multiple of the frequency that they were given for. */
  public static ComplexMatrix atFrequency(ComplexMatrix ohms, double multiple) {
    double[] parts = ohms.interleaved();
    for (int i = 1; i < parts.length; i += 2) {
      parts[i] *= multiple;
    }
    return ComplexMatrix.ofInterleaved(ohms.size(), parts);
  }

  /** Kron reduction: the impedances left when one conductor is grounded at both ends. */
  static ComplexMatrix eliminate(ComplexMatrix matrix, int gone) {
    return ComplexMatrix.of(
        matrix.size() - 1,
        (row, column) -> {
          int i = row < gone ? row : row + 1;
          int j = column < gone ? column : column + 1;
          return matrix
              .get(i, j)
              .minus(matrix.get(i, gone).times(matrix.get(gone, j)).over(matrix.get(gone, gone)));
        });
  }

  /** The admittances left when one conductor is grounded. */
  static ComplexMatrix without(ComplexMatrix matrix, int gone) {
    return ComplexMatrix.of(
        matrix.size() - 1,
        (row, column) ->
            matrix.get(row < gone ? row : row + 1, column < gone ? column : column + 1));
  }

  /** The inverse; a singular matrix is reported as an error in its owner. */
  public static ComplexMatrix inverse(ComplexMatrix matrix, Definition owner) {
    return finite(
        finite(matrix, owner).inverse().orElseThrow(() -> owner.bad("has a singular matrix")),
        owner);
  }

  /** Returns the matrix; an infinite or NaN entry is reported as an error in its owner. */
  public static ComplexMatrix finite(ComplexMatrix matrix, Definition owner) {
    for (double part : matrix.interleaved()) {
      if (!Double.isFinite(part)) {
        throw owner.bad("has figures that give no finite impedance");
      }
    }
    return matrix;
  }
}
