package org.tercet.internal.job.converter;

/** Three-phase power at the grid terminals; positive flows into the grid. */
public record ComplexPower(double kw, double kvar) {
  public static final ComplexPower ZERO = new ComplexPower(0, 0);

  public ComplexPower minus(ComplexPower other) {
    return new ComplexPower(kw - other.kw, kvar - other.kvar);
  }

  public double kva() {
    return Math.hypot(kw, kvar);
  }
}
