package org.tercet.internal.opf.subproblem;

import java.util.Map;
import org.tercet.internal.powerflow.Quantity;

/**
 * The shadow prices of one period, in units of the objective.
 *
 * @param importCost of one more kW of import
 * @param limitCosts of one more unit of each quantity, through the limits on it
 * @param totalPerPu of tightening every limit by one pu
 */
public record PeriodDuals(double importCost, Map<Quantity, Double> limitCosts, double totalPerPu) {
  /** Where no limit has a price. */
  static PeriodDuals unlimited(double importCost) {
    return new PeriodDuals(importCost, Map.of(), 0);
  }
}
