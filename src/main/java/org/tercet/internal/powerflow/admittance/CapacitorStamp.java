package org.tercet.internal.powerflow.admittance;

import org.tercet.internal.network.Capacitor;
import org.tercet.internal.network.Complex;
import org.tercet.internal.powerflow.OperatingPoint;
import org.tercet.internal.powerflow.Phasors;

/** A bank's admittance. Between whole positions, the next step is closed in part. */
public final class CapacitorStamp extends Stamp {
  private final Capacitor capacitor;
  private final int index;

  CapacitorStamp(Capacitor capacitor, int index, NodeVariables variables) {
    super(
        variables.of(capacitor.terminals(), 0),
        matrix(capacitor, legSiemens(capacitor, capacitor.position())));
    this.capacitor = capacitor;
    this.index = index;
  }

  boolean isMovedAt(OperatingPoint point) {
    return point.capacitor(index) != capacitor.position();
  }

  @Override
  public double[] matrixAt(OperatingPoint point) {
    return isMovedAt(point)
        ? matrix(capacitor, legSiemens(capacitor, point.capacitor(index)))
        : matrix;
  }

  /**
   * The derivative of the matrix by the position: the next step, or the last when all are closed.
   */
  public double[] slopeAt(OperatingPoint point) {
    return matrix(capacitor, capacitor.legSiemens(partStep(capacitor, point.capacitor(index))));
  }

  /** A matrix with an entry wherever any position has one. */
  double[] pattern() {
    return matrix(capacitor, Complex.ONE);
  }

  private static int partStep(Capacitor capacitor, double position) {
    return Math.max(0, Math.min((int) position, capacitor.steps().size() - 1));
  }

  private static Complex legSiemens(Capacitor capacitor, double position) {
    int part = partStep(capacitor, position);
    Complex sum = capacitor.legSiemens(part).times(position - part);
    for (int step = 0; step < part; step++) {
      sum = sum.plus(capacitor.legSiemens(step));
    }
    return sum;
  }

  private static double[] matrix(Capacitor capacitor, Complex leg) {
    int n = capacitor.from().conductors();
    double[] matrix = new double[8 * n * n];
    for (int i = 0; i < n; i++) {
      Phasors.add(matrix, 2 * n, i, i, leg.re(), leg.im());
      Phasors.add(matrix, 2 * n, n + i, n + i, leg.re(), leg.im());
      Phasors.add(matrix, 2 * n, i, n + i, -leg.re(), -leg.im());
      Phasors.add(matrix, 2 * n, n + i, i, -leg.re(), -leg.im());
    }
    return OpenConductors.reduce(matrix, capacitor.terminals());
  }
}
