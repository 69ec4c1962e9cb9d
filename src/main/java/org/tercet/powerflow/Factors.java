package org.tercet.powerflow;

import java.util.Arrays;

/**
 * A factorised matrix, and the sweeps that solve with it.
 *
 * <p>When its turn comes, a block's equations are {@code D x + B y = r} and it adds {@code C x} to
 * those of its boundary, whose unknowns are y. The backward sweep runs from the leaves: it keeps
 * {@code z = D⁻¹r} and passes the current {@code −CD⁻¹r} on to the boundary. The forward sweep runs
 * from the source and sets {@code x = z − D⁻¹B y}. So each block stores <i>reduce</i>, which is D⁻¹
 * above −CD⁻¹, and <i>follow</i>, which is −D⁻¹B, both row by row.
 *
 * <p>The matrix is real, so that one kernel serves the admittance matrix and the Jacobian. Sweeps
 * are written out for blocks of one, two and three nodes, where loop overhead would dominate.
 */
final class Factors {
  final double[] reduce;
  final double[] follow;
  private final Blocks blocks;

  private Factors(Blocks blocks, double[] reduce, double[] follow) {
    this.blocks = blocks;
    this.reduce = reduce;
    this.follow = follow;
  }

  /** Factorises, and leaves in {@code remainders} what each block adds to its boundary. */
  static Factors of(Blocks blocks, Front.Filler matrix, double[] remainders) {
    Factors factors =
        new Factors(
            blocks,
            new double[blocks.reduceAt[blocks.count]],
            new double[blocks.followAt[blocks.count]]);
    Front front = new Front(blocks);
    Eliminator eliminator = new Eliminator(blocks.widest);
    for (int k = 0; k < blocks.count; k++) {
      factors.eliminate(k, matrix, front, eliminator, remainders);
    }
    return factors;
  }

  static Factors of(Blocks blocks, Front.Filler matrix) {
    return of(blocks, matrix, newRemainders(blocks));
  }

  static double[] newRemainders(Blocks blocks) {
    return new double[blocks.remainderAt[blocks.count]];
  }

  /**
   * The factors of a matrix that differs in a few blocks: only their paths to the root are redone.
   */
  Factors changedIn(Ints changed, Front.Filler matrix, double[] remainders) {
    Factors factors = new Factors(blocks, reduce.clone(), follow.clone());
    Front front = new Front(blocks);
    Eliminator eliminator = new Eliminator(blocks.widest);
    double[] updated = remainders.clone();
    for (int k : blocks.withAncestors(changed)) {
      factors.eliminate(k, matrix, front, eliminator, updated);
    }
    return factors;
  }

