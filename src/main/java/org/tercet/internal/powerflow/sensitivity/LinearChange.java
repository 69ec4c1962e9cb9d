package org.tercet.internal.powerflow.sensitivity;

import org.tercet.internal.arrays.Vectors;
import org.tercet.internal.network.Complex;
import org.tercet.internal.powerflow.Quantity;

/** The first-order change of every quantity, for one step of the parameters. */
public final class LinearChange {
  private final Linearisation linearisation;
  private final double[] dx;
  private final double[] step;

  LinearChange(Linearisation linearisation, double[] dx, double[] step) {
    this.linearisation = linearisation;
    this.dx = dx;
    this.step = step;
  }

  public double of(Quantity quantity) {
    double indirect =
        quantity == Quantity.Total.LOSS_KW
            ? Vectors.dot(linearisation.lossSlope(), dx)
            : linearisation.derivatives.of(quantity).dot(dx);
    return indirect + linearisation.directChange(quantity, step);
  }

  /** The change of every node's per-unit magnitude. */
  public double[] voltagesPu() {
    int[] nodeUnknown = linearisation.solution.flow().equations.circuit.nodeUnknown;
    double[] changes = new double[nodeUnknown.length];
    for (int node = 0; node < changes.length; node++) {
      Complex slope = linearisation.derivatives.ofVoltage(node);
      changes[node] = slope.re() * dx[nodeUnknown[node]] + slope.im() * dx[nodeUnknown[node] + 1];
    }
    return changes;
  }
}
