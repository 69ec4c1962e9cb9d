package org.tercet.internal.solver.interior.ldl;

import java.util.BitSet;
import org.tercet.internal.arrays.Components;

/**
 * Solves a matrix that is too wide for {@link StagedLdl}, in time linear in its size.
 *
 * <p>Without its trunk and its links the matrix falls into small <i>cells</i>, such as the homes
 * behind one transformer in one period. Eliminating those leaves
 *
 * <pre>
 *   [ L  B' ]  links
 *   [ B  T  ]  trunk
 * </pre>
 *
 * T falls into stages and L into parts, so each is cheap to factor, but {@code L - B' T⁻¹ B} is
 * dense. Conjugate gradients solve that, preconditioned by L: the same problem with every part on
 * an infinite bus.
 */
final class SplitSolver implements KktSolver {
  /** A row with more entries would join parts that are better kept apart. */
  private static final int DENSE_ROW = 100;

  private final SymmetricMatrix matrix;
  private final Stages cells;
  private final OuterSystem outer;

  SplitSolver(
      SymmetricMatrix matrix,
      StagePartition partition,
      boolean[] hollow,
      BitSet trunk,
      int positiveCount) {
    this.matrix = matrix;
    boolean[] inCell = inCells(partition.stageOf, trunk, positiveCount);
    StageBuilder builder =
        new StageBuilder(matrix, cellOf(inCell, partition.stageOf), hollow, positiveCount);
    cells = builder.build();
    outer = new OuterSystem(matrix, partition, inCell, hollow, positiveCount, builder, cells);
  }

  private boolean[] inCells(int[] stageOf, BitSet trunk, int positiveCount) {
    boolean[] inCell = new boolean[matrix.size()];
    for (int node = 0; node < inCell.length; node++) {
      int local = 0;
      for (int k = matrix.start()[node]; k < matrix.start()[node + 1]; k++) {
        local += inCell[matrix.column()[k]] ? 1 : 0;
      }
      inCell[node] =
          stageOf[node] != StagePartition.LINK
              && !trunk.get(node)
              && (node < positiveCount || (local > 0 && local <= DENSE_ROW));
    }
    return inCell;
  }

  /**
   * What one link touches in a stage shares a cell too, or each stored energy would be one alone.
   */
  private int[] cellOf(boolean[] inCell, int[] stageOf) {
    Components joined = new Components(inCell.length);
    for (int node = 0; node < inCell.length; node++) {
      int from = matrix.start()[node];
      int to = matrix.start()[node + 1];
      boolean joins =
          inCell[node] || (stageOf[node] == StagePartition.LINK && to - from <= DENSE_ROW);
      int last = inCell[node] ? node : -1;
      for (int k = from; joins && k < to; k++) {
        int other = matrix.column()[k];
        if (inCell[other]) {
          joined.join(last >= 0 && stageOf[last] == stageOf[other] ? last : -1, other);
          last = other;
        }
      }
    }
    int[] cellOf = new int[inCell.length];
    int[] numbers = new int[inCell.length];
    int count = 0;
    for (int node = 0; node < inCell.length; node++) {
      int root = joined.root(node);
      if (inCell[node] && numbers[root] == 0) {
        numbers[root] = ++count;
      }
      cellOf[node] = inCell[node] ? numbers[root] - 1 : StagePartition.LINK;
    }
    return cellOf;
  }

  @Override
  public void factor(double[] diagonal, double regularisation) {
    cells.factor(matrix.value(), diagonal, regularisation);
    outer.factor(diagonal, regularisation);
  }

  @Override
  public void solve(double[] rhs, double[] solution, double absolute, double relative) {
    cells.forward(rhs);
    outer.solve(rhs, solution, absolute, relative);
    cells.backward(solution);
  }
}
