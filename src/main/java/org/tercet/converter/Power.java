package org.tercet.converter;

/** Three-phase power at the grid terminals; positive flows into the grid. */
public record Power(double kw, double kvar) {
  public static final Power ZERO = new Power(0, 0);

  public Power minus(Power other) {
    return new Power(kw - other.kw, kvar - other.kvar);
  }

  public double kva() {
    return Math.hypot(kw, kvar);
  }
}
