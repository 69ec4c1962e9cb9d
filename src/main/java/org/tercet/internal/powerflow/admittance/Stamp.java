package org.tercet.internal.powerflow.admittance;

import org.tercet.internal.network.Complex;
import org.tercet.internal.powerflow.OperatingPoint;

/**
 * What one element adds to the equations: a complex matrix over some unknowns. Its conductors come
 * first, terminal by terminal, and their rows give the currents into it. An element in impedance
 * form has its series currents as further unknowns.
 */
public class Stamp {
  /** Variable numbers while the model is being built, and indices into the state afterwards. */
  public final int[] unknowns;

  /** Real and imaginary parts in turn, row by row, at the network's own tap or position. */
  public final double[] matrix;

  Stamp(int[] unknowns, double[] matrix) {
    this.unknowns = unknowns;
    this.matrix = matrix;
  }

  public double[] matrixAt(OperatingPoint point) {
    return matrix;
  }

  /** One row of a matrix over this stamp's unknowns, times the state. */
  public final Complex rowTimes(double[] entries, int row, double[] x) {
    double re = 0;
    double im = 0;
    int at = 2 * row * unknowns.length;
    for (int unknown : unknowns) {
      re += entries[at] * x[unknown] - entries[at + 1] * x[unknown + 1];
      im += entries[at] * x[unknown + 1] + entries[at + 1] * x[unknown];
      at += 2;
    }
    return new Complex(re, im);
  }

  /** The volt-amperes that a matrix over this stamp's unknowns absorbs. */
  public final Complex absorbed(double[] entries, double[] x) {
    double watts = 0;
    double vars = 0;
    for (int i = 0; i < unknowns.length; i++) {
      Complex amps = rowTimes(entries, i, x);
      watts += x[unknowns[i]] * amps.re() + x[unknowns[i] + 1] * amps.im();
      vars += x[unknowns[i] + 1] * amps.re() - x[unknowns[i]] * amps.im();
    }
    return new Complex(watts, vars);
  }
}
