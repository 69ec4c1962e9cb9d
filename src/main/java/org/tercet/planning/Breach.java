package org.tercet.planning;

import java.util.Comparator;
import org.tercet.result.Reading;

/**
 * One limit broken at one bus in one period of the year.
 *
 * @param reading of the bus's worst phase; its period counts from the year's start
 */
public record Breach(String bus, double excessPu, Reading reading) {
  static final Comparator<Breach> WORST_FIRST =
      Comparator.comparingDouble(breach -> -breach.excessPu());

  public int period() {
    return reading.period();
  }
}
