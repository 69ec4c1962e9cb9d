package org.tercet.solver;

/**
 * The cost {@code (x - centre)' H (x - centre) / 2} over distinct variables of one stage.
 *
 * @param hessian H by rows: symmetric and positive semidefinite, possibly singular
 */
public record Curvature(int[] variables, double[] hessian, double[] centre) {
  public Curvature {
    if (centre.length != variables.length || hessian.length != centre.length * centre.length) {
      throw new IllegalArgumentException("the Hessian and the centre must fit the variables");
    }
  }

  public double valueAt(double[] x) {
    double twice = 0;
    for (int i = 0; i < variables.length; i++) {
      twice += (x[variables[i]] - centre[i]) * slope(i, x);
    }
    return twice / 2;
  }

  void addGradient(double[] x, double[] gradient) {
    for (int i = 0; i < variables.length; i++) {
      gradient[variables[i]] += slope(i, x);
    }
  }

  private double slope(int i, double[] x) {
    int size = variables.length;
    double slope = 0;
    for (int j = 0; j < size; j++) {
      slope += hessian[i * size + j] * (x[variables[j]] - centre[j]);
    }
    return slope;
  }
}
