package org.tercet.internal.solver.interior.ldl;

import java.util.Arrays;

/** The diagonal factor D. Each pivot's sign is known in advance, so rounding errors show. */
final class Pivots {
  /** A pivot below this fraction of its {@link #mass} is rounding error, and is replaced. */
  private static final double NOISE = 1e-14;

  final double[] inverse;

  /** The sum of the magnitudes that went into each pivot, which bounds its rounding error. */
  final double[] mass;

  private final int[] nodes;
  private final int positiveCount;
  private double regularisation;

  /**
   * @param nodes the matrix's node at each position, or -1 for padding
   * @param positiveCount nodes below this have positive pivots, the others negative ones
   */
  Pivots(int[] nodes, int positiveCount) {
    this.nodes = nodes;
    this.positiveCount = positiveCount;
    mass = new double[nodes.length];
    inverse = new double[nodes.length];
  }

  void reset(double amount) {
    Arrays.fill(mass, 0);
    regularisation = amount;
  }

  /** Takes the pivot at a position, moved away from zero, and returns its inverse. */
  double invert(int position, double pivot) {
    if (nodes[position] < 0) {
      return 0;
    }
    double sign = nodes[position] < positiveCount ? 1 : -1;
    double size = sign * pivot + regularisation;
    if (size < NOISE * mass[position]) {
      size = 10 * NOISE * mass[position] + Math.abs(size);
    }
    inverse[position] = sign / size;
    return inverse[position];
  }
}
