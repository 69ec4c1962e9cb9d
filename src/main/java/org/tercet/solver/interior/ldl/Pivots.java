package org.tercet.solver.interior.ldl;

/** The diagonal factor D. The sign of each pivot is known beforehand, which exposes rounding. */
final class Pivots {
  /** Stands in for a pivot lost to rounding: large enough that the noise beside it cannot grow. */
  private static final double REPLACEMENT = 1e-6;

  final double[] inverse;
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
    inverse = new double[nodes.length];
  }

  void regularise(double amount) {
    regularisation = amount;
  }

  /** Takes the pivot at a position, moved away from zero, and returns its inverse. */
  double invert(int position, double pivot) {
    double sign = nodes[position] < positiveCount ? 1 : -1;
    double size = sign * pivot + regularisation;
    if (size < 0.5 * regularisation) {
      size = REPLACEMENT - 100 * size;
    }
    inverse[position] = sign / size;
    return inverse[position];
  }
}
