package org.tercet.internal.job.convex;

import java.util.stream.DoubleStream;
import org.tercet.internal.network.VoltageBand;
import org.tercet.internal.powerflow.admittance.VoltageDependence;
import org.tercet.internal.solver.model.Interval;

/**
 * The straight line in the squared voltage that best follows a load's kW or kvar, as a multiple of
 * its rating. It is exact for constant power and impedance, and any mix of them, inside their band.
 *
 * @param misfit how far the truth can lie from the line, either way
 */
record LoadLine(double constant, double slope, double misfit) {
  private static final int SAMPLES = 64;
  private static final double ROUNDING = 1e-12;

  /** Covers what the samples miss between them. */
  private static final double SAFETY = 1.05;

  /**
   * Fits a response over a range of its bus's voltage.
   *
   * @param legPu the leg's voltage over its rating when the bus is at 1 pu
   */
  static LoadLine of(VoltageDependence response, double legPu, Interval busPu) {
    VoltageBand band = response.band();
    Interval leg = new Interval(legPu * busPu.low(), legPu * busPu.high());
    if (response.isConstantPowerInBand()
        && leg.low() > Math.max(band.minPu(), band.lowPu())
        && leg.high() <= band.maxPu()) {
      return new LoadLine(1, 0, 0);
    }
    double[] samples = samples(response, leg);
    // The chord stops short of the ends, where a band's edge may put a jump.
    double from = samples[1];
    double to = samples[SAMPLES - 1];
    double rise = power(response, to) - power(response, from);
    double slope = Math.abs(rise) < ROUNDING ? 0 : rise / (to * to - from * from);
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (double u : samples) {
      least = Math.min(least, power(response, u) - slope * u * u);
      most = Math.max(most, power(response, u) - slope * u * u);
    }
    double misfit = most - least < ROUNDING ? 0 : SAFETY * (most - least) / 2;
    return new LoadLine((least + most) / 2, slope * legPu * legPu, misfit);
  }

  /** An even grid, and then both sides of each voltage at which the response changes its law. */
  private static double[] samples(VoltageDependence response, Interval leg) {
    DoubleStream.Builder samples = DoubleStream.builder();
    for (int k = 0; k <= SAMPLES; k++) {
      samples.add(leg.low() + k * (leg.high() - leg.low()) / SAMPLES);
    }
    VoltageBand band = response.band();
    for (double edge : new double[] {band.lowPu(), band.minPu(), band.maxPu()}) {
      samples.add(leg.clamp(edge)).add(leg.clamp(Math.nextUp(edge)));
    }
    return samples.build().toArray();
  }

  private static double power(VoltageDependence response, double u) {
    return response.admittance(u) * u * u;
  }

  /** The greatest size of the multiple over a range of the voltage. */
  double largest(Interval busPu) {
    return misfit
        + Math.max(
            Math.abs(constant + slope * busPu.low() * busPu.low()),
            Math.abs(constant + slope * busPu.high() * busPu.high()));
  }
}
