package org.tercet.internal.solver.model;

import java.util.ArrayList;
import java.util.List;

/**
 * The cost {@code (x - centre)' H (x - centre) / 2} over distinct variables of one stage.
 *
 * @param hessian H by rows: symmetric and positive semidefinite, possibly singular
 */
public record QuadraticCost(int[] variables, double[] hessian, double[] centre) {
  public QuadraticCost {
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

  /**
   * Expressions whose halved squares sum to this cost, by Cholesky's method with pivoting. There is
   * one for each direction in which the cost curves.
   */
  public List<Linear> factors() {
    int size = variables.length;
    double[] rest = hessian.clone();
    List<Linear> factors = new ArrayList<>();
    for (int pivot = pivot(rest); pivot >= 0; pivot = pivot(rest)) {
      double root = Math.sqrt(rest[pivot * size + pivot]);
      double[] column = new double[size];
      double constant = 0;
      for (int i = 0; i < size; i++) {
        column[i] = curves(rest, i) ? rest[pivot * size + i] / root : 0;
        constant -= column[i] * centre[i];
      }
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
          rest[i * size + j] -= column[i] * column[j];
        }
      }
      factors.add(Linear.of(variables, column, constant));
    }
    return factors;
  }

  private int pivot(double[] rest) {
    int step = variables.length + 1;
    int pivot = -1;
    for (int i = 0; i < variables.length; i++) {
      if (curves(rest, i) && (pivot < 0 || rest[i * step] > rest[pivot * step])) {
        pivot = i;
      }
    }
    return pivot;
  }

  /** Whether a variable's remaining diagonal entry is more than rounding error. */
  private boolean curves(double[] rest, int i) {
    int diagonal = i * (variables.length + 1);
    return rest[diagonal] > 1e-14 * Math.abs(hessian[diagonal]);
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
