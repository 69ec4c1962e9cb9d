package org.tercet.internal.powerflow.solve;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;
import org.tercet.internal.powerflow.Phasors;

/**
 * Anderson acceleration of the sweep. It replaces the legs' next correction currents with the mix
 * of the last few whose residuals cancel best, in volt-amperes. A heavily loaded feeder has only a
 * few slow modes, and this removes them.
 */
final class AndersonAcceleration {
  private static final int DEPTH = 6;

  /** Keeps the least-squares problem solvable when residuals line up. */
  private static final double RIDGE = 1e-10;

  private static final double STALLED_SHARE = 0.1;

  private final double[] weights;
  private final double[][] outputs = new double[DEPTH][];
  private final double[][] residuals = new double[DEPTH][];
  private final DMatrixRMaj products = new DMatrixRMaj(DEPTH, DEPTH);
  private final LUDecompositionAlt_DDRM decomposition = new LUDecompositionAlt_DDRM();
  private int seen;

  /** Takes a weight for each number in the vectors. */
  AndersonAcceleration(double[] weights) {
    this.weights = weights;
  }

  /** Improves, in place, the output that the plain iteration made of the input. */
  void improve(double[] input, double[] output) {
    int slot = seen % DEPTH;
    int count = Math.min(++seen, DEPTH);
    if (seen <= DEPTH) {
      outputs[slot] = new double[output.length];
      residuals[slot] = new double[output.length];
    }
    System.arraycopy(output, 0, outputs[slot], 0, output.length);
    double[] residual = residuals[slot];
    for (int i = 0; i < residual.length; i++) {
      residual[i] = (output[i] - input[i]) * weights[i];
    }
    for (int other = 0; other < count; other++) {
      double product = dot(residual, residuals[other]);
      products.set(slot, other, product);
      products.set(other, slot, product);
    }
    double[] shares = shares(count);
    if (count > 1 && Phasors.allFinite(shares)) {
      for (int other = 0; other < count; other++) {
        if (other != slot) {
          addShare(output, shares[other], outputs[other], outputs[slot]);
        }
      }
    }
  }

  /** Whether the accelerated step was much smaller than the residual, so progress has stalled. */
  boolean stalled(double[] input, double[] output) {
    double moved = 0;
    for (int i = 0; i < input.length; i++) {
      double step = (output[i] - input[i]) * weights[i];
      moved += step * step;
    }
    int slot = (seen - 1) % DEPTH;
    return moved < STALLED_SHARE * STALLED_SHARE * products.get(slot, slot);
  }

  /** The mixing weights, which sum to 1, that minimise the residual. */
  private double[] shares(int count) {
    double[] scale = new double[count];
    for (int i = 0; i < count; i++) {
      scale[i] = 1 / Math.sqrt(products.get(i, i));
    }
    DMatrixRMaj system = new DMatrixRMaj(count, count);
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < count; j++) {
        system.set(i, j, products.get(i, j) * scale[i] * scale[j] + (i == j ? RIDGE : 0));
      }
    }
    double[] shares = scale.clone();
    decomposition.decompose(system);
    decomposition._solveVectorInternal(shares);
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += shares[i] * scale[i];
    }
    for (int i = 0; i < count; i++) {
      shares[i] *= scale[i] / sum;
    }
    return shares;
  }

  private static void addShare(double[] target, double share, double[] other, double[] latest) {
    for (int i = 0; i < target.length; i++) {
      target[i] += share * (other[i] - latest[i]);
    }
  }

  private static double dot(double[] one, double[] other) {
    double even = 0;
    double odd = 0;
    for (int i = 0; i < one.length; i += 2) {
      even += one[i] * other[i];
      odd += one[i + 1] * other[i + 1];
    }
    return even + odd;
  }
}
