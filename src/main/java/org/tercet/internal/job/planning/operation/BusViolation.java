package org.tercet.internal.job.planning.operation;

import java.util.Comparator;
import org.tercet.internal.limit.LimitValue;

/**
 * One limit broken at one bus in one period of the year.
 *
 * @param reading of the bus's worst phase; its period counts from the year's start
 */
public record BusViolation(String bus, double excessPu, LimitValue reading) {
  static final Comparator<BusViolation> WORST_FIRST =
      Comparator.comparingDouble(violation -> -violation.excessPu());

  public int period() {
    return reading.period();
  }
}
