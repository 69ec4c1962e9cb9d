package org.tercet.internal.powerflow.factor;

import java.util.Arrays;
import org.tercet.internal.arrays.Ints;
import org.tercet.internal.network.Complex;

/** A sparse vector of complex entries over the state. Entries at the same unknown add up. */
public final class SparseVector {
  private final Ints unknowns = new Ints();
  private double[] parts = new double[8];

  public SparseVector add(int unknown, Complex value) {
    int at = 2 * unknowns.size();
    if (at == parts.length) {
      parts = Arrays.copyOf(parts, 2 * at);
    }
    parts[at] = value.re();
    parts[at + 1] = value.im();
    unknowns.add(unknown);
    return this;
  }

  /** Adds a value at one unknown and takes it away at another. */
  public SparseVector addAcross(int from, int to, Complex value) {
    return add(from, value).add(to, value.times(-1));
  }

  public int size() {
    return unknowns.size();
  }

  public int unknown(int entry) {
    return unknowns.get(entry);
  }

  public double re(int entry) {
    return parts[2 * entry];
  }

  public double im(int entry) {
    return parts[2 * entry + 1];
  }

  public double dot(double[] dense) {
    double sum = 0;
    for (int i = 0; i < size(); i++) {
      sum += re(i) * dense[unknown(i)] + im(i) * dense[unknown(i) + 1];
    }
    return sum;
  }

  public void addTo(double[] dense, double scale) {
    for (int i = 0; i < size(); i++) {
      dense[unknown(i)] += scale * re(i);
      dense[unknown(i) + 1] += scale * im(i);
    }
  }

  /** Adds a multiple of this vector times its own transpose. */
  public void addSquareTo(FrontalMatrix front, double weight) {
    for (int i = 0; i < size(); i++) {
      double re = weight * re(i);
      double im = weight * im(i);
      for (int j = 0; j < size(); j++) {
        front.add(unknown(i), unknown(j), re * re(j), re * im(j), im * re(j), im * im(j));
      }
    }
  }
}
