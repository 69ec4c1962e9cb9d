package org.tercet.internal.solver.interior.ldl;

import java.util.Arrays;
import org.tercet.internal.arrays.Ints;

/**
 * Splits a matrix's nodes into stages that do not touch each other, and the links between them.
 *
 * <p>The leading nodes are variables, whose stages are given. Each other node is a row over
 * variables, and is a link if they lie in several stages. A variable that is tied to many stages,
 * such as a size that holds in every period, is a link itself, so that its rows need not be.
 */
final class StagePartition {
  static final int LINK = -1;

  /** A variable that shares rows with more stages than this becomes a link. */
  private static final int MOST_PARTNERS = 4;

  /** So does one whose count of multi-stage rows exceeds both this and half the stage count. */
  private static final int MOST_CROSSINGS = 100;

  final int[] stageOf;
  final int stageCount;

  /** Sorted by the last stage that each touches, so their matrix is a band with a few long rows. */
  final int[] links;

  private final int[] start;
  private final int[] column;

  StagePartition(SymmetricMatrix matrix, int[] variableStages) {
    start = matrix.start();
    column = matrix.column();
    int variables = variableStages.length;
    stageOf = Arrays.copyOf(variableStages, matrix.size());
    int count = 1;
    for (int stage : variableStages) {
      count = Math.max(count, stage + 1);
    }
    stageCount = count;
    freeSharedVariables(variables);
    int[] first = new int[stageOf.length];
    int[] last = new int[stageOf.length];
    Ints found = new Ints();
    for (int node = 0; node < stageOf.length; node++) {
      last[node] = stageCount;
      if (node >= variables) {
        placeRow(node, first, last);
      }
      if (stageOf[node] == LINK) {
        found.add(node);
      }
    }
    links = sorted(sorted(found.toArray(), first, -1), last, 1);
  }

  private void freeSharedVariables(int variables) {
    int[] partners = new int[variables * MOST_PARTNERS];
    int[] partnerCount = new int[variables];
    int[] crossings = new int[variables];
    for (int row = variables; row < stageOf.length; row++) {
      int stageSum = sumOfTwoStages(row);
      for (int k = start[row]; stageSum != 0 && k < start[row + 1]; k++) {
        crossings[column[k]]++;
        if (stageSum > 0) {
          notePartner(column[k], stageSum - stageOf[column[k]], partners, partnerCount);
        }
      }
    }
    for (int variable = 0; variable < variables; variable++) {
      if (partnerCount[variable] > MOST_PARTNERS
          || crossings[variable] > Math.max(MOST_CROSSINGS, stageCount / 2)) {
        stageOf[variable] = LINK;
      }
    }
  }

  /** The sum of a row's stages if it has exactly two; zero if it has fewer, and -1 if more. */
  private int sumOfTwoStages(int row) {
    int one = stageOf[column[start[row]]];
    int other = one;
    for (int k = start[row]; k < start[row + 1]; k++) {
      int stage = stageOf[column[k]];
      if (stage != one && stage != other) {
        if (other != one) {
          return -1;
        }
        other = stage;
      }
    }
    return one == other ? 0 : one + other;
  }

  private static void notePartner(int variable, int stage, int[] partners, int[] partnerCount) {
    int known = Math.min(partnerCount[variable], MOST_PARTNERS);
    for (int k = 0; k < known; k++) {
      if (partners[variable * MOST_PARTNERS + k] == stage) {
        return;
      }
    }
    if (known < MOST_PARTNERS) {
      partners[variable * MOST_PARTNERS + known] = stage;
    }
    partnerCount[variable]++;
  }

  private void placeRow(int row, int[] first, int[] last) {
    int low = stageCount;
    int high = LINK;
    for (int k = start[row]; k < start[row + 1]; k++) {
      int stage = stageOf[column[k]];
      if (stage != LINK) {
        low = Math.min(low, stage);
        high = Math.max(high, stage);
      }
    }
    stageOf[row] = low == high ? low : LINK;
    first[row] = high == LINK ? 0 : low;
    last[row] = high == LINK ? stageCount : high;
  }

  /** A stable sort by key, ascending for a direction of 1 and descending for -1. */
  private static int[] sorted(int[] nodes, int[] key, int direction) {
    long[] keyed = new long[nodes.length];
    for (int k = 0; k < keyed.length; k++) {
      keyed[k] = (((long) direction * key[nodes[k]]) << 32) | k;
    }
    Arrays.sort(keyed);
    int[] sorted = new int[nodes.length];
    for (int k = 0; k < keyed.length; k++) {
      sorted[k] = nodes[(int) keyed[k]];
    }
    return sorted;
  }
}
