package org.tercet.internal.solver.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** An immutable affine expression. Its variables ascend, and none has a zero coefficient. */
public final class Linear {
  public static final Linear ZERO = new Linear(new int[0], new double[0], 0);

  private final int[] variables;
  private final double[] coefficients;
  private final double constant;

  private Linear(int[] variables, double[] coefficients, double constant) {
    this.variables = variables;
    this.coefficients = coefficients;
    this.constant = constant;
  }

  public static Linear constant(double value) {
    return ZERO.plus(value);
  }

  public static Linear of(int variable) {
    return of(variable, 1);
  }

  public static Linear of(int variable, double coefficient) {
    return coefficient == 0
        ? ZERO
        : new Linear(new int[] {variable}, new double[] {coefficient}, 0);
  }

  /** Variables may come in any order and repeat. The arrays are copied. */
  public static Linear of(int[] variables, double[] coefficients, double constant) {
    if (variables.length != coefficients.length) {
      throw new IllegalArgumentException("every variable needs one coefficient");
    }
    // Sorting variable and position together keeps the order of addition, and so the rounding.
    long[] order = new long[variables.length];
    for (int k = 0; k < order.length; k++) {
      order[k] = ((long) variables[k] << 32) | k;
    }
    Arrays.sort(order);
    int[] distinct = new int[order.length];
    double[] totals = new double[order.length];
    int size = 0;
    int next = 0;
    while (next < order.length) {
      int variable = (int) (order[next] >> 32);
      double total = 0;
      while (next < order.length && (int) (order[next] >> 32) == variable) {
        total += coefficients[(int) order[next++]];
      }
      if (total != 0) {
        distinct[size] = variable;
        totals[size++] = total;
      }
    }
    return size == order.length
        ? new Linear(distinct, totals, constant)
        : new Linear(Arrays.copyOf(distinct, size), Arrays.copyOf(totals, size), constant);
  }

  public static Linear sum(List<Linear> terms) {
    int size = 0;
    for (Linear term : terms) {
      size += term.size();
    }
    int[] variables = new int[size];
    double[] coefficients = new double[size];
    double constant = 0;
    int at = 0;
    for (Linear term : terms) {
      System.arraycopy(term.variables, 0, variables, at, term.size());
      System.arraycopy(term.coefficients, 0, coefficients, at, term.size());
      at += term.size();
      constant += term.constant;
    }
    return of(variables, coefficients, constant);
  }

  public Linear plus(Linear other) {
    return size() == 0 ? other.plus(constant) : sum(List.of(this, other));
  }

  public Linear plus(double value) {
    return new Linear(variables, coefficients, constant + value);
  }

  public Linear minus(Linear other) {
    return plus(other.times(-1));
  }

  public Linear times(double factor) {
    if (factor == 0) {
      return ZERO;
    }
    double[] scaled = new double[size()];
    for (int k = 0; k < scaled.length; k++) {
      scaled[k] = factor * coefficients[k];
    }
    return new Linear(variables, scaled, factor * constant);
  }

  public double valueAt(double[] x) {
    double value = constant;
    for (int k = 0; k < variables.length; k++) {
      value += coefficients[k] * x[variables[k]];
    }
    return value;
  }

  /** The largest value within bounds on the variables. */
  public double highest(double[] lower, double[] upper) {
    double value = constant;
    for (int k = 0; k < variables.length; k++) {
      value += coefficients[k] * (coefficients[k] > 0 ? upper : lower)[variables[k]];
    }
    return value;
  }

  /** The same expression with each variable renamed. */
  public Linear renumbered(IntUnaryOperator name) {
    return of(Arrays.stream(variables).map(name).toArray(), coefficients, constant);
  }

  /** Adds {@code factor} times each coefficient to its variable's entry of {@code dense}. */
  public void addTo(double[] dense, double factor) {
    for (int k = 0; k < variables.length; k++) {
      dense[variables[k]] += factor * coefficients[k];
    }
  }

  public int size() {
    return variables.length;
  }

  public int variable(int term) {
    return variables[term];
  }

  public double coefficient(int term) {
    return coefficients[term];
  }

  public double constant() {
    return constant;
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder().append(constant);
    for (int k = 0; k < size(); k++) {
      text.append(" + ").append(coefficients[k]).append(" x").append(variables[k]);
    }
    return text.toString();
  }
}
