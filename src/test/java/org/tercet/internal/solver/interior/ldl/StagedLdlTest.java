package org.tercet.internal.solver.interior.ldl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.tercet.internal.arrays.Ints;

class StagedLdlTest {
  @Test
  void undoesAMultiplicationWithoutRefinement() {
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(31L * seed * seed);
      int width = 1 + random.nextInt(40);
      int[] stages = new int[width * (1 + random.nextInt(8))];
      Arrays.setAll(stages, variable -> variable / width);
      SymmetricMatrix matrix = randomMatrix(random, stages, width);
      double[] expected = random.doubles(matrix.size()).toArray();
      double[] diagonal = new double[matrix.size()];
      double[] rhs = new double[matrix.size()];
      matrix.multiply(expected, rhs);
      for (int node = 0; node < rhs.length; node++) {
        diagonal[node] = node < stages.length ? width : -1;
        rhs[node] += diagonal[node] * expected[node];
      }
      KktSolver factor = KktSolver.of(matrix, stages, new boolean[rhs.length], new BitSet());
      factor.factor(diagonal, 0);
      double[] solution = new double[rhs.length];
      factor.solve(rhs, solution, 0, 0);
      assertThat(solution).as("seed %d", seed).containsExactly(expected, within(1e-11));
    }
  }

  @Test
  void aSizeSharedByAllStagesIsTheOnlyLink() {
    // Variable 0 caps the single variable of each of the 24 later stages.
    int[] stages = new int[25];
    Arrays.setAll(stages, variable -> variable);
    int[] start = new int[25 + 24 + 1];
    int[] column = new int[48];
    for (int row = 0; row < 24; row++) {
      column[2 * row + 1] = row + 1;
      start[25 + row + 1] = 2 * row + 2;
    }
    assertThat(new StagePartition(new SymmetricMatrix(start, column, new double[48]), stages).links)
        .containsExactly(0);
  }

  /** Rows within a stage, rows across stages, and rows that share the first variable. */
  private static SymmetricMatrix randomMatrix(Random random, int[] stages, int width) {
    int[] start = new int[stages.length + random.nextInt(2 * stages.length) + 1];
    Ints columns = new Ints();
    double density = random.nextDouble();
    for (int node = 0; node < start.length - 1; node++) {
      boolean variable = node < stages.length;
      int anchor = variable ? node : random.nextInt(stages.length);
      int kind = variable ? 0 : random.nextInt(8);
      for (int other = 0; other < Math.min(node, stages.length); other++) {
        double inStage = kind < 2 ? density * density : 2.0 / width;
        double chance = stages[other] == stages[anchor] ? inStage : kind == 2 ? 0.5 / width : 0;
        if (other == anchor || (kind == 3 && other == 0) || random.nextDouble() < chance) {
          columns.add(other);
        }
      }
      start[node + 1] = columns.size();
    }
    return new SymmetricMatrix(
        start, columns.toArray(), random.doubles(columns.size(), -1, 1).toArray());
  }
}
