package org.tercet.internal.powerflow.sensitivity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.tercet.internal.arrays.Vectors;
import org.tercet.internal.powerflow.Quantity;
import org.tercet.internal.powerflow.factor.Blocks;
import org.tercet.internal.powerflow.factor.SparseVector;

/**
 * A linearised network as small dense matrices, one set for each segment of a {@link Segmentation}.
 * Their total size is linear in the feeder, where sensitivities by all parameters are quadratic.
 *
 * <p>Within a segment, every change of state is linear in the segment's <i>columns</i>: its inputs,
 * and the change at its boundary. The backward and forward sweep give those rows.
 */
public final class SegmentedNetwork {
  private final Linearisation linearisation;
  private final Segmentation cuts;
  private final Blocks blocks;

  /** By block on the paths: a row for each of its own unknowns, and then of its boundary's. */
  private final double[][][] state;

  /** By block on the paths: a row for each current that it passes to its boundary. */
  private final double[][][] passed;

  /** Slopes by the columns of one segment. */
  public record SegmentRow(int root, double[] slopes) {}

  public SegmentedNetwork(Linearisation linearisation, Segmentation cuts) {
    this.linearisation = linearisation;
    this.cuts = cuts;
    blocks = cuts.blocks;
    state = new double[blocks.count][][];
    passed = new double[blocks.count][][];
    Arrays.stream(cuts.paths).forEach(this::backward);
    for (int i = cuts.paths.length - 1; i >= 0; i--) {
      forward(cuts.paths[i]);
    }
  }

  private void backward(int k) {
    int n = blocks.size(k);
    int size = n + blocks.boundarySize(k);
    int width = cuts.width(cuts.rootOf[k]);
    double[][] currents = new double[size][width];
    for (int i = cuts.parameters.start[k]; i < cuts.parameters.start[k + 1]; i++) {
      SparseVector injection = linearisation.injections[cuts.parameters.items[i]];
      int column = cuts.firstInput[k] + i - cuts.parameters.start[k];
      for (int entry = 0; entry < injection.size(); entry++) {
        int place = placeInFront(k, injection.unknown(entry));
        if (place >= 0) {
          currents[place][column] += injection.re(entry);
          currents[place + 1][column] += injection.im(entry);
        }
      }
    }
    for (int i = blocks.children.start[k]; i < blocks.children.start[k + 1]; i++) {
      int child = blocks.children.items[i];
      for (int j = 0; cuts.rootOf[child] >= 0 && j < blocks.boundarySize(child); j++) {
        double[] row = currents[placeInFront(k, blocks.boundary[blocks.boundaryStart[child] + j])];
        if (cuts.rootOf[child] == child) {
          row[cuts.passedTo[child] + j]++;
        } else {
          Vectors.add(1, passed[child][j], row);
        }
      }
    }
    state[k] = new double[size][];
    for (int i = 0; i < size; i++) {
      double[] row = i < n ? new double[width] : currents[i];
      for (int j = 0; j < n; j++) {
        Vectors.add(
            linearisation.jacobian.reduce[blocks.reduceAt[k] + i * n + j], currents[j], row);
      }
      state[k][i] = row;
    }
    passed[k] = Arrays.copyOfRange(state[k], n, size);
  }

  private void forward(int k) {
    int n = blocks.size(k);
    int m = blocks.boundarySize(k);
    for (int j = 0; j < m; j++) {
      if (cuts.rootOf[k] == k) {
        state[k][n + j] = new double[cuts.width(k)];
        state[k][n + j][cuts.inputCount[k] + j] = 1;
      } else {
        state[k][n + j] = boundaryRow(k, j);
      }
      for (int i = 0; i < n; i++) {
        Vectors.add(
            linearisation.jacobian.follow[blocks.followAt[k] + i * m + j],
            state[k][n + j],
            state[k][i]);
      }
    }
    passed[k] = cuts.rootOf[k] == k ? passed[k] : new double[0][];
  }

  private double[] boundaryRow(int k, int j) {
    int parent = blocks.parent[k];
    return state[parent][placeInFront(parent, blocks.boundary[blocks.boundaryStart[k] + j])];
  }

  /** Negative for ground, and for an unknown that is neither the block's nor its boundary's. */
  private int placeInFront(int k, int unknown) {
    if (blocks.of(unknown) == k) {
      return unknown - blocks.start[k];
    }
    int at =
        Arrays.binarySearch(
            blocks.boundary, blocks.boundaryStart[k], blocks.boundaryStart[k + 1], unknown);
    return at < 0 ? -1 : blocks.size(k) + at - blocks.boundaryStart[k];
  }

