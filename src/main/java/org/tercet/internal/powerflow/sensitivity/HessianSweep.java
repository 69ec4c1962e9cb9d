package org.tercet.internal.powerflow.sensitivity;

import java.util.Arrays;
import org.tercet.internal.powerflow.factor.Blocks;
import org.tercet.internal.powerflow.factor.SparseVector;

/**
 * The Hessian over the parameters of a {@link FoldedForm}, in two sweeps of all parameters at once.
 *
 * <p>The backward sweep finds each block's z, and carries the form's linear term s towards the
 * source: the boundary gains {@code Cᵀz + Fᵀs}. The form is then {@code Σ 2 zᵀw} with {@code w = s
 * + Q₁₁ z / 2}. Since z is linear in the injections, a transposed forward sweep of w collects that
 * sum at the parameters. The first sweep touches only the columns of the parameters beyond each
 * block.
 */
final class HessianSweep {
  private final Linearisation linearisation;
  private final Blocks blocks;
  private final ParameterPaths paths;
  private final double[] form;
  private final double[] reduce;
  private final int size;

  /** Each parameter's initial linear term, aligned with its injection; may be empty. */
  private final SparseVector[] seeds;

  private final double[][] currents;
  private final double[][] linear;
  private final double[][] z;
  private final double[][] gathered;

  /** Half of the quadratic form, indexed by parameter and by column. */
  private final double[][] half;

  HessianSweep(
      Linearisation linearisation, int[] onPaths, FoldedForm folded, LossPrices lossPrices) {
    this.linearisation = linearisation;
    blocks = linearisation.blocks;
    paths = new ParameterPaths(blocks, onPaths, linearisation.injections);
    form = folded.rows;
    reduce = linearisation.jacobian.reduce;
    size = linearisation.injections.length;
    currents = new double[paths.rowCount][size];
    linear = new double[paths.rowCount][size];
    z = new double[blocks.widest][size];
    gathered = new double[blocks.widest][];
    half = new double[size][size];
    seeds = new SparseVector[size];
    for (int c = 0; c < size; c++) {
      TapLoss tap = TapLoss.of(linearisation, c, lossPrices);
      seeds[c] = tap.cross();
      half[c][paths.column[c]] += tap.square() / 2;
    }
  }

  double[][] hessian() {
    double[][] kept = new double[paths.postOrder.length][];
    for (int i = 0; i < kept.length; i++) {
      kept[i] = backward(paths.postOrder[i]);
    }
    for (int i = kept.length - 1; i >= 0; i--) {
      forward(paths.postOrder[i], kept[i]);
    }
    double[][] hessian = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        hessian[i][j] = 2 * (half[i][paths.column[j]] + half[j][paths.column[i]]);
        hessian[j][i] = hessian[i][j];
      }
    }
    return hessian;
  }

  /** Returns D⁻ᵀw over the block's own columns, row after row. */
  private double[] backward(int k) {
    int n = blocks.size(k);
    int width = n + blocks.boundarySize(k);
    int from = paths.fromColumn[k];
    int to = paths.toColumn[k];
    int own = paths.row(blocks.start[k]);
    int at = blocks.reduceAt[k];
    inject(k);
    System.arraycopy(currents, own, gathered, 0, n);
    for (int i = 0; i < width; i++) {
      if (i < n) {
        Arrays.fill(z[i], from, to, 0);
      }
      combine(i < n ? z[i] : currents[boundaryRow(k, i - n)], n, reduce, at + i * n, 1, from, to);
    }
    System.arraycopy(linear, own, gathered, 0, n);
    for (int j = 0; j < width - n; j++) {
      combine(
          linear[boundaryRow(k, j)],
          n,
          linearisation.jacobian.follow,
          blocks.followAt[k] + j,
          width - n,
          from,
          to);
    }
    System.arraycopy(z, 0, gathered, 0, n);
    for (int j = 0; j < width; j++) {
      // Doubling s here, and halving the result below, gives w.
      double[] target = linear[j < n ? own + j : boundaryRow(k, j - n)];
      for (int c = from; j < n && c < to; c++) {
        target[c] *= 2;
      }
      combine(target, n, form, at + j, width, from, to);
    }
    System.arraycopy(linear, own, gathered, 0, n);
    double[] kept = new double[n * (to - from)];
    for (int i = 0; i < n; i++) {
      Arrays.fill(z[0], from, to, 0);
      combine(z[0], n, reduce, at + i, n, from, to);
      for (int c = from; c < to; c++) {
        kept[i * (to - from) + c - from] = z[0][c] / 2;
      }
    }
    for (int i = own; i < own + n; i++) {
      Arrays.fill(currents[i], from, to, 0);
      Arrays.fill(linear[i], from, to, 0);
    }
    return kept;
  }

  private void inject(int k) {
    for (int i = paths.entries.start[k]; i < paths.entries.start[k + 1]; i++) {
      int parameter = paths.entryParameter[paths.entries.items[i]];
      int entry = paths.entryIndex[paths.entries.items[i]];
      add(currents, linearisation.injections[parameter], entry, paths.column[parameter]);
      if (seeds[parameter].size() > 0) {
        add(linear, seeds[parameter], entry, paths.column[parameter]);
      }
    }
  }

  private void add(double[][] rows, SparseVector vector, int entry, int column) {
    int row = paths.row(vector.unknown(entry));
    rows[row][column] += vector.re(entry);
    rows[row + 1][column] += vector.im(entry);
  }

  private void forward(int k, double[] kept) {
    int n = blocks.size(k);
    int m = blocks.boundarySize(k);
    int own = paths.row(blocks.start[k]);
    int columns = paths.toColumn[k] - paths.fromColumn[k];
    for (int j = 0; j < m; j++) {
      gathered[j] = currents[boundaryRow(k, j)];
    }
    for (int i = 0; i < n; i++) {
      Arrays.fill(currents[own + i], 0);
      System.arraycopy(kept, i * columns, currents[own + i], paths.fromColumn[k], columns);
      combine(currents[own + i], m, reduce, blocks.reduceAt[k] + n * n + i, n, 0, size);
    }
    for (int i = paths.entries.start[k]; i < paths.entries.start[k + 1]; i++) {
      int parameter = paths.entryParameter[paths.entries.items[i]];
      int entry = paths.entryIndex[paths.entries.items[i]];
      SparseVector injection = linearisation.injections[parameter];
      int row = paths.row(injection.unknown(entry));
      addTwo(
          half[parameter],
          injection.re(entry),
          currents[row],
          injection.im(entry),
          currents[row + 1],
          0,
          size);
    }
  }

  private int boundaryRow(int block, int index) {
    return paths.row(blocks.boundary[blocks.boundaryStart[block] + index]);
  }

  /** Adds multiples of the first {@code count} gathered rows to the target. The count is even. */
  private void combine(
      double[] target, int count, double[] factors, int at, int stride, int from, int to) {
    for (int j = 0; j < count; j += 2) {
      addTwo(
          target,
          factors[at + j * stride],
          gathered[j],
          factors[at + (j + 1) * stride],
          gathered[j + 1],
          from,
          to);
    }
  }

  private static void addTwo(
      double[] target, double a, double[] first, double b, double[] second, int from, int to) {
    for (int c = from; c < to; c++) {
      target[c] += a * first[c] + b * second[c];
    }
  }
}
