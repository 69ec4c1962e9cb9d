package org.tercet.internal.solver.model;

import java.util.List;

/** The Euclidean norm of the legs is at most the bound. */
public record Cone(Linear bound, List<Linear> legs) {
  public double normAt(double[] x) {
    double squares = 0;
    for (Linear leg : legs) {
      double value = leg.valueAt(x);
      squares += value * value;
    }
    return Math.sqrt(squares);
  }

  /** How far the norm exceeds the bound; zero inside. */
  public double violationAt(double[] x) {
    return Math.max(0, normAt(x) - bound.valueAt(x));
  }
}
