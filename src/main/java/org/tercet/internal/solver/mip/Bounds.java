package org.tercet.internal.solver.mip;

import java.util.BitSet;
import org.tercet.internal.solver.model.Problem;

/** The bounds of a problem's variables, as a search narrows them. */
record Bounds(double[] lower, double[] upper) {
  static Bounds of(Problem problem) {
    return new Bounds(problem.lowers(), problem.uppers());
  }

  /** With the integers fixed and the closed variables at zero. */
  static Bounds holding(Problem problem, Choices choices) {
    int[] integers = problem.integers();
    if (integers.length != choices.integerCount()) {
      throw new IllegalArgumentException("the choices belong to a problem with other integers");
    }
    Bounds bounds = of(problem);
    for (int k = 0; k < integers.length; k++) {
      bounds.fix(integers[k], choices.integer(k));
    }
    bounds.close(choices.closed());
    return bounds;
  }

  Bounds copy() {
    return new Bounds(lower.clone(), upper.clone());
  }

  /** A value outside the bounds makes them infeasible. */
  void fix(int variable, double value) {
    lower[variable] = Math.max(lower[variable], value);
    upper[variable] = Math.min(upper[variable], value);
  }

  void close(BitSet variables) {
    for (int k = variables.nextSetBit(0); k >= 0; k = variables.nextSetBit(k + 1)) {
      fix(k, 0);
    }
  }

  boolean isEmpty() {
    for (int variable = 0; variable < lower.length; variable++) {
      if (lower[variable] > upper[variable]) {
        return true;
      }
    }
    return false;
  }
}
