package org.tercet.internal.job.planning.scenario;

/**
 * What one kind of equipment costs to buy.
 *
 * @param perUnit per kWh of storage, or per kVA of transformer
 * @param interestRate a fraction a year
 */
public record EquipmentPrice(
    double fixed, double perUnit, double lifetimeYears, double interestRate) {
  public double price(double size) {
    return fixed + perUnit * size;
  }

  public double annual(double size) {
    return annuity() * price(size);
  }

  /** The share of the price that, paid each year, repays it with interest over the lifetime. */
  public double annuity() {
    return interestRate == 0
        ? 1 / lifetimeYears
        : interestRate / -Math.expm1(-lifetimeYears * Math.log1p(interestRate));
  }
}
