package org.tercet.internal.powerflow.sensitivity;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.tercet.internal.network.Complex;
import org.tercet.internal.powerflow.Quantity;
import org.tercet.internal.powerflow.admittance.AdmittanceModel;
import org.tercet.internal.powerflow.admittance.Stamp;
import org.tercet.internal.powerflow.factor.Blocks;
import org.tercet.internal.powerflow.factor.Factors;
import org.tercet.internal.powerflow.factor.FrontalMatrix;

/**
 * A quadratic form {@code dxᵀ Q dx} in the change of the state, folded towards the source.
 *
 * <p>A block's change is {@code z + F y}, with F its <i>follow</i> matrix and y its boundary's
 * change. Putting that into the block's part of the form leaves {@code zᵀ Q₁₁ z + 2 zᵀ C y}, with
 * {@code C = Q₁₂ + Q₁₁ F}, and a form in y alone that is passed to the parent. Only blocks between
 * a parameter and the source have a z, so the rest of the feeder is then done with.
 */
final class FoldedForm {
  /** For each block, [Q₁₁ C] row by row, at the block's {@link Blocks#reduceAt}. */
  final double[] rows;

  private final Linearisation linearisation;
  private final AdmittanceModel circuit;
  private final Blocks blocks;

  /** By block at which the folding ends: the form left on its boundary, row by row. */
  final double[][] leftOnBoundary;

  /**
   * @param ends the blocks that pass nothing to their parents
   */
  FoldedForm(
      Linearisation linearisation,
      double[] nodeWeights,
      LossPrices lossPrices,
      double[] busWeights,
      IntPredicate ends) {
    this.linearisation = linearisation;
    circuit = linearisation.solution.flow().equations.circuit;
    blocks = circuit.blocks;
    rows = new double[blocks.reduceAt[blocks.count]];
    leftOnBoundary = new double[blocks.count][];
    double[] remainders = Factors.newRemainders(blocks);
    FrontalMatrix front = new FrontalMatrix(blocks);
    for (int k = 0; k < blocks.count; k++) {
      front.open(k, remainders);
      addBus(circuit.blockBus[k], front, nodeWeights, busWeights);
      addLoss(k, front, lossPrices);
      fold(k, front.entries, remainders);
      if (ends.test(k)) {
        int from = blocks.remainderAt[k];
        leftOnBoundary[k] = Arrays.copyOfRange(remainders, from, blocks.remainderAt[k + 1]);
        Arrays.fill(remainders, from, blocks.remainderAt[k + 1], 0);
      }
    }
  }

  private void addBus(int bus, FrontalMatrix front, double[] nodeWeights, double[] busWeights) {
    int end = Math.min(circuit.variables.firstNode[bus + 1], nodeWeights.length);
    for (int node = circuit.variables.firstNode[bus]; node < end; node++) {
      Complex slope = linearisation.derivatives.ofVoltage(node);
      double re = nodeWeights[node] * slope.re();
      double im = nodeWeights[node] * slope.im();
      front.add(
          circuit.nodeUnknown[node],
          circuit.nodeUnknown[node],
          re * slope.re(),
          re * slope.im(),
          re * slope.im(),
          im * slope.im());
    }
    if (bus < busWeights.length && busWeights[bus] != 0) {
      linearisation
          .derivatives
          .ofUnbalance(bus, Quantity.ComplexPart.REAL)
          .addSquareTo(front, busWeights[bus]);
      linearisation
          .derivatives
          .ofUnbalance(bus, Quantity.ComplexPart.IMAGINARY)
          .addSquareTo(front, busWeights[bus]);
    }
  }

  private void addLoss(int block, FrontalMatrix front, LossPrices prices) {
    for (int i = blocks.stamps.start[block]; i < blocks.stamps.start[block + 1]; i++) {
      if (blocks.stamps.items[i] < circuit.branchCount) {
        Stamp stamp = circuit.stamps[blocks.stamps.items[i]];
        front.addHermitianPart(
            stamp.unknowns,
            stamp.matrixAt(linearisation.solution.point()),
            prices.of(circuit.blockBus[block], stamp) / 1000);
      }
    }
  }

  private void fold(int k, double[] q, double[] remainders) {
    int n = blocks.size(k);
    int m = blocks.boundarySize(k);
    int width = n + m;
    double[] follow = linearisation.jacobian.follow;
    int f = blocks.followAt[k];
    for (int i = 0; i < width; i++) {
      for (int j = 0; j < m; j += 2) {
        double first = 0;
        double second = 0;
        for (int l = 0, at = f + j; l < n; l++, at += m) {
          first += q[i * width + l] * follow[at];
          second += q[i * width + l] * follow[at + 1];
        }
        q[i * width + n + j] += first;
        q[i * width + n + j + 1] += second;
      }
    }
    int to = blocks.remainderAt[k];
    for (int i = 0; i < m; i++) {
      for (int j = 0; j <= i; j++) {
        double sum = q[(n + i) * width + n + j];
        for (int l = 0; l < n; l++) {
          sum += follow[f + l * m + i] * q[l * width + n + j];
        }
        remainders[to + i * m + j] = sum;
        remainders[to + j * m + i] = sum;
      }
    }
    System.arraycopy(q, 0, rows, blocks.reduceAt[k], n * width);
  }
}
