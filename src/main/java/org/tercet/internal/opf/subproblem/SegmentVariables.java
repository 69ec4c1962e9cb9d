package org.tercet.internal.opf.subproblem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.tercet.internal.arrays.Vectors;
import org.tercet.internal.powerflow.Quantity;
import org.tercet.internal.powerflow.sensitivity.Segmentation;
import org.tercet.internal.powerflow.sensitivity.SegmentedNetwork;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.Problem;

/**
 * One period's linearised network as sparse rows of a problem. Each column of each segment is a
 * variable, less its value at the schedule: a control, a current passed in, or a change of state.
 */
final class SegmentVariables {
  /**
   * A current or voltage that can move less than this share of its neighbours' is rounding error.
   */
  private static final double NEGLIGIBLE = 1e-9;

  private final SegmentedNetwork network;
  private final Segmentation cuts;
  private final Problem problem;
  private final int period;
  private final Map<Integer, SegmentColumns> columns = new HashMap<>();

  /** For each column its variable, that variable's present value, and how far it can move. */
  private record SegmentColumns(int[] variables, double[] centre, double[] radius) {
    void set(int column, int variable, double at, double reach) {
      variables[column] = variable;
      centre[column] = at;
      radius[column] = reach;
    }

    Linear times(double[] slopes) {
      return Linear.of(variables, slopes, -Vectors.dot(slopes, centre));
    }

    double radiusOf(double[] slopes) {
      double sum = 0;
      for (int k = 0; k < slopes.length; k++) {
        sum += Math.abs(slopes[k]) * radius[k];
      }
      return sum;
    }
  }

  SegmentVariables(
      SegmentedNetwork network,
      Segmentation cuts,
      Problem problem,
      int period,
      LinearisedPeriod model) {
    this.network = network;
    this.cuts = cuts;
    this.problem = problem;
    this.period = period;
    int[] roots = cuts.roots();
    for (int root : roots) {
      int width = cuts.width(root);
      columns.put(root, new SegmentColumns(new int[width], new double[width], new double[width]));
    }
    BitSet placed = new BitSet();
    network.forEachParameter(
        (parameter, root, column) -> addParameter(model, parameter, root, column, placed));
    for (int root : roots) {
      if (network.passedCurrents(root).length > 0) {
        define(
            network.passedCurrents(root),
            root,
            network.nextRoot(root),
            network.passedTo(root),
            network.nextRoot(root));
      }
    }
    for (int i = roots.length - 1; i >= 0; i--) {
      int root = roots[i];
      double[][] rows = new double[network.passedCurrents(root).length][];
      Arrays.setAll(rows, j -> network.boundaryState(root, j));
      if (rows.length > 0) {
        define(
            rows,
            network.nextRoot(root),
            root,
            cuts.width(root) - rows.length,
            network.nextRoot(root));
      }
    }
  }

  /** A control is its own column unless it must be kept out of the trunk, scaled or used twice. */
  private void addParameter(
      LinearisedPeriod model, int parameter, int root, int column, BitSet placed) {
    int control = model.controlMap.controlOf(parameter);
    int variable = model.variables[control];
    double centre = model.centre[control];
    double stepSize = model.controlMap.stepSize(parameter);
    double radius =
        Math.abs(stepSize)
            * Math.max(problem.upper(variable) - centre, centre - problem.lower(variable));
    if (cuts.isTrunk(root) || stepSize != 1 || placed.get(control)) {
      of(root)
          .set(
              column,
              problem.define(
                  period,
                  Linear.of(variable).plus(-centre).times(stepSize),
                  radius,
                  cuts.isTrunk(root)),
              0,
              radius);
    } else {
      of(root).set(column, variable, centre, radius);
    }
    placed.set(control);
  }

  /** Makes rows over one segment's columns into columns of another. */
  private void define(double[][] rows, int from, int to, int firstColumn, int nearerSource) {
    double[] radii = Arrays.stream(rows).mapToDouble(of(from)::radiusOf).toArray();
    double least = NEGLIGIBLE * Vectors.largest(radii);
    for (int j = 0; j < rows.length; j++) {
      double radius = radii[j] > least ? radii[j] : 0;
      of(to)
          .set(
              firstColumn + j,
              problem.define(period, of(from).times(rows[j]), radius, cuts.isTrunk(nearerSource)),
              0,
              radius);
    }
  }

  private SegmentColumns of(int root) {
    return Objects.requireNonNull(columns.get(root));
  }

  /** The change of a quantity through the state. */
  Linear change(Quantity quantity) {
    return Linear.sum(
        network.rows(quantity).stream().map(row -> of(row.root()).times(row.slopes())).toList());
  }

  /** Adds the Hessians of {@link SegmentedNetwork#curvature}. */
  void addCurvature(double[][] hessians) {
    for (int root : hessians.length == 0 ? new int[0] : cuts.roots()) {
      problem.addCurvature(of(root).variables(), hessians[root], of(root).centre());
    }
  }
}