  private void eliminate(
      int k, Front.Filler matrix, Front front, Eliminator eliminator, double[] remainders) {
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
  void solve(double[] x) {
    double[] scratch = new double[blocks.widest];
    for (int k = 0; k < blocks.count; k++) {
      switch (blocks.size(k)) {
        case 2 -> backward2(k, x);
        case 4 -> backward4(k, x);
        case 6 -> backward6(k, x);
        default -> backward(k, x, scratch);
      }
    }
    for (int k = blocks.count - 1; k >= 0; k--) {
      switch (blocks.boundarySize(k)) {
        case 2 -> forward2(k, x);
        case 4 -> forward4(k, x);
        case 6 -> forward6(k, x);
        default -> forward(k, x);
      }
    }
    x[blocks.ground] = 0;
    x[blocks.ground + 1] = 0;
  }

  /** The first half of a solve with the transpose, for one block. Blocks go in ascending order. */
  void backwardTransposed(int k, double[] x) {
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
  void forwardTransposed(int k, double[] x, double[] scratch) {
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

  private void backward2(int k, double[] x) {
    double[] r = reduce;
    int s = blocks.start[k];
    int at = blocks.reduceAt[k];
    double a = x[s];
    double b = x[s + 1];
    x[s] = r[at] * a + r[at + 1] * b;
    x[s + 1] = r[at + 2] * a + r[at + 3] * b;
    for (int j = blocks.boundaryStart[k]; j < blocks.boundaryStart[k + 1]; j += 2) {
      at += 4;
      int t = blocks.boundary[j];
      x[t] += r[at] * a + r[at + 1] * b;
      x[t + 1] += r[at + 2] * a + r[at + 3] * b;
    }
  }

  private void backward4(int k, double[] x) {
    int s = blocks.start[k];
    int at = blocks.reduceAt[k];
    double a = x[s];
    double b = x[s + 1];
    double c = x[s + 2];
    double d = x[s + 3];
    for (int i = 0; i < 4; i++, at += 4) {
      x[s + i] = dot(reduce, at, a, b) + dot(reduce, at + 2, c, d);
    }
    for (int j = blocks.boundaryStart[k]; j < blocks.boundaryStart[k + 1]; j++, at += 4) {
      x[blocks.boundary[j]] += dot(reduce, at, a, b) + dot(reduce, at + 2, c, d);
    }
  }

  private void backward6(int k, double[] x) {
    int s = blocks.start[k];
    int at = blocks.reduceAt[k];
    double a = x[s];
    double b = x[s + 1];
    double c = x[s + 2];
    double d = x[s + 3];
    double e = x[s + 4];
    double f = x[s + 5];
    for (int i = 0; i < 6; i++, at += 6) {
      x[s + i] = dot(reduce, at, a, b) + dot(reduce, at + 2, c, d) + dot(reduce, at + 4, e, f);
    }
    for (int j = blocks.boundaryStart[k]; j < blocks.boundaryStart[k + 1]; j++, at += 6) {
      x[blocks.boundary[j]] +=
          dot(reduce, at, a, b) + dot(reduce, at + 2, c, d) + dot(reduce, at + 4, e, f);
    }
  }

  private void backward(int k, double[] x, double[] scratch) {
    int s = blocks.start[k];
    int n = blocks.size(k);
    System.arraycopy(x, s, scratch, 0, n);
    Arrays.fill(x, s, s + n, 0);
    int at = blocks.reduceAt[k];
    for (int i = 0; i < n + blocks.boundarySize(k); i++) {
      double sum = 0;
      for (int j = 0; j < n; j++) {
        sum += reduce[at++] * scratch[j];
      }
      x[i < n ? s + i : blocks.boundary[blocks.boundaryStart[k] + i - n]] += sum;
    }
  }

  private void forward2(int k, double[] x) {
    int t = blocks.boundary[blocks.boundaryStart[k]];
    double a = x[t];
    double b = x[t + 1];
    for (int i = blocks.start[k], at = blocks.followAt[k];
        i < blocks.start[k + 1];
        i += 2, at += 4) {
      x[i] += dot(follow, at, a, b);
      x[i + 1] += dot(follow, at + 2, a, b);
    }
  }

  private void forward4(int k, double[] x) {
    int t = blocks.boundary[blocks.boundaryStart[k]];
    int u = blocks.boundary[blocks.boundaryStart[k] + 2];
    double a = x[t];
    double b = x[t + 1];
    double c = x[u];
    double d = x[u + 1];
    for (int i = blocks.start[k], at = blocks.followAt[k]; i < blocks.start[k + 1]; i++, at += 4) {
      x[i] += dot(follow, at, a, b) + dot(follow, at + 2, c, d);
    }
  }

  private void forward6(int k, double[] x) {
    int t = blocks.boundary[blocks.boundaryStart[k]];
    int u = blocks.boundary[blocks.boundaryStart[k] + 2];
    int v = blocks.boundary[blocks.boundaryStart[k] + 4];
    double a = x[t];
    double b = x[t + 1];
    double c = x[u];
    double d = x[u + 1];
    double e = x[v];
    double f = x[v + 1];
    for (int i = blocks.start[k], at = blocks.followAt[k]; i < blocks.start[k + 1]; i++, at += 6) {
      x[i] += dot(follow, at, a, b) + dot(follow, at + 2, c, d) + dot(follow, at + 4, e, f);
    }
  }

  private void forward(int k, double[] x) {
    int at = blocks.followAt[k];
    for (int i = blocks.start[k]; i < blocks.start[k + 1]; i++) {
      double sum = 0;
      for (int j = blocks.boundaryStart[k]; j < blocks.boundaryStart[k + 1]; j++) {
        sum += follow[at++] * x[blocks.boundary[j]];
      }
      x[i] += sum;
    }
  }

  private static double dot(double[] row, int at, double a, double b) {
    return row[at] * a + row[at + 1] * b;
  }
}
