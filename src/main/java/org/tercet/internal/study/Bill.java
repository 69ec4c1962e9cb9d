package org.tercet.internal.study;

import java.util.List;

/**
 * What the grid charges over a horizon, by part.
 *
 * @param peaks one for each demand charge
 */
public record Bill(
    double importKwh,
    double importCost,
    double exportKwh,
    double exportRevenue,
    List<BilledPeak> peaks) {
  /**
   * One demand charge.
   *
   * @param period of the highest import that counts; -1 if none does
   * @param peakKw that import, which may be below the peak billed so far
   */
  public record BilledPeak(DemandCharge charge, int period, double peakKw, double cost) {}

  public double demandCost() {
    return peaks.stream().mapToDouble(BilledPeak::cost).sum();
  }

  public double total() {
    return importCost - exportRevenue + demandCost();
  }
}
