package org.tercet.internal.powerflow.factor;

import org.tercet.internal.arrays.Ints;

/**
 * A factorised matrix, and the sweeps that solve with it.
 *
 * <p>When its turn comes, a block's equations are {@code D x + B y = r} and it adds {@code C x} to
 * those of its boundary, whose unknowns are y. The backward sweep runs from the leaves: it keeps
 * {@code z = D⁻¹r} and passes the current {@code −CD⁻¹r} on to the boundary. The forward sweep runs
 * from the source and sets {@code x = z − D⁻¹B y}. So each block stores <i>reduce</i>, which is D⁻¹
 * above −CD⁻¹, and <i>follow</i>, which is −D⁻¹B, both row by row.
 *
 * <p>The matrix is real, so that one kernel serves the admittance matrix and the Jacobian.
 */
public final class Factors {
  public final double[] reduce;
  public final double[] follow;
  private final Blocks blocks;

  private Factors(Blocks blocks, double[] reduce, double[] follow) {
    this.blocks = blocks;
    this.reduce = reduce;
    this.follow = follow;
  }

  /** Factorises, and leaves in {@code remainders} what each block adds to its boundary. */
  public static Factors of(Blocks blocks, FrontalMatrix.Filler matrix, double[] remainders) {
    Factors factors =
        new Factors(
            blocks,
            new double[blocks.reduceAt[blocks.count]],
            new double[blocks.followAt[blocks.count]]);
    FrontalMatrix front = new FrontalMatrix(blocks);
    Eliminator eliminator = new Eliminator(blocks.widest);
    for (int k = 0; k < blocks.count; k++) {
      factors.eliminate(k, matrix, front, eliminator, remainders);
    }
    return factors;
  }

  public static Factors of(Blocks blocks, FrontalMatrix.Filler matrix) {
    return of(blocks, matrix, newRemainders(blocks));
  }

  public static double[] newRemainders(Blocks blocks) {
    return new double[blocks.remainderAt[blocks.count]];
  }

  /**
   * The factors of a matrix that differs in a few blocks: only their paths to the root are redone.
   */
  public Factors changedIn(Ints changed, FrontalMatrix.Filler matrix, double[] remainders) {
    Factors factors = new Factors(blocks, reduce.clone(), follow.clone());
    FrontalMatrix front = new FrontalMatrix(blocks);
    Eliminator eliminator = new Eliminator(blocks.widest);
    double[] updated = remainders.clone();
    for (int k : blocks.withAncestors(changed)) {
      factors.eliminate(k, matrix, front, eliminator, updated);
    }
    return factors;
  }

  private void eliminate(
      int k,
      FrontalMatrix.Filler matrix,
      FrontalMatrix front,
      Eliminator eliminator,
      double[] remainders) {
    int n = blocks.size(k);
    int m = blocks.boundarySize(k);
    front.open(k, remainders);
    matrix.fill(k, front);
    eliminator.eliminate(front, n);
    double[] a = front.entries;
    int from = 0;
    int toReduce = blocks.reduceAt[k];
    int toFollow = blocks.followAt[k];
    int toRemainder = blocks.remainderAt[k];
    for (int i = 0; i < n + m; i++) {
      for (int j = 0; j < n; j++) {
        reduce[toReduce++] = a[from++];
      }
      for (int j = 0; j < m; j++) {
        if (i < n) {
          follow[toFollow++] = -a[from++];
        } else {
          remainders[toRemainder++] = a[from++];
        }
      }
    }
  }

  /** Replaces a right-hand side with the solution. */
  public void solve(double[] x) {
    blocks.backward.run(reduce, x);
    blocks.forward.run(follow, x);
    x[blocks.ground] = 0;
    x[blocks.ground + 1] = 0;
  }

  /** The first half of a solve with the transpose, for one block. Blocks go in ascending order. */
  public void backwardTransposed(int k, double[] x) {
    int at = blocks.followAt[k];
    int from = blocks.boundaryStart[k];
    int m = blocks.boundarySize(k);
    for (int i = blocks.start[k]; i < blocks.start[k + 1]; i += 2, at += 2 * m) {
      double a = x[i];
      double b = x[i + 1];
      for (int j = 0; j < m; j++) {
        x[blocks.boundary[from + j]] += follow[at + j] * a + follow[at + m + j] * b;
      }
    }
  }

  /** The second half, for one block. Blocks go in descending order. */
  public void forwardTransposed(int k, double[] x, double[] scratch) {
    int s = blocks.start[k];
    int n = blocks.size(k);
    int width = n;
    for (int i = 0; i < n; i++) {
      scratch[i] = x[s + i];
    }
    for (int j = blocks.boundaryStart[k]; j < blocks.boundaryStart[k + 1]; j++) {
      scratch[width++] = x[blocks.boundary[j]];
    }
    for (int i = 0; i < n; i += 2) {
      double a = 0;
      double b = 0;
      for (int j = 0, at = blocks.reduceAt[k] + i; j < width; j++, at += n) {
        a += reduce[at] * scratch[j];
        b += reduce[at + 1] * scratch[j];
      }
      x[s + i] = a;
      x[s + i + 1] = b;
    }
  }
}
