package org.tercet.internal.job.capacity.envelope;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tercet.internal.limit.OperatingLimit;

/** A row scaled to a room of 1, and the price that its room has so far. */
final class PricedRow {
  private static final int MOST_STEPS = 100;

  /** A row with no room gets this much, so that its price stays finite. */
  private static final double LEAST_ROOM_PU = 1e-3 * OperatingLimit.TOLERANCE_PU;

  /** A step towards a price ends when this share of the row's imbalance is left. */
  private static final double ROUGH_SHARE = 0.2;

  private static final double ROUNDING = 1e-9;

  private final int[] limits;
  private final double[] weights;
  private double price;

  PricedRow(EnvelopeRow row, double price) {
    limits = IntStream.range(0, row.weights().length).filter(i -> row.weights()[i] != 0).toArray();
    double roomPu = Math.max(row.roomPu(), LEAST_ROOM_PU);
    weights = Arrays.stream(limits).mapToDouble(i -> row.weights()[i] / roomPu).toArray();
    this.price = price;
  }

  double price() {
    return price;
  }

  /** The share of the room that some limits take up. */
  double used(double[] kw) {
    double used = 0;
    for (int k = 0; k < limits.length; k++) {
      used += weights[k] * kw[limits[k]];
    }
    return used;
  }

  /** Adds what each limit pays for a kW, if this row's room costs so much. */
  void charge(double amount, double[] pricesPerKw) {
    for (int k = 0; amount != 0 && k < limits.length; k++) {
      pricesPerKw[limits[k]] += amount * weights[k];
    }
  }

  /** Moves the price most of the way to where the demand just fills the room, or to zero. */
  void balance(RoomDemand demand, double[] pricesPerKw) {
    double change = clearingChange(demand, pricesPerKw, -price, ROUGH_SHARE);
    price += change;
    charge(change, pricesPerKw);
  }

  /** Adds the surcharge, if any, at which the demand fits the room. The row's price stays. */
  void ration(RoomDemand demand, double[] pricesPerKw) {
    charge(clearingChange(demand, pricesPerKw, 0, 0), pricesPerKw);
  }

  /** Newton's method within a bracket. The demand falls as the price rises. */
  private double clearingChange(
      RoomDemand demand, double[] pricesPerKw, double least, double leftShare) {
    double below = Double.NEGATIVE_INFINITY;
    double above = Double.POSITIVE_INFINITY;
    double change = 0;
    double tolerance = ROUNDING;
    for (int step = 0; step < MOST_STEPS; step++) {
      double over = -1;
      double slope = 0;
      for (int k = 0; k < limits.length; k++) {
        int i = limits[k];
        double kw = demand.kw(i, pricesPerKw[i] + change * weights[k]);
        over += weights[k] * kw;
        slope += weights[k] * weights[k] * demand.fall(i, kw);
      }
      tolerance = step == 0 ? Math.max(ROUNDING, leftShare * Math.abs(over)) : tolerance;
      if (Math.abs(over) <= tolerance || (over < 0 && change == least)) {
        break;
      }
      below = over > 0 ? change : below;
      above = over > 0 ? above : change;
      double next = Math.max(least, change + over / slope);
      if (next > below && next < above) {
        change = next;
      } else if (Double.isFinite(above)) {
        change = (below + above) / 2;
      } else {
        // Every limit is at a bound. A price of 1 makes a kW that fills the room cost 1.
        change = 4 * change + 1;
      }
    }
    return change;
  }
}