  /** Visits each parameter with its segment and its column there. */
  public void forEachParameter(ParameterVisitor visitor) {
    for (int k : cuts.paths) {
      for (int i = cuts.parameters.start[k]; i < cuts.parameters.start[k + 1]; i++) {
        visitor.visit(
            cuts.parameters.items[i],
            cuts.rootOf[k],
            cuts.firstInput[k] + i - cuts.parameters.start[k]);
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
    return boundaryRow(root, index);
  }

  /**
   * The change of a quantity through the state, as a sum; nearly always of one row. Not for the
   * loss.
   */
  public List<SegmentRow> rows(Quantity quantity) {
    SparseVector slope = linearisation.derivatives.of(quantity);
    TreeMap<Integer, Double> left = new TreeMap<>();
    for (int i = 0; i < slope.size(); i++) {
      if (slope.unknown(i) != blocks.ground) {
        left.merge(slope.unknown(i), slope.re(i), Double::sum);
        left.merge(slope.unknown(i) + 1, slope.im(i), Double::sum);
      }
    }
    List<SegmentRow> rows = new ArrayList<>();
    while (!left.isEmpty()) {
      int k = blocks.of(left.firstKey());
      if (cuts.rootOf[k] >= 0) {
        double[] slopes = new double[cuts.width(cuts.rootOf[k])];
        for (int unknown : List.copyOf(left.keySet())) {
          int place = placeInFront(k, unknown);
          if (place >= 0) {
            Vectors.add(Objects.requireNonNull(left.remove(unknown)), state[k][place], slopes);
          }
        }
        rows.add(new SegmentRow(cuts.rootOf[k], slopes));
      } else {
        // With no parameter beyond it, a block only follows its boundary.
        Map.Entry<Integer, Double> first = left.pollFirstEntry();
        int m = blocks.boundarySize(k);
        int at = blocks.followAt[k] + (first.getKey() - blocks.start[k]) * m;
        for (int j = 0; j < m; j++) {
          left.merge(
              blocks.boundary[blocks.boundaryStart[k] + j],
              first.getValue() * linearisation.jacobian.follow[at + j],
              Double::sum);
        }
      }
    }
    return rows;
  }

  /**
   * The Hessian of {@link Linearisation#curvature} as a sum: by root, row by row over its columns.
   */
  public double[][] curvature(double[] nodeWeights, LossPrices lossPrices, double[] busWeights) {
    // Rows of their own let the compiler use vector instructions.
    double[][][] hessians = new double[blocks.count][][];
    for (int root : cuts.roots()) {
      hessians[root] = new double[cuts.width(root)][cuts.width(root)];
    }
    new FoldedForm(
        linearisation,
        nodeWeights,
        lossPrices,
        busWeights,
        (k, form) -> {
          if (cuts.rootOf[k] >= 0) {
            addForm(k, form, hessians[cuts.rootOf[k]]);
            addTaps(k, lossPrices, hessians[cuts.rootOf[k]]);
          }
          return cuts.rootOf[k] >= 0;
        });
    double[][] flat = new double[blocks.count][];
    for (int root : cuts.roots()) {
      int width = cuts.width(root);
      flat[root] = new double[width * width];
      for (int row = 0; row < width; row++) {
        System.arraycopy(hessians[root][row], 0, flat[root], row * width, width);
      }
    }
    return flat;
  }

  private void addForm(int k, double[] form, double[][] hessian) {
    double[][] rows = state[k];
    double[] product = new double[rows[0].length];
    for (int i = 0; i < rows.length; i++) {
      Arrays.fill(product, 0);
      for (int j = 0; j < rows.length; j++) {
        if (form[i * rows.length + j] != 0) {
          Vectors.add(2 * form[i * rows.length + j], rows[j], product);
        }
      }
      for (int a = 0; a < product.length; a++) {
        if (rows[i][a] != 0) {
          Vectors.add(rows[i][a], product, hessian[a]);
        }
      }
    }
  }

  private void addTaps(int k, LossPrices lossPrices, double[][] hessian) {
    int width = cuts.width(cuts.rootOf[k]);
    for (int i = cuts.parameters.start[k]; i < cuts.parameters.start[k + 1]; i++) {
      TapLoss tap = TapLoss.of(linearisation, cuts.parameters.items[i], lossPrices);
      int column = cuts.firstInput[k] + i - cuts.parameters.start[k];
      hessian[column][column] += 2 * tap.square();
      for (int entry = 0; entry < tap.cross().size(); entry++) {
        int place = placeInFront(k, tap.cross().unknown(entry));
        for (int other = 0; place >= 0 && other < width; other++) {
          double term =
              2
                  * (tap.cross().re(entry) * state[k][place][other]
                      + tap.cross().im(entry) * state[k][place + 1][other]);
          hessian[column][other] += term;
          hessian[other][column] += term;
        }
      }
    }
  }
}
