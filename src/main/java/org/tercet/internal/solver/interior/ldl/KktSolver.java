package org.tercet.internal.solver.interior.ldl;

import java.util.BitSet;

/**
 * Solves the interior point's quasi-definite matrix: positive on its variables, negative on its
 * rows.
 */
public interface KktSolver {
  /** Factors the matrix with this diagonal, moved away from zero by {@code regularisation}. */
  void factor(double[] diagonal, double regularisation);

  /**
   * Solves with the last factor. A direct method ignores the tolerances.
   *
   * @param absolute the residual that any row may keep
   * @param relative or, if that is more, this share of the largest that the rows begin with
   */
  void solve(double[] rhs, double[] solution, double absolute, double relative);

  /**
   * The method that suits a matrix.
   *
   * @param matrix its values are read afresh by each {@link #factor}; no row's node is empty
   * @param variableStages for the leading nodes, whose entries among themselves stay in one stage
   * @param hollow the nodes whose diagonal is zero
   * @param trunk the nodes without which the matrix falls into small parts; may be empty
   */
  static KktSolver of(
      SymmetricMatrix matrix, int[] variableStages, boolean[] hollow, BitSet trunk) {
    StagePartition partition = new StagePartition(matrix, variableStages);
    return trunk.isEmpty()
        ? new StagedLdl(matrix, partition.stageOf, partition.links, hollow, variableStages.length)
        : new SplitSolver(matrix, partition, hollow, trunk, variableStages.length);
  }
}
