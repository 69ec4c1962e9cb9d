package org.tercet.internal.powerflow.sensitivity;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.tercet.internal.powerflow.Quantity;
import org.tercet.internal.powerflow.factor.Blocks;
import org.tercet.internal.powerflow.factor.SparseVector;

/**
 * A linearised network as small dense matrices, one set for each segment of a {@link Segmentation}.
 * Their total size is linear in the feeder, where sensitivities by all parameters are quadratic.
 *
 * <p>Within a segment, every change of state is linear in the segment's <i>columns</i>: its inputs,
 * and the change at its boundary. A backward sweep of all inputs is kept, and a row follows from a
 * transposed sweep to the segment's root. Use it from one thread at a time.
 */
public final class SegmentedNetwork {
  private static final double[] NO_COLUMNS = {};

  final Linearisation linearisation;
  final Segmentation cuts;

  /** By block on the paths: its own unknowns with its boundary held, by the inputs beyond it. */
  final double[][] held;

  private final Blocks blocks;

  /** By root: a row for each current that it passes to its boundary. */
  private final double[][][] passed;

  /** Zero between sweeps. */
  private final double[] adjoint;

  /** Slopes by the columns of one segment. */
  public record SegmentRow(int root, double[] slopes) {}

  public SegmentedNetwork(Linearisation linearisation, Segmentation cuts) {
    this.linearisation = linearisation;
    this.cuts = cuts;
    blocks = cuts.blocks;
    held = new double[blocks.count][];
    passed = new double[blocks.count][][];
    adjoint = blocks.newVector();
    InputFronts currents = new InputFronts(cuts);
    for (int k : cuts.paths) {
      backward(k, currents);
    }
  }

  private void backward(int k, InputFronts fronts) {
    int n = blocks.size(k);
    int m = blocks.boundarySize(k);
    int inputs = cuts.inputCount[k];
    double[] currents = fronts.open(k);
    for (int own = 0; own < cuts.ownCount(k); own++) {
      fronts.addColumn(k, own, linearisation.injections[cuts.parameter(k, own)]);
    }
    fronts.addCutCurrents(k);
    double[] reduce = linearisation.jacobian.reduce;
    held[k] = new double[n * inputs];
    for (int i = 0; i < n + m; i++) {
      InputFronts.addProduct(
          i < n ? held[k] : currents,
          i * inputs,
          reduce,
          blocks.reduceAt[k] + i * n,
          1,
          n,
          currents,
          inputs);
    }
    if (cuts.rootOf[k] == k) {
      passed[k] = new double[m][cuts.width(k)];
      for (int j = 0; j < m; j++) {
        System.arraycopy(currents, (n + j) * inputs, passed[k][j], 0, inputs);
      }
    }
  }

  /** Visits each parameter with its segment and its column there. */
  public void forEachParameter(ParameterVisitor visitor) {
    for (int k : cuts.paths) {
      for (int own = 0; own < cuts.ownCount(k); own++) {
        visitor.visit(cuts.parameter(k, own), cuts.rootOf[k], cuts.firstInput[k] + own);
      }
    }
  }

  /** Hears where a parameter enters. */
  @FunctionalInterface
  public interface ParameterVisitor {
    void visit(int parameter, int root, int column);
  }

  /** The currents that a segment passes on, which depend on its inputs alone. */
  public double[][] passedCurrents(int root) {
    return passed[root];
  }

  /** The root of the next segment towards the source. Only for a segment that passes currents. */
  public int nextRoot(int root) {
    return cuts.rootOf[blocks.parent[root]];
  }

  /** The column at which those currents enter it. */
  public int passedTo(int root) {
    return cuts.passedTo[root];
  }

  /** One unknown of a segment's boundary, by the columns of the next segment. */
  public double[] boundaryState(int root, int index) {
    adjoint[blocks.boundary[blocks.boundaryStart[root] + index]] = 1;
    double[] slopes = new double[cuts.width(nextRoot(root))];
    int k = root;
    do {
      k = blocks.parent[k];
      sweepTransposed(k, slopes);
    } while (cuts.rootOf[k] != k);
    return slopes;
  }

  /**
   * The change of a quantity through the state, as a sum; nearly always of one row. Not for the
   * loss.
   */
  public List<SegmentRow> rows(Quantity quantity) {
    SparseVector slope = linearisation.derivatives.of(quantity);
    slope.addTo(adjoint, 1);
    BitSet waiting = new BitSet();
    for (int i = 0; i < slope.size(); i++) {
      if (slope.unknown(i) != blocks.ground) {
        waiting.set(blocks.of(slope.unknown(i)));
      }
    }
    Map<Integer, double[]> byRoot = new TreeMap<>();
    for (int k = waiting.nextSetBit(0); k >= 0; k = waiting.nextSetBit(k + 1)) {
      int root = cuts.rootOf[k];
      sweepTransposed(
          k,
          root < 0 ? NO_COLUMNS : byRoot.computeIfAbsent(root, key -> new double[cuts.width(key)]));
      if (root != k && blocks.parent[k] >= 0) {
        waiting.set(blocks.parent[k]);
      }
    }
    return byRoot.entrySet().stream()
        .map(row -> new SegmentRow(row.getKey(), row.getValue()))
        .toList();
  }

  /** Moves a block's share of the adjoint to the inputs beyond it, and to its boundary. */
  private void sweepTransposed(int k, double[] slopes) {
    int first = blocks.start[k];
    int n = blocks.size(k);
    if (cuts.rootOf[k] >= 0) {
      InputFronts.addProduct(
          slopes, cuts.firstInput[k], adjoint, first, 1, n, held[k], cuts.inputCount[k]);
    }
    linearisation.jacobian.backwardTransposed(k, adjoint);
    Arrays.fill(adjoint, first, first + n, 0);
    for (int j = 0; cuts.rootOf[k] == k && j < blocks.boundarySize(k); j++) {
      int unknown = blocks.boundary[blocks.boundaryStart[k] + j];
      slopes[cuts.inputCount[k] + j] = adjoint[unknown];
      adjoint[unknown] = 0;
    }
  }

  /**
   * The Hessian of {@link Linearisation#curvature} as a sum: by root, row by row over its columns.
   */
  public double[][] curvature(double[] nodeWeights, LossPrices lossPrices, double[] busWeights) {
    FoldedForm form =
        new FoldedForm(
            linearisation, nodeWeights, lossPrices, busWeights, k -> cuts.rootOf[k] == k);
    return new SegmentHessians(this, form, lossPrices).byRoot();
  }
}
