package org.tercet.internal.solver.mip;

import java.util.Arrays;
import java.util.BitSet;
import org.tercet.internal.solver.model.Problem;

/**
 * The discrete part of an answer: the integers, and the variables held at zero to keep a pair
 * exclusive. It carries over to any problem whose integers and pairs have the same indices.
 */
public final class Choices {
  /** For a problem without integers, with every pair still open. */
  public static final Choices NONE = new Choices(new int[0], new BitSet());

  private final int[] integers;
  private final BitSet closed;

  private Choices(int[] integers, BitSet closed) {
    this.integers = integers;
    this.closed = closed;
  }

  /** The integers nearest to a point, with every pair open. */
  public static Choices nearest(Problem problem, double[] x) {
    int[] variables = problem.integers();
    int[] integers = new int[variables.length];
    for (int k = 0; k < variables.length; k++) {
      integers[k] = (int) Math.round(x[variables[k]]);
    }
    return new Choices(integers, new BitSet());
  }

  Choices closing(BitSet variables) {
    return new Choices(integers, (BitSet) variables.clone());
  }

  int integerCount() {
    return integers.length;
  }

  /** The value of the problem's k-th integer variable. */
  int integer(int k) {
    return integers[k];
  }

  BitSet closed() {
    return (BitSet) closed.clone();
  }

  public boolean sameIntegers(Choices other) {
    return Arrays.equals(integers, other.integers);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Choices choices
        && sameIntegers(choices)
        && closed.equals(choices.closed);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(integers) + closed.hashCode();
  }

  @Override
  public String toString() {
    return Arrays.toString(integers) + " closing " + closed;
  }
}
