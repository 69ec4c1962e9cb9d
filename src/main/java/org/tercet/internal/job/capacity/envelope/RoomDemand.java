package org.tercet.internal.job.capacity.envelope;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The kW that each limit asks for at a price.
 *
 * @param centreKw null to maximise the sum of logarithms. Else the sum of the limits is maximised,
 *     less a square cost for leaving this centre, without which the demand would jump.
 * @param reachKw how far a limit leaves the centre for each unit that its price is below 1
 */
record RoomDemand(double[] capKw, double @Nullable [] centreKw, double reachKw) {

  static RoomDemand ofLogarithms(EnvelopeBox caps) {
    return new RoomDemand(caps.kw(), null, 0);
  }

  /** At a price of 1, each limit asks for its centre. */
  static RoomDemand ofSum(EnvelopeBox caps, double[] centreKw) {
    double typicalKw = Arrays.stream(centreKw).filter(kw -> kw > 0).average().orElse(1);
    return new RoomDemand(caps.kw(), centreKw, typicalKw);
  }

  double kw(int limit, double pricePerKw) {
    double cap = capKw[limit];
    if (centreKw == null) {
      return pricePerKw * cap > 1 ? 1 / pricePerKw : cap;
    }
    double kw = centreKw[limit] + reachKw * (1 - pricePerKw);
    return kw <= 0 ? 0 : kw < cap ? kw : cap;
  }

  double[] kw(double[] pricesPerKw) {
    double[] kw = new double[capKw.length];
    Arrays.setAll(kw, i -> kw(i, pricesPerKw[i]));
    return kw;
  }

  /** How fast a demand of this size falls as its price rises. */
  double fall(int limit, double kw) {
    return kw <= 0 || kw >= capKw[limit] ? 0 : centreKw == null ? kw * kw : reachKw;
  }
}
