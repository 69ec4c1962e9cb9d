package org.tercet.internal.io.opendss.library;

import org.tercet.internal.io.opendss.script.Value;
import org.tercet.internal.network.Complex;

/**
 * The earth as a return conductor. The constants are rounded as OpenDSS rounds them.
 *
 * @param model "carson" for Carson's first terms, "fullcarson" for his series to the fourth power,
 *     or "deri" for a mirror at a complex depth
 */
public record Earth(String model, double ohmMetres, double hz) {
  static final double HENRIES_PER_METRE = 12.56637e-7;

  public static String modelOf(Value value) {
    return value.choice("carson", "fullcarson", "deri");
  }

  static double returnDepthMetres(double ohmMetres, double hz) {
    return 658.5 * Math.sqrt(ohmMetres / hz);
  }

  /**
   * The mutual impedance of a metre of two conductors with their earth return.
   *
   * @param apart the geometric mean distance, or radius for a conductor with itself
   * @param across the horizontal distance
   * @param heights the sum of their distances from the surface
   */
  Complex ohms(double apart, double across, double heights) {
    double scale = hz * HENRIES_PER_METRE;
    Complex correction =
        switch (model) {
          case "carson" -> new Complex(Math.PI / 4, Math.log(returnDepthMetres(ohmMetres, hz)));
          case "fullcarson" -> carsonSeries(across, heights);
          default -> complexDepth(across, heights);
        };
    return correction.minus(new Complex(0, Math.log(apart))).times(scale);
  }

  /** The resistance of a metre of conductor. With Deri's model it is the skin effect on DC ohms. */
  double resistance(double acOhms, double dcOhms) {
    if (!model.equals("deri")) {
      return acOhms;
    }
    Complex diagonal = new Complex(1, 1);
    Complex argument = diagonal.times(Math.sqrt(hz * HENRIES_PER_METRE / dcOhms));
    Complex ratio = argument.abs() > 35 ? Complex.ONE : besselRatio(argument);
    return diagonal.times(ratio).re() * Math.sqrt(dcOhms * hz * HENRIES_PER_METRE) / 2;
  }

  /** I0(z) / I1(z), by the continued fraction I(n-1) / I(n) = 2n / z + I(n+1) / I(n). */
  private static Complex besselRatio(Complex z) {
    Complex ratio = Complex.ONE;
    for (int n = 80; n >= 1; n--) {
      ratio = z.inverse().times(2 * n).plus(ratio.inverse());
    }
    return ratio;
  }

  private Complex complexDepth(double across, double heights) {
    Complex depth =
        Complex.polar(Math.sqrt(ohmMetres / (2 * Math.PI * hz * HENRIES_PER_METRE)), -45);
    Complex down = depth.times(2).plus(new Complex(heights, 0));
    Complex squared = down.times(down).plus(new Complex(across * across, 0));
    return new Complex(-Math.toRadians(squared.angleDeg()), Math.log(squared.abs())).times(0.5);
  }

  private Complex carsonSeries(double across, double heights) {
    double toImage = Math.hypot(across, heights);
    double angle = Math.acos(heights / toImage);
    double k = 2.8099e-3 * toImage * Math.sqrt(hz / ohmMetres);
    double first = k * Math.cos(angle) / (3 * Math.sqrt(2));
    double second = k * k / 16;
    double third = Math.pow(k, 3) * Math.cos(3 * angle) / (45 * Math.sqrt(2));
    double fourth = Math.pow(k, 4) / 384;
    double log = 1.3659315 - Math.log(k);
    double p =
        Math.PI / 8
            - first
            + second * (log * Math.cos(2 * angle) + angle * Math.sin(2 * angle))
            + third
            - fourth * Math.PI / 4 * Math.cos(4 * angle);
    double q =
        0.5 * Math.log(1.85138 * toImage / k)
            + first
            - second * Math.PI / 4 * Math.cos(2 * angle)
            + third
            - fourth * ((log + 5.0 / 12) * Math.cos(4 * angle) + angle * Math.sin(4 * angle));
    return new Complex(2 * p, 2 * q);
  }
}
