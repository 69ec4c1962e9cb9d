package org.tercet.internal.powerflow.sensitivity;

import java.util.Arrays;
import org.tercet.internal.powerflow.factor.Blocks;
import org.tercet.internal.powerflow.factor.SparseVector;

/**
 * The matrices that a backward sweep carries through each segment. A block's has a row for each of
 * its own unknowns and then of its boundary's, and a column for each input at or beyond it.
 */
final class InputFronts {
  private static final double[] USED = {};

  private final Segmentation cuts;
  private final Blocks blocks;
  private final double[][] fronts;

  InputFronts(Segmentation cuts) {
    this.cuts = cuts;
    blocks = cuts.blocks;
    fronts = new double[blocks.count][];
  }

  /** Starts a block with what the children in its segment left in their boundaries' rows. */
  double[] open(int k) {
    int inputs = cuts.inputCount[k];
    double[] front = new double[(blocks.size(k) + blocks.boundarySize(k)) * inputs];
    for (int i = blocks.children.start[k]; i < blocks.children.start[k + 1]; i++) {
      int child = blocks.children.items[i];
      if (cuts.rootOf[child] == cuts.rootOf[k]) {
        int count = cuts.inputCount[child];
        for (int j = 0; j < blocks.boundarySize(child); j++) {
          System.arraycopy(
              fronts[child],
              (blocks.size(child) + j) * count,
              front,
              boundaryRow(child, j) * inputs + cuts.firstInput[child] - cuts.firstInput[k],
              count);
        }
        fronts[child] = USED;
      }
    }
    fronts[k] = front;
    return front;
  }

  /** Adds a vector to one column of an open block. */
  void addColumn(int k, int column, SparseVector vector) {
    int inputs = cuts.inputCount[k];
    for (int entry = 0; entry < vector.size(); entry++) {
      if (vector.unknown(entry) != blocks.ground) {
        int row = rowOf(k, vector.unknown(entry));
        fronts[k][row * inputs + column] += vector.re(entry);
        fronts[k][(row + 1) * inputs + column] += vector.im(entry);
      }
    }
  }

  /** Lets each current from a segment further out enter an open block. */
  void addCutCurrents(int k) {
    for (int i = blocks.children.start[k]; i < blocks.children.start[k + 1]; i++) {
      int child = blocks.children.items[i];
      for (int j = 0; cuts.rootOf[child] == child && j < blocks.boundarySize(child); j++) {
        int column = cuts.passedTo[child] + j - cuts.firstInput[k];
        fronts[k][boundaryRow(child, j) * cuts.inputCount[k] + column]++;
      }
    }
  }

  private int boundaryRow(int child, int index) {
    return rowOf(blocks.parent[child], blocks.boundary[blocks.boundaryStart[child] + index]);
  }

  private int rowOf(int k, int unknown) {
    if (blocks.of(unknown) == k) {
      return unknown - blocks.start[k];
    }
    int at =
        Arrays.binarySearch(
            blocks.boundary, blocks.boundaryStart[k], blocks.boundaryStart[k + 1], unknown);
    if (at < 0) {
      throw new IllegalArgumentException("a parameter of a segment must act at one bus or element");
    }
    return blocks.size(k) + at - blocks.boundaryStart[k];
  }

  /**
   * Adds multiples of the first rows of a matrix to the row that begins at {@code at}.
   *
   * @param factorsAt where the first factor is; the others follow at each {@code stride}
   * @param rows an even number
   */
  static void addProduct(
      double[] into,
      int at,
      double[] factors,
      int factorsAt,
      int stride,
      int rows,
      double[] matrix,
      int columns) {
    for (int row = 0; row < rows; row += 2) {
      double first = factors[factorsAt + row * stride];
      double second = factors[factorsAt + (row + 1) * stride];
      for (int to = at, from = row * columns; to < at + columns; to++, from++) {
        into[to] += first * matrix[from] + second * matrix[from + columns];
      }
    }
  }
}
