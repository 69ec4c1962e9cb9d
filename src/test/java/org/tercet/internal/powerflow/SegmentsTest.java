package org.tercet.internal.powerflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.tercet.internal.arrays.Vectors;
import org.tercet.internal.powerflow.sensitivity.Linearisation;
import org.tercet.internal.powerflow.sensitivity.LossPrices;
import org.tercet.internal.powerflow.sensitivity.Segmentation;
import org.tercet.internal.powerflow.sensitivity.SegmentedNetwork;
import org.tercet.internal.powerflow.solve.FlowSolution;

/** Every expected value comes from the dense rows and Hessian, which SensitivityTest checks. */
class SegmentsTest {
  @Property(tries = 20, seed = "5")
  void segmentsSayWhatDenseRowsSay(@ForAll long seed) {
    // So many repeats force cuts in a small feeder.
    List<FlowParameter> parameters = new ArrayList<>();
    for (int repeat = 0; repeat < 16; repeat++) {
      // The last control spans two buses, as no device does.
      parameters.addAll(SensitivityTest.CONTROLS.subList(0, SensitivityTest.CONTROLS.size() - 1));
    }
    FlowSolution base = SensitivityTest.solve(seed);
    Linearisation dense = new Linearisation(base, parameters);
    Segmentation cuts = new Segmentation(dense);
    SegmentedNetwork network = new SegmentedNetwork(dense, cuts);
    assertThat(cuts.roots()).hasSizeGreaterThan(1);
    double[] step = new Random(seed).doubles(parameters.size(), -1, 1).toArray();
    double[][] columns = columns(network, cuts, step);

    int nodes = base.flow().nodes().count();
    for (int node = 0; node < nodes; node++) {
      Quantity voltage = new Quantity.Voltage(node);
      double change =
          network.rows(voltage).stream()
              .mapToDouble(row -> Vectors.dot(row.slopes(), columns[row.root()]))
              .sum();
      assertThat(change).isCloseTo(Vectors.dot(dense.row(voltage), step), within(1e-8));
    }

    double[] nodeWeights = IntStream.range(0, nodes).mapToDouble(node -> node % 4).toArray();
    LossPrices loss = LossPrices.uniform(0.1);
    double[][] hessians = network.curvature(nodeWeights, loss, new double[0]);
    double[] whole =
        Arrays.stream(dense.curvature(nodeWeights, loss, new double[0]))
            .flatMapToDouble(Arrays::stream)
            .toArray();
    assertThat(Arrays.stream(cuts.roots()).mapToDouble(k -> form(hessians[k], columns[k])).sum())
        .isCloseTo(form(whole, step), withinPercentage(1e-4));
  }

  /** By root: the values that a step of the parameters gives a segment's columns. */
  private static double[][] columns(SegmentedNetwork network, Segmentation cuts, double[] step) {
    int[] roots = cuts.roots();
    double[][] columns = new double[roots[roots.length - 1] + 1][];
    for (int root : roots) {
      columns[root] = new double[cuts.width(root)];
    }
    network.forEachParameter((parameter, root, column) -> columns[root][column] = step[parameter]);
    for (int root : roots) {
      double[][] currents = network.passedCurrents(root);
      for (int j = 0; j < currents.length; j++) {
        columns[network.nextRoot(root)][network.passedTo(root) + j] =
            Vectors.dot(currents[j], columns[root]);
      }
    }
    for (int i = roots.length - 1; i >= 0; i--) {
      int root = roots[i];
      int boundary = network.passedCurrents(root).length;
      for (int j = 0; j < boundary; j++) {
        columns[root][cuts.width(root) - boundary + j] =
            Vectors.dot(network.boundaryState(root, j), columns[network.nextRoot(root)]);
      }
    }
    return columns;
  }

  private static double form(double[] matrix, double[] x) {
    double sum = 0;
    for (int k = 0; k < matrix.length; k++) {
      sum += matrix[k] * x[k / x.length] * x[k % x.length];
    }
    return sum;
  }
}
