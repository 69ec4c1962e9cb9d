package org.tercet.internal.powerflow.sensitivity;

import java.util.Arrays;
import org.tercet.internal.powerflow.admittance.Stamp;

/**
 * What a kW and a kvar lost beside each bus add to an objective. Where limits bind, a loss costs
 * what a load there would, and these prices give the limits' curvature.
 *
 * @param perKw by bus, like {@code perKvar}; one value stands for all buses
 */
public record LossPrices(double[] perKw, double[] perKvar) {
  /** Beyond this a branch's resistance is too small to scale its reactive loss from. */
  private static final double MOST_X_OVER_R = 10;

  public static LossPrices uniform(double perKw) {
    return new LossPrices(new double[] {perKw}, new double[1]);
  }

  public boolean isZero() {
    return Arrays.stream(perKw).allMatch(price -> price <= 0)
        && Arrays.stream(perKvar).allMatch(price -> price <= 0);
  }

  /** Whether others differ by at most a share of these, over all buses. */
  public boolean isNear(LossPrices other, double share) {
    double apart = 0;
    double size = 0;
    for (int bus = 0; bus < Math.max(perKw.length, other.perKw.length); bus++) {
      apart +=
          Math.abs(at(perKw, bus) - at(other.perKw, bus))
              + Math.abs(at(perKvar, bus) - at(other.perKvar, bus));
      size += Math.abs(at(perKw, bus));
    }
    return apart <= share * size;
  }

  /**
   * The price of a kW lost in a branch at a bus, with the kvar that goes with it; never negative.
   */
  double of(int bus, Stamp branch) {
    double xOverR = -branch.matrix[1] / branch.matrix[0];
    return Math.max(
        0, at(perKw, bus) + at(perKvar, bus) * (xOverR >= 0 ? Math.min(xOverR, MOST_X_OVER_R) : 1));
  }

  private static double at(double[] prices, int bus) {
    return prices[prices.length == 1 ? 0 : bus];
  }
}
