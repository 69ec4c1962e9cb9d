package org.tercet.internal.solver.interior;

import org.tercet.internal.solver.model.Linear;

/**
 * The values that an expression takes within the variables' bounds.
 *
 * @param leastSize the sum of the finite magnitudes in {@code least}, by which to judge rounding
 * @param fixed the constant plus the terms of fixed variables
 * @param freeTerm the last term whose variable is not fixed
 */
record Span(
    double least,
    double most,
    double leastSize,
    double mostSize,
    double fixed,
    int freeCount,
    int freeTerm) {

  static Span of(Linear expression, double[] lower, double[] upper) {
    double fixed = expression.constant();
    double least = fixed;
    double most = fixed;
    double leastSize = Math.abs(fixed);
    double mostSize = leastSize;
    int freeCount = 0;
    int freeTerm = -1;
    for (int term = 0; term < expression.size(); term++) {
      int variable = expression.variable(term);
      double atLower = expression.coefficient(term) * lower[variable];
      double atUpper = expression.coefficient(term) * upper[variable];
      double low = Math.min(atLower, atUpper);
      double high = Math.max(atLower, atUpper);
      least += low;
      most += high;
      leastSize += Math.abs(low);
      mostSize += Math.abs(high);
      if (lower[variable] == upper[variable]) {
        fixed += low;
      } else {
        freeCount++;
        freeTerm = term;
      }
    }
    return new Span(least, most, finite(leastSize), finite(mostSize), fixed, freeCount, freeTerm);
  }

  private static double finite(double size) {
    return Double.isFinite(size) ? size : 0;
  }
}
