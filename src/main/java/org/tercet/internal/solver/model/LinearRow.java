package org.tercet.internal.solver.model;

/** {@code lower <= expression <= upper}. The expression of a problem's row has no constant. */
public record LinearRow(double lower, Linear expression, double upper) {
  /** How far the expression lies outside its bounds; zero inside. */
  public double violationAt(double[] x) {
    double value = expression.valueAt(x);
    return Math.max(0, Math.max(lower - value, value - upper));
  }
}
