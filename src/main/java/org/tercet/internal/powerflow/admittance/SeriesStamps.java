package org.tercet.internal.powerflow.admittance;

import java.util.List;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.Line;
import org.tercet.internal.network.Source;
import org.tercet.internal.network.Terminal;
import org.tercet.internal.powerflow.Phasors;

/**
 * The stamps of lines and sources. A source, and a line of almost no impedance, keep their currents
 * as unknowns. An admittance of megasiemens would drown its neighbours in rounding error, and an
 * ideal source or switch has none.
 */
final class SeriesStamps {
  private static final double STIFF_OHMS = 1e-4;

  private SeriesStamps() {}

  static Stamp of(Line line, NodeVariables variables) {
    int n = line.ohms().size();
    double[] ohms = line.ohms().interleaved();
    List<Terminal> terminals = line.terminals();
    if (line.from().conductors() != n
        || line.to().conductors() != n
        || line.shuntSiemens().size() != n) {
      throw new BadInput(
          line.place(), line.id() + " has matrices and terminals of different sizes");
    }
    boolean opened = OpenConductors.any(terminals);
    double[] siemens =
        Phasors.largestPart(ohms) < STIFF_OHMS && !opened ? null : Phasors.inverse(ohms, n);
    int size = siemens == null ? 3 * n : 2 * n;
    double[] matrix = siemens == null ? impedanceForm(ohms, n) : admittanceForm(siemens, n);
    double[] shunt = line.shuntSiemens().interleaved();
    for (int i = 0, at = 0; i < n; i++) {
      for (int j = 0; j < n; j++, at += 2) {
        Phasors.add(matrix, size, i, j, shunt[at] / 2, shunt[at + 1] / 2);
        Phasors.add(matrix, size, n + i, n + j, shunt[at] / 2, shunt[at + 1] / 2);
      }
    }
    if (line.ratio().re() != 1 || line.ratio().im() != 0) {
      applyRatio(matrix, size, n, line.ratio().inverse());
    }
    if (siemens != null) {
      return new Stamp(variables.of(terminals, 0), OpenConductors.reduce(matrix, terminals));
    }
    return new Stamp(variables.of(terminals, n), stopOpenCurrents(matrix, terminals));
  }

  /** The currents flow into the source at its terminal; their right-hand side is minus its EMF. */
  static Stamp of(Source source, NodeVariables variables) {
    int n = source.ohms().size();
    double[] matrix = impedanceForm(source.ohms().interleaved(), n);
    return new Stamp(
        variables.of(source.terminals(), n), stopOpenCurrents(matrix, source.terminals()));
  }

  private static double[] admittanceForm(double[] siemens, int n) {
    double[] matrix = new double[8 * n * n];
    for (int i = 0; i < 2 * n; i++) {
      for (int j = 0; j < 2 * n; j++) {
        int at = 2 * (i % n * n + j % n);
        int sign = (i < n) == (j < n) ? 1 : -1;
        Phasors.add(matrix, 2 * n, i, j, sign * siemens[at], sign * siemens[at + 1]);
      }
    }
    return matrix;
  }

  /** The last rows state Z I − (V₁ − V₂) = 0, so the matrix absorbs the same power as Z. */
  private static double[] impedanceForm(double[] ohms, int n) {
    int size = 3 * n;
    double[] matrix = new double[2 * size * size];
    for (int i = 0; i < n; i++) {
      int current = 2 * n + i;
      Phasors.add(matrix, size, i, current, 1, 0);
      Phasors.add(matrix, size, n + i, current, -1, 0);
      Phasors.add(matrix, size, current, i, -1, 0);
      Phasors.add(matrix, size, current, n + i, 1, 0);
      System.arraycopy(ohms, 2 * i * n, matrix, 2 * (current * size + 2 * n), 2 * n);
    }
    return matrix;
  }

  private static double[] stopOpenCurrents(double[] matrix, List<Terminal> ends) {
    int n = ends.get(0).conductors();
    int size = 3 * n;
    for (int i = 0; i < n; i++) {
      if (ends.get(0).isOpen(i) || ends.get(1).isOpen(i)) {
        int current = 2 * n + i;
        for (int j = 0; j < size; j++) {
          scale(matrix, 2 * (current * size + j), Complex.ZERO);
          scale(matrix, 2 * (j * size + current), Complex.ZERO);
        }
        Phasors.add(matrix, size, current, current, 1, 0);
      }
    }
    return matrix;
  }

  private static void applyRatio(double[] matrix, int size, int n, Complex inverseRatio) {
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < size; j++) {
        scale(matrix, 2 * (i * size + j), inverseRatio.conjugate());
        scale(matrix, 2 * (j * size + i), inverseRatio);
      }
    }
  }

  private static void scale(double[] matrix, int at, Complex factor) {
    Complex product = Phasors.at(matrix, at).times(factor);
    matrix[at] = product.re();
    matrix[at + 1] = product.im();
  }
}
