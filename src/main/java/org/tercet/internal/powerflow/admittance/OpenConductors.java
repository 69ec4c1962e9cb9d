package org.tercet.internal.powerflow.admittance;

import java.util.List;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.Terminal;
import org.tercet.internal.powerflow.Phasors;

/** Takes open conductors out of an admittance matrix by Kron reduction: they carry no current. */
final class OpenConductors {
  /** An entry below this fraction of the largest is rounding error left by cancellation. */
  private static final double ROUNDING = 1e-14;

  private OpenConductors() {}

  static boolean any(List<Terminal> terminals) {
    for (Terminal terminal : terminals) {
      if (!terminal.open().isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /** Reduces, in place, a matrix whose rows are the terminals' conductors in order. */
  static double[] reduce(double[] matrix, List<Terminal> terminals) {
    if (!any(terminals)) {
      return matrix;
    }
    int size = (int) Math.round(Math.sqrt(matrix.length / 2.0));
    double noise = ROUNDING * Phasors.largestPart(matrix);
    int row = 0;
    for (Terminal terminal : terminals) {
      for (int conductor = 0; conductor < terminal.conductors(); conductor++, row++) {
        if (terminal.isOpen(conductor)) {
          eliminate(matrix, size, row, noise);
        }
      }
    }
    return matrix;
  }

  private static void eliminate(double[] matrix, int size, int open, double noise) {
    double[] before = matrix.clone();
    Complex pivot = Phasors.at(before, 2 * (open * size + open));
    for (int i = 0; i < size; i++) {
      Complex share =
          pivot.isZero() ? Complex.ZERO : Phasors.at(before, 2 * (i * size + open)).over(pivot);
      for (int j = 0; j < size; j++) {
        int at = 2 * (i * size + j);
        Complex left =
            Phasors.at(before, at).minus(share.times(Phasors.at(before, 2 * (open * size + j))));
        boolean gone = i == open || j == open || left.abs() < noise;
        matrix[at] = gone ? 0 : left.re();
        matrix[at + 1] = gone ? 0 : left.im();
      }
    }
  }
}
