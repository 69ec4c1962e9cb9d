package org.tercet.internal.powerflow.factor;

import java.util.Arrays;

/** The small dense matrix over one block and its boundary, reused from block to block. */
public final class FrontalMatrix {
  /** Row by row, {@link #width} to a row: the block's own unknowns, then its boundary. */
  public final double[] entries;

  int width;

  private final Blocks blocks;
  private final int[] placeOfPair;

  /** Adds the entries that belong to a block. */
  public interface Filler {
    void fill(int block, FrontalMatrix front);
  }

  public FrontalMatrix(Blocks blocks) {
    this.blocks = blocks;
    entries = new double[blocks.widest * blocks.widest];
    placeOfPair = new int[blocks.ground / 2 + 1];
    placeOfPair[blocks.ground / 2] = -1;
  }

  /** Starts a block with what its children left on their boundaries. */
  public void open(int block, double[] remainders) {
    width = 0;
    for (int unknown = blocks.start[block]; unknown < blocks.start[block + 1]; unknown += 2) {
      placeOfPair[unknown >> 1] = width;
      width += 2;
    }
    for (int i = blocks.boundaryStart[block]; i < blocks.boundaryStart[block + 1]; i += 2) {
      placeOfPair[blocks.boundary[i] >> 1] = width;
      width += 2;
    }
    Arrays.fill(entries, 0, width * width, 0);
    for (int i = blocks.children.start[block]; i < blocks.children.start[block + 1]; i++) {
      addRemainder(blocks.children.items[i], remainders);
    }
  }

  /** Adds a 2 by 2 tile, given row by row, where two pairs of unknowns meet. Ground is skipped. */
  public void add(int rowUnknown, int columnUnknown, double a, double b, double c, double d) {
    int row = placeOfPair[rowUnknown >> 1];
    int column = placeOfPair[columnUnknown >> 1];
    if (row >= 0 && column >= 0) {
      int at = row * width + column;
      entries[at] += a;
      entries[at + 1] += b;
      entries[at + width] += c;
      entries[at + width + 1] += d;
    }
  }

  /** Adds a complex matrix, held as real and imaginary parts in turn. */
  public void addComplex(int[] unknowns, double[] matrix) {
    int n = unknowns.length;
    for (int i = 0; i < n; i++) {
      for (int j = 0, at = 2 * i * n; j < n && unknowns[i] != blocks.ground; j++, at += 2) {
        add(unknowns[i], unknowns[j], matrix[at], -matrix[at + 1], matrix[at + 1], matrix[at]);
      }
    }
  }

  /** Adds a multiple of a complex matrix's Hermitian part, which gives the power it absorbs. */
  public void addHermitianPart(int[] unknowns, double[] matrix, double weight) {
    int n = unknowns.length;
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n && unknowns[i] != blocks.ground; j++) {
        double re = weight / 2 * (matrix[2 * (i * n + j)] + matrix[2 * (j * n + i)]);
        double im = weight / 2 * (matrix[2 * (i * n + j) + 1] - matrix[2 * (j * n + i) + 1]);
        add(unknowns[i], unknowns[j], re, -im, im, re);
      }
    }
  }

  private void addRemainder(int child, double[] remainders) {
    int from = blocks.boundaryStart[child];
    int m = blocks.boundarySize(child);
    for (int i = 0; i < m; i += 2) {
      for (int j = 0; j < m; j += 2) {
        int at = blocks.remainderAt[child] + i * m + j;
        add(
            blocks.boundary[from + i],
            blocks.boundary[from + j],
            remainders[at],
            remainders[at + 1],
            remainders[at + m],
            remainders[at + m + 1]);
      }
    }
  }
}
