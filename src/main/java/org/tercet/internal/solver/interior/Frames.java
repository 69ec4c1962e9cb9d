package org.tercet.internal.solver.interior;

import java.util.Arrays;
import org.tercet.internal.solver.interior.ldl.SymmetricMatrix;

/**
 * For each cone, the orthonormal basis in which its Nesterov-Todd scaling is diagonal. A reflection
 * turns the legs of the scaling point onto the first leg; that leg's sum and difference with the
 * bound then give the two axes that the scaling stretches and shrinks.
 */
final class Frames {
  private static final double ROOT_HALF = Math.sqrt(0.5);

  /** The eigenvalues of the scaling. */
  final double[] weight;

  private final SymmetricMatrix matrix;
  private final int first;
  private final int[] start;
  private final double[] plainEntries;

  /** At the legs, each reflection's normal, of squared length two. */
  private final double[] normal;

  private final double[] work;

  Frames(SymmetricMatrix matrix, int first, int[] start) {
    this.matrix = matrix;
    this.first = first;
    this.start = start;
    weight = new double[start[start.length - 1]];
    normal = new double[weight.length];
    work = new double[weight.length];
    plainEntries =
        Arrays.copyOfRange(matrix.value(), matrix.start()[first], matrix.start()[matrix.size()]);
  }

  void restoreRows() {
    System.arraycopy(plainEntries, 0, matrix.value(), matrix.start()[first], plainEntries.length);
  }

  /** Fits a cone's frame to its slack and dual, turns its rows into it, and writes lambda. */
  void align(int cone, double[] slack, double[] dual, double[] lambda) {
    int head = start[cone];
    int end = start[cone + 1];
    double slackSize = size(slack, head, end);
    double dualSize = size(dual, head, end);
    double product = slack[head] * dual[head];
    double squares = 0;
    for (int k = head + 1; k < end; k++) {
      product += slack[k] * dual[k];
      normal[k] = slack[k] * dualSize - dual[k] * slackSize;
      squares += normal[k] * normal[k];
      work[k] = slack[k];
      lambda[k] = dual[k];
    }
    double length = Math.sqrt(squares);
    double sizes = slackSize * dualSize;
    double stretch =
        (slack[head] * dualSize + dual[head] * slackSize + length)
            / Math.sqrt(2 * sizes * (sizes + Math.max(product, sizes)));
    boolean flipped = normal[head + 1] > 0;
    normal[head + 1] += flipped ? length : -length;
    double unit = length > 0 ? 1 / Math.sqrt(length * Math.abs(normal[head + 1])) : 0;
    double overall = Math.sqrt(slackSize / dualSize);
    work[head] = slack[head];
    lambda[head] = dual[head];
    for (int k = head + 1; k < end; k++) {
      normal[k] *= unit;
      weight[k] = overall;
    }
    int wide = flipped ? head + 1 : head;
    int narrow = flipped ? head : head + 1;
    weight[wide] = overall * stretch;
    weight[narrow] = overall / stretch;
    enter(cone, work);
    enter(cone, lambda);
    for (int k = head; k < end; k++) {
      lambda[k] *= weight[k];
    }
    // Along the stretched axis the dual is mostly rounding error, so use the slack.
    lambda[wide] = work[wide] / weight[wide];
    turnRows(head, end);
  }

  /** The geometric mean of the vector's two eigenvalues. */
  private static double size(double[] v, int head, int end) {
    double norm = legNorm(v, head, end);
    return Math.sqrt(Math.max(v[head] - norm, 1e-16 * v[head]) * (v[head] + norm));
  }

  static double legNorm(double[] v, int head, int end) {
    double squares = 0;
    for (int k = head + 1; k < end; k++) {
      squares += v[k] * v[k];
    }
    return Math.sqrt(squares);
  }

  private void turnRows(int head, int end) {
    int entry = matrix.start()[first + head];
    int width = matrix.start()[first + head + 1] - entry;
    for (int at = entry; at < entry + width; at++) {
      reflect(head, end, matrix.value(), at, width);
      mix(matrix.value(), at, at + width);
    }
  }

  void enter(int cone, double[] v) {
    reflect(start[cone], start[cone + 1], v, start[cone], 1);
    mix(v, start[cone], start[cone] + 1);
  }

  void leave(int cone, double[] v) {
    mix(v, start[cone], start[cone] + 1);
    reflect(start[cone], start[cone + 1], v, start[cone], 1);
  }

  private void reflect(int head, int end, double[] v, int at, int stride) {
    if (end - head == 3) {
      double along = normal[head + 1] * v[at + stride] + normal[head + 2] * v[at + 2 * stride];
      v[at + stride] -= along * normal[head + 1];
      v[at + 2 * stride] -= along * normal[head + 2];
      return;
    }
    double along = 0;
    for (int k = 1; k < end - head; k++) {
      along += normal[head + k] * v[at + k * stride];
    }
    for (int k = 1; k < end - head; k++) {
      v[at + k * stride] -= along * normal[head + k];
    }
  }

  private static void mix(double[] v, int i, int j) {
    double sum = ROOT_HALF * (v[i] + v[j]);
    v[j] = ROOT_HALF * (v[i] - v[j]);
    v[i] = sum;
  }
}
