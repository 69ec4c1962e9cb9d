package org.tercet.internal.powerflow.sensitivity;

import java.util.Arrays;
import org.tercet.internal.arrays.Groups;
import org.tercet.internal.arrays.Ints;
import org.tercet.internal.powerflow.factor.Blocks;
import org.tercet.internal.powerflow.factor.SparseVector;

/**
 * The blocks between the parameters and the source, laid out so that many right-hand sides can be
 * swept at once. Blocks are in post-order and parameters in the order of their first block, so the
 * parameters beyond any block fill a narrow range of columns. Only one path is in use at a time, so
 * each unknown borrows its row by depth.
 */
final class ParameterPaths {
  final int[] postOrder;

  /** The column of each parameter. */
  final int[] column;

  /** For each block, the columns of the parameters at or beyond it. */
  final int[] fromColumn;

  final int[] toColumn;

  final int rowCount;

  /**
   * Every pair that a parameter injects into, by block: which parameter, and which of its entries.
   */
  final Groups entries;

  final int[] entryParameter;
  final int[] entryIndex;

  private final Blocks blocks;
  private final int[] firstRow;

  ParameterPaths(Blocks blocks, int[] onPaths, SparseVector[] injections) {
    this.blocks = blocks;
    firstRow = new int[blocks.count];
    int rows = 0;
    for (int i = onPaths.length - 1; i >= 0; i--) {
      int k = onPaths[i];
      int parent = blocks.parent[k];
      firstRow[k] = parent < 0 ? 0 : firstRow[parent] + blocks.size(parent);
      rows = Math.max(rows, firstRow[k] + blocks.size(k));
    }
    rowCount = rows;
    postOrder = postOrder(blocks, onPaths);
    Ints parameter = new Ints();
    Ints index = new Ints();
    Ints block = new Ints();
    for (int c = 0; c < injections.length; c++) {
      for (int i = 0; i < injections[c].size(); i++) {
        parameter.add(c);
        index.add(i);
        block.add(blocks.of(injections[c].unknown(i)));
      }
    }
    entries = new Groups(blocks.count, block.toArray());
    entryParameter = parameter.toArray();
    entryIndex = index.toArray();
    column = new int[injections.length];
    fromColumn = new int[blocks.count];
    toColumn = new int[blocks.count];
    assignColumns();
  }

  int row(int unknown) {
    int block = blocks.of(unknown);
    return firstRow[block] + unknown - blocks.start[block];
  }

  private void assignColumns() {
    Arrays.fill(column, -1);
    Arrays.fill(fromColumn, column.length);
    int next = 0;
    for (int k : postOrder) {
      for (int i = entries.start[k]; i < entries.start[k + 1]; i++) {
        int c = entryParameter[entries.items[i]];
        column[c] = column[c] < 0 ? next++ : column[c];
        widen(k, column[c], column[c] + 1);
      }
      if (blocks.parent[k] >= 0) {
        widen(blocks.parent[k], fromColumn[k], toColumn[k]);
      }
    }
    for (int c = 0; c < column.length; c++) {
      column[c] = column[c] < 0 ? next++ : column[c];
    }
  }

  private void widen(int block, int from, int to) {
    fromColumn[block] = Math.min(fromColumn[block], from);
    toColumn[block] = Math.max(toColumn[block], to);
  }

  private static int[] postOrder(Blocks blocks, int[] ascending) {
    int[] subtree = new int[blocks.count];
    for (int k : ascending) {
      subtree[k]++;
      if (blocks.parent[k] >= 0) {
        subtree[blocks.parent[k]] += subtree[k];
      }
    }
    int[] order = new int[ascending.length];
    // Each subtree takes the last free positions in its parent's range. Roots use the extra slot.
    int[] freeEnd = new int[blocks.count + 1];
    freeEnd[blocks.count] = order.length;
    for (int i = ascending.length - 1; i >= 0; i--) {
      int k = ascending[i];
      int parent = blocks.parent[k] < 0 ? blocks.count : blocks.parent[k];
      freeEnd[k] = freeEnd[parent] - 1;
      order[freeEnd[k]] = k;
      freeEnd[parent] -= subtree[k];
    }
    return order;
  }
}
