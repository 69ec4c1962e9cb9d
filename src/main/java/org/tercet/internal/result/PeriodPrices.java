package org.tercet.internal.result;

/**
 * What one more kWh of load adds to the objective in a period. The three parts sum to the price.
 *
 * @param energy the weighted price and emissions of import, the same at every node
 * @param loss by node: the further import and loss that carrying it there causes
 * @param limits by node: its effect on binding limits, and on the voltage and unbalance terms
 */
public record PeriodPrices(double energy, double[] loss, double[] limits) {
  public double total(int node) {
    return energy + loss[node] + limits[node];
  }
}
