package org.tercet.internal.job.converter;

/**
 * One loop's gains in equations 24a and 24b, for power in watts and time in seconds. The loop's
 * error then obeys {@code l e'' + kp v² e' + ki v² e = 0}.
 */
public record Gains(double kp, double ki) {
  /** The last root of {@code |1 - x| exp(-x) = 0.02}, where a critically damped step settles. */
  private static final double SETTLING_RADIANS = 5.391751018;

  /** The critically damped gains that settle a step to 2% in the given time. */
  public static Gains settlingIn(double millis, ConverterCircuit circuit) {
    double pole = SETTLING_RADIANS / (millis / 1e3);
    return new Gains(2 * pole / loopGain(circuit), pole * pole / loopGain(circuit));
  }

  /** No pole of the loop is faster than this, in radians a second. */
  public double fastestRate(ConverterCircuit circuit) {
    // At the modulation limit the integrator unwinds at ki / kp. The free poles are slower than
    // the larger of these two.
    return Math.max(kp * loopGain(circuit), ki / kp);
  }

  private static double loopGain(ConverterCircuit circuit) {
    return circuit.voltsSquared() * circuit.voltsSquared() / circuit.inductanceHenry();
  }
}
