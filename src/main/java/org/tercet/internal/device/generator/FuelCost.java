package org.tercet.internal.device.generator;

/**
 * A generator's cost per hour while on: fixed + linear kW + quadratic kW², with quadratic ≥ 0.
 *
 * @param blocks the number of equal secants from minimum to maximum output; 0 for the exact curve
 */
public record FuelCost(double fixed, double linear, double quadratic, int blocks) {
  public double exactPerHour(double kw) {
    return fixed + (linear + quadratic * kw) * kw;
  }
}
