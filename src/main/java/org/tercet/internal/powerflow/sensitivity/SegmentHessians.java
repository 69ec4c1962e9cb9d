package org.tercet.internal.powerflow.sensitivity;

import org.tercet.internal.powerflow.factor.Blocks;

/**
 * The Hessian of a {@link FoldedForm} over each segment's columns, in one backward sweep.
 *
 * <p>With u the inputs beyond a block and v its front, the form holds {@code uᵀ A u + 2 vᵀ S u}.
 * The block's own change is {@code Z u + F y}, with y its boundary's. Putting that in adds {@code
 * Zᵀ (Q₁₁ Z + 2 S₁)} to A, and {@code Cᵀ Z + Fᵀ S₁} to the boundary's rows of S.
 */
final class SegmentHessians {
  private final SegmentedNetwork network;
  private final Segmentation cuts;
  private final Blocks blocks;
  private final FoldedForm form;
  private final LossPrices lossPrices;
  private final InputFronts linear;

  /** By root: a matrix that, added to its transpose, gives the Hessian. */
  private final double[][] halves;

  SegmentHessians(SegmentedNetwork network, FoldedForm form, LossPrices lossPrices) {
    this.network = network;
    this.form = form;
    this.lossPrices = lossPrices;
    cuts = network.cuts;
    blocks = cuts.blocks;
    linear = new InputFronts(cuts);
    halves = new double[blocks.count][];
  }

  /** Each is row by row. Call this once. */
  double[][] byRoot() {
    for (int root : cuts.roots()) {
      halves[root] = new double[cuts.width(root) * cuts.width(root)];
    }
    for (int k : cuts.paths) {
      double[] front = linear.open(k);
      addTaps(k);
      eliminate(k, front);
      if (cuts.rootOf[k] == k) {
        finish(k, front);
      }
    }
    return halves;
  }

  private void addTaps(int k) {
    int root = cuts.rootOf[k];
    for (int own = 0; own < cuts.ownCount(k); own++) {
      TapLoss tap = TapLoss.of(network.linearisation, cuts.parameter(k, own), lossPrices);
      linear.addColumn(k, own, tap.cross());
      halves[root][(cuts.firstInput[k] + own) * (cuts.width(root) + 1)] += tap.square();
    }
  }

  private void eliminate(int k, double[] front) {
    int n = blocks.size(k);
    int m = blocks.boundarySize(k);
    int inputs = cuts.inputCount[k];
    double[] held = network.held[k];
    double[] follow = network.linearisation.jacobian.follow;
    for (int j = 0; j < m; j++) {
      InputFronts.addProduct(
          front, (n + j) * inputs, follow, blocks.followAt[k] + j, m, n, front, inputs);
    }
    for (int i = 0; i < n * inputs; i++) {
      front[i] *= 2;
    }
    for (int i = 0; i < n + m; i++) {
      InputFronts.addProduct(
          front, i * inputs, form.rows, blocks.reduceAt[k] + i, n + m, n, held, inputs);
    }
    int root = cuts.rootOf[k];
    for (int input = 0; input < inputs; input++) {
      int at = (cuts.firstInput[k] + input) * cuts.width(root) + cuts.firstInput[k];
      InputFronts.addProduct(halves[root], at, held, input, inputs, n, front, inputs);
    }
  }

  /** Adds the rows of the boundary, and then the transpose. */
  private void finish(int root, double[] front) {
    int inputs = cuts.inputCount[root];
    int m = blocks.boundarySize(root);
    int width = inputs + m;
    double[] hessian = halves[root];
    for (int j = 0; j < m; j++) {
      int row = (inputs + j) * width;
      for (int input = 0; input < inputs; input++) {
        hessian[row + input] = 2 * front[(blocks.size(root) + j) * inputs + input];
      }
      System.arraycopy(form.leftOnBoundary[root], j * m, hessian, row + inputs, m);
    }
    for (int i = 0; i < width; i++) {
      for (int j = 0; j <= i; j++) {
        hessian[i * width + j] += hessian[j * width + i];
        hessian[j * width + i] = hessian[i * width + j];
      }
    }
  }
}
