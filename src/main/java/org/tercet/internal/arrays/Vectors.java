package org.tercet.internal.arrays;

/** Arithmetic on dense vectors. */
public final class Vectors {
  private Vectors() {}

  public static double largest(double[] v) {
    double largest = 0;
    for (double entry : v) {
      if (Math.abs(entry) > largest) {
        largest = Math.abs(entry);
      }
    }
    return largest;
  }

  public static double dot(double[] u, double[] v) {
    double sum = 0;
    for (int k = 0; k < u.length; k++) {
      sum += u[k] * v[k];
    }
    return sum;
  }

  public static void add(double factor, double[] from, double[] into) {
    for (int k = 0; k < from.length; k++) {
      into[k] += factor * from[k];
    }
  }
}
