package org.tercet.internal.powerflow.factor;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;

/**
 * Eliminates one block from its front. Everything comes from triangular solves, never from a
 * product with an inverse: a floating winding makes the block nearly singular, and only the solves
 * keep the error in its harmless common mode.
 */
final class Eliminator {
  /** Replaces a zero pivot: a small conductance to ground from a floating node. */
  private static final double LEAK_SIEMENS = 1e-12;

  private final LUDecompositionAlt_DDRM decomposition = new LUDecompositionAlt_DDRM();
  private final DMatrixRMaj pivotBlock = new DMatrixRMaj(0, 0);
  private final double[] top;

  Eliminator(int widest) {
    top = new double[widest * widest];
  }

  /** Turns the front [D B; C E], with D of size n, into [D⁻¹ D⁻¹B; −CD⁻¹ E − CD⁻¹B]. */
  void eliminate(FrontalMatrix front, int n) {
    double[] a = front.entries;
    int width = front.width;
    double[] lu = decompose(a, width, n);
    int[] rowOrder = decomposition.getPivot();
    for (int i = 0; i < n; i++) {
      Arrays.fill(top, i * width, i * width + n, 0);
      top[i * width + rowOrder[i]] = 1;
      System.arraycopy(a, rowOrder[i] * width + n, top, i * width + n, width - n);
      subtractRows(top, i * width, lu, i * n, 0, i, width);
    }
    double[] multipliers = pivotBlock.data;
    for (int row = n * width; row < width * width; row += width) {
      for (int j = 0; j < n; j++) {
        double sum = a[row + j];
        for (int i = 0; i < j; i++) {
          sum -= multipliers[i] * lu[i * n + j];
        }
        multipliers[j] = sum / lu[j * n + j];
        a[row + j] = 0;
      }
      subtractRows(a, row, multipliers, 0, 0, n, width);
    }
    for (int i = n - 1; i >= 0; i--) {
      subtractRows(top, i * width, lu, i * n, i + 1, n, width);
      double scale = 1 / lu[i * n + i];
      for (int j = i * width; j < (i + 1) * width; j++) {
        top[j] *= scale;
      }
    }
    System.arraycopy(top, 0, a, 0, n * width);
  }

  private double[] decompose(double[] a, int width, int n) {
    pivotBlock.reshape(n, n);
    for (int i = 0; i < n; i++) {
      System.arraycopy(a, i * width, pivotBlock.data, i * n, n);
    }
    decomposition.decompose(pivotBlock);
    double[] lu = decomposition.getLU().data;
    for (int i = 0; i < n; i++) {
      if (lu[i * n + i] == 0) {
        lu[i * n + i] = LEAK_SIEMENS;
      }
    }
    return lu;
  }

  /** Subtracts multiples of the rows {@code from} to {@code to} of {@link #top} from one row. */
  private void subtractRows(
      double[] target, int row, double[] factors, int factorsAt, int from, int to, int width) {
    for (int j = 0; j < width; j += 2) {
      double first = target[row + j];
      double second = target[row + j + 1];
      for (int i = from, at = from * width + j; i < to; i++, at += width) {
        first -= factors[factorsAt + i] * top[at];
        second -= factors[factorsAt + i] * top[at + 1];
      }
      target[row + j] = first;
      target[row + j + 1] = second;
    }
  }
}
