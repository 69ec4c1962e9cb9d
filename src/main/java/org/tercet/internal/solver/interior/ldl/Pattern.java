package org.tercet.internal.solver.interior.ldl;

import java.util.Arrays;

/**
 * Where one stage's matrix has entries, in the stage's own numbering: first its own nodes, then the
 * links that they touch. Stages with equal patterns share one {@link FactorLayout}.
 *
 * @param hollow for each own node, whether its diagonal is zero until a neighbour is eliminated
 */
record Pattern(int size, boolean[] hollow, int[] rows, int[] columns) {
  int ownCount() {
    return hollow.length;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Pattern that
        && size == that.size
        && Arrays.equals(hollow, that.hollow)
        && Arrays.equals(rows, that.rows)
        && Arrays.equals(columns, that.columns);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(columns);
  }
}
