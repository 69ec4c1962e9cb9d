package org.tercet.internal.powerflow.admittance;

import org.tercet.internal.network.Complex;
import org.tercet.internal.network.InverterCurves;
import org.tercet.internal.network.PhaseChoice;
import org.tercet.internal.powerflow.Phasors;
import org.tercet.internal.powerflow.factor.Blocks;
import org.tercet.internal.powerflow.factor.SparseVector;

/**
 * One inverter with curves, as the equations see it: its legs and the voltages that it measures.
 */
final class CurveFollower {
  /** The curves are straight or gently bent, so central differences over this are all but exact. */
  private static final double STEP = 1e-7;

  final int[] legs;
  final InverterCurves curves;
  private final int[] from;
  private final int[] to;
  private final double[] perVolt;
  private final int choice;

  /** Each sensor reads the voltage between two unknowns, times its {@code perVolt}. */
  CurveFollower(
      int[] legs, InverterCurves curves, int[] from, int[] to, double[] perVolt, int choice) {
    this.legs = legs;
    this.curves = curves;
    this.from = from;
    this.to = to;
    this.perVolt = perVolt;
    this.choice = choice;
  }

  /** The block that is eliminated first among those of its legs and sensors. */
  int firstBlock(Blocks blocks, Legs all) {
    int first = blocks.ground;
    for (int leg : legs) {
      first = Math.min(first, Math.min(all.from[leg], all.to[leg]));
    }
    for (int i = 0; i < from.length; i++) {
      first = Math.min(first, Math.min(from[i], to[i]));
    }
    return blocks.of(first);
  }

  double measuredPu(double[] x) {
    if (choice != PhaseChoice.MEAN) {
      return reading(extreme(x), x);
    }
    double sum = 0;
    for (int i = 0; i < from.length; i++) {
      sum += reading(i, x);
    }
    return sum / from.length;
  }

  /** The derivative of the measured voltage by the state. */
  SparseVector measuredSlope(double[] x) {
    SparseVector slope = new SparseVector();
    int only = choice == PhaseChoice.MEAN ? -1 : extreme(x);
    for (int i = 0; i < from.length; i++) {
      Complex volts = Phasors.across(x, from[i], to[i]);
      if ((only < 0 || only == i) && !volts.isZero()) {
        slope.addAcross(
            from[i], to[i], volts.times(perVolt[i] / volts.abs() / (only < 0 ? from.length : 1)));
      }
    }
    return slope;
  }

  /** How the output changes with the measured voltage. */
  Complex byVoltage(double pu, double kw, double kvar, double roundingPu) {
    return curves
        .output(pu + STEP, kw, kvar, roundingPu)
        .minus(curves.output(pu - STEP, kw, kvar, roundingPu))
        .times(0.5 / STEP);
  }

  /**
   * How the output changes as the offer moves in a direction. On a corner it is the change just
   * below, since an offer that the inverter can only just deliver can still be cut.
   */
  Complex byOffer(double pu, double kw, double kvar, Complex along, double roundingPu) {
    double step = STEP * curves.capability().kva();
    return curves
        .output(pu, kw, kvar, roundingPu)
        .minus(curves.output(pu, kw - step * along.re(), kvar - step * along.im(), roundingPu))
        .times(1 / step);
  }

  private int extreme(double[] x) {
    int best = 0;
    for (int i = 1; i < from.length; i++) {
      best = reading(i, x) > reading(best, x) == (choice == PhaseChoice.HIGHEST) ? i : best;
    }
    return best;
  }

  private double reading(int sensor, double[] x) {
    double re = x[from[sensor]] - x[to[sensor]];
    double im = x[from[sensor] + 1] - x[to[sensor] + 1];
    return Math.sqrt(re * re + im * im) * perVolt[sensor];
  }
}
