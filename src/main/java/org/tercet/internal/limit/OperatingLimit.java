package org.tercet.internal.limit;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.tercet.internal.powerflow.Quantity;

/**
 * One limited quantity at one place.
 *
 * @param legs one quantity, or two whose hypotenuse is limited
 * @param factor turns that into the limit's unit
 * @param base the amount of that unit that counts as 1 pu of violation
 */
public record OperatingLimit(
    LimitKind kind, String where, List<Quantity> legs, double factor, double bound, double base) {
  /** An excess up to this, in pu, is rounding and no violation. */
  public static final double TOLERANCE_PU = 1e-6;

  public double value(ToDoubleFunction<Quantity> values) {
    double first = values.applyAsDouble(legs.get(0));
    return factor
        * (legs.size() == 1 ? first : Math.hypot(first, values.applyAsDouble(legs.get(1))));
  }

  /** Negative inside the limit. */
  public double excessPu(ToDoubleFunction<Quantity> values) {
    return perUnit() * (value(values) - bound);
  }

  /** The growth of the excess for one unit of the value. */
  public double perUnit() {
    return (kind == LimitKind.MIN_VOLTAGE ? -1 : 1) / base;
  }

  public LimitValue reading(int period, ToDoubleFunction<Quantity> values) {
    return new LimitValue(period, kind, where, value(values), bound);
  }
}
