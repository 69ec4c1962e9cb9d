package org.tercet.benchmarks.ipopt;

/** A value with its exact first and second derivatives with respect to a few arguments. */
record Jet(double value, double[] gradient, double[][] hessian) {

  /** The argument at an index, among {@code count} of them. */
  static Jet argument(double value, int index, int count) {
    double[] gradient = new double[count];
    gradient[index] = 1;
    return new Jet(value, gradient, new double[count][count]);
  }

  Jet plus(double constant) {
    return new Jet(value + constant, gradient, hessian);
  }

  Jet plus(Jet other) {
    return combine(other, value + other.value, 1, 1, 0, 0);
  }

  Jet minus(Jet other) {
    return combine(other, value - other.value, 1, -1, 0, 0);
  }

  Jet times(double factor) {
    return combine(this, value * factor, factor, 0, 0, 0);
  }

  Jet times(Jet other) {
    return combine(other, value * other.value, other.value, value, 0, 1);
  }

  Jet power(double exponent) {
    double result = Math.pow(value, exponent);
    double slope = exponent * result / value;
    return combine(this, result, slope, 0, (exponent - 1) * slope / value, 0);
  }

  Jet squared() {
    return times(this);
  }

  /** The chain rule for f(a, b), where a is this, b is the other, and f is linear in b. */
  private Jet combine(Jet b, double f, double fa, double fb, double faa, double fab) {
    int count = gradient.length;
    double[] first = new double[count];
    double[][] second = new double[count][count];
    for (int i = 0; i < count; i++) {
      first[i] = fa * gradient[i] + fb * b.gradient[i];
      for (int j = 0; j < count; j++) {
        second[i][j] =
            fa * hessian[i][j]
                + fb * b.hessian[i][j]
                + faa * gradient[i] * gradient[j]
                + fab * (gradient[i] * b.gradient[j] + b.gradient[i] * gradient[j]);
      }
    }
    return new Jet(f, first, second);
  }
}
