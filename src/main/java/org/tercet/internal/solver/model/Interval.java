package org.tercet.internal.solver.model;

/** The values that an expression can take within its variables' bounds. */
public record Interval(double low, double high) {
  public static Interval of(Problem problem, Linear expression) {
    double low = expression.constant();
    double high = low;
    for (int k = 0; k < expression.size(); k++) {
      double atLower = expression.coefficient(k) * problem.lower(expression.variable(k));
      double atUpper = expression.coefficient(k) * problem.upper(expression.variable(k));
      low += Math.min(atLower, atUpper);
      high += Math.max(atLower, atUpper);
    }
    return new Interval(low, high);
  }

  public double clamp(double value) {
    return Math.max(low, Math.min(high, value));
  }

  /** The value, or the nearer end; never a negative zero. */
  public static double clamp(double value, double low, double high) {
    return Math.max(low, Math.min(high, value)) + 0.0;
  }
}
