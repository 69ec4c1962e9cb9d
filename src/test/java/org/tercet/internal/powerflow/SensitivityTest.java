package org.tercet.internal.powerflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.tercet.internal.network.NetworkBuilder;
import org.tercet.internal.powerflow.sensitivity.Gradient;
import org.tercet.internal.powerflow.sensitivity.Linearisation;
import org.tercet.internal.powerflow.sensitivity.LossPrices;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.powerflow.solve.PowerFlowSolver;

/** Every expected value is a central difference of full power flows. */
class SensitivityTest {
  static final List<FlowParameter> CONTROLS =
      List.of(
          FlowParameter.Kw.over(0, 1, 2),
          FlowParameter.Kvar.over(0, 1, 2),
          new FlowParameter.TapPosition(0),
          FlowParameter.Kw.over(3),
          new FlowParameter.CapacitorPosition(0),
          new FlowParameter.ShedFraction(2),
          new FlowParameter.SourcePu(),
          FlowParameter.Kvar.over(3),
          new FlowParameter.TapPosition(1),
          new FlowParameter.Kw(
              List.of(new FlowParameter.Share(0, 1), new FlowParameter.Share(3, -2))));
  private static final double[] STEPS = {0.5, 0.5, 2e-3, 0.5, 4e-3, 4e-3, 2e-5, 0.5, 4e-3, 0.3};

  @Property(tries = 12, seed = "1")
  void gradientsRowsAndChangesMatchDifferences(@ForAll long seed) {
    FlowSolution base = solve(seed);
    Linearisation linear = new Linearisation(base, CONTROLS);
    double[][] voltages = linear.voltageSensitivities();
    int node = base.flow().nodes().index("b7", 2);
    int bus = base.flow().network().busIndex("b7");
    List<Quantity> quantities = new ArrayList<>(List.of(Quantity.Total.values()));
    quantities.addAll(
        List.of(
            new Quantity.Voltage(node),
            new Quantity.Current(0, 0, 0),
            new Quantity.Current(0, 1, 2),
            new Quantity.Current(1, 0, 1),
            new Quantity.Current(2, 1, 0),
            new Quantity.VoltageAcross(node, node - 1, 7200)));
    for (Quantity.ComplexPart part : Quantity.ComplexPart.values()) {
      quantities.add(new Quantity.Unbalance(bus, part));
      for (int branch : new int[] {0, base.flow().network().branches().size() - 1}) {
        quantities.add(new Quantity.Current(branch, 0, 0, part));
        quantities.add(new Quantity.BranchPower(branch, 0, part));
      }
    }
    for (int c = 0; c < CONTROLS.size(); c++) {
      FlowSolution up = moved(base, CONTROLS.get(c), STEPS[c]);
      FlowSolution down = moved(base, CONTROLS.get(c), -STEPS[c]);
      double[] step = new double[CONTROLS.size()];
      step[c] = 2 * STEPS[c];
      for (Quantity quantity : quantities) {
        double expected = up.value(quantity) - down.value(quantity);
        // A difference of two power flows is good to about 1e-10 of the power that flows.
        double scale =
            quantity instanceof Quantity.Total || quantity instanceof Quantity.BranchPower
                ? base.importKw()
                : quantity instanceof Quantity.Current ? 200 : 1;
        var near = within(1e-4 * Math.abs(expected) + 2e-10 * Math.abs(scale));
        String what = quantity + " by " + CONTROLS.get(c);
        assertThat(linear.change(step).of(quantity)).as(what).isCloseTo(expected, near);
        double row = linear.row(quantity)[c] * step[c];
        assertThat(row).as(what).isCloseTo(expected, near);
        assertThat(
                linear.gradient(new QuantityWeights().add(quantity, 3)).byParameter()[c]
                    * step[c]
                    / 3)
            .as(what)
            .isCloseTo(row, within(1e-11 + 1e-6 * Math.abs(row)));
      }
      assertThat(voltages[node][c] * step[c])
          .isCloseTo(up.voltagePu(node) - down.voltagePu(node), within(1e-10));
    }
  }

  @Property(tries = 6, seed = "2")
  void oneAdjointPricesEveryNodeAndLoad(@ForAll long seed) {
    FlowSolution base = solve(seed);
    double[] perNode = new double[base.flow().nodes().count()];
    Arrays.setAll(
        perNode, node -> base.flow().nodes().busName(node).startsWith("b") ? 10 + node : 0);
    ToDoubleFunction<FlowSolution> cost =
        at ->
            2 * at.importKw()
                + 5 * at.lossKw()
                + IntStream.range(0, perNode.length)
                    .mapToDouble(i -> perNode[i] * at.voltagePu(i))
                    .sum();
    Gradient gradient =
        new Linearisation(base, List.of())
            .gradient(
                new QuantityWeights()
                    .add(Quantity.Total.IMPORT_KW, 2)
                    .add(Quantity.Total.LOSS_KW, 5)
                    .addVoltages(perNode));
    int node = base.flow().nodes().index("b4", 2);
    assertThat(gradient.byKwAt(node))
        .isCloseTo(difference(base, FlowParameter.Kw.over(1), cost), within(1e-5));
    assertThat(gradient.byKvarAt(node))
        .isCloseTo(difference(base, FlowParameter.Kvar.over(1), cost), within(1e-5));
    assertThat(gradient.byShed(5))
        .isCloseTo(
            difference(base, new FlowParameter.ShedFraction(5), cost), withinPercentage(0.001));
  }

  @Property(tries = 12, seed = "3")
  void curvatureIsTheSquareOfTheSensitivities(@ForAll long seed) {
    FlowSolution base = solve(seed);
    Linearisation linear = new Linearisation(base, CONTROLS);
    double[] nodeWeights = new double[base.flow().nodes().count()];
    Arrays.setAll(nodeWeights, node -> node % 4);
    double[] busWeights = new double[base.flow().network().buses().size()];
    Arrays.setAll(busWeights, bus -> bus % 3);
    double[][] expected = new double[CONTROLS.size()][CONTROLS.size()];
    for (int node = 0; node < nodeWeights.length; node++) {
      addSquare(expected, linear.row(new Quantity.Voltage(node)), nodeWeights[node]);
    }
    for (int bus = 0; bus < busWeights.length; bus++) {
      addSquare(
          expected,
          linear.row(new Quantity.Unbalance(bus, Quantity.ComplexPart.REAL)),
          busWeights[bus]);
      addSquare(
          expected,
          linear.row(new Quantity.Unbalance(bus, Quantity.ComplexPart.IMAGINARY)),
          busWeights[bus]);
    }
    assertNear(linear.curvature(nodeWeights, LossPrices.uniform(0), busWeights), expected, 1e-6);
  }

  /** With no load the loss is a pure square of the currents, so Gauss-Newton is exact. */
  @Test
  void lossCurvatureIsTheSecondDifferenceAtNoLoad() {
    NetworkBuilder builder =
        Feeders.idealSource(1)
            .add(Feeders.regulator("s", "r"))
            .add(Feeders.line("r", "a", 1, 2, 1, 2, 3))
            .add(Feeders.line("a", "b", 1e-6, 0, 1, 2, 3))
            .add(Feeders.line("s", "b", 2, 1, 1, 2));
    PowerFlowSolver flow = Feeders.compile(builder, new Port("a", 3, 0), new Port("b", 1, 3));
    FlowSolution base = flow.solve(flow.nominal());
    List<FlowParameter> controls =
        List.of(
            FlowParameter.Kw.over(0),
            new FlowParameter.TapPosition(0),
            FlowParameter.Kvar.over(1),
            FlowParameter.Kw.over(1));
    double[] steps = {1, 0.01, 1, 1};
    double[][] expected = new double[4][4];
    for (int i = 0; i < 4; i++) {
      for (int j = 0; j < 4; j++) {
        for (int corner = 0; corner < 4; corner++) {
          double first = (corner / 2 * 2 - 1) * steps[i];
          double second = (corner % 2 * 2 - 1) * steps[j];
          expected[i][j] +=
              7
                  * moved(moved(base, controls.get(i), first), controls.get(j), second).lossKw()
                  / (4 * first * second);
        }
      }
    }
    assertNear(
        new Linearisation(base, controls)
            .curvature(new double[0], LossPrices.uniform(7), new double[0]),
        expected,
        1e-3);
  }

  private static void assertNear(double[][] actual, double[][] expected, double relative) {
    for (int i = 0; i < expected.length; i++) {
      for (int j = 0; j < expected.length; j++) {
        assertThat(actual[i][j])
            .as("entry %d, %d", i, j)
            .isCloseTo(
                expected[i][j], within(relative * Math.sqrt(expected[i][i] * expected[j][j])));
      }
    }
  }

  private static void addSquare(double[][] sum, double[] row, double weight) {
    for (int i = 0; i < row.length; i++) {
      for (int j = 0; j < row.length; j++) {
        sum[i][j] += 2 * weight * row[i] * row[j];
      }
    }
  }

  /** Every third feeder has a voltage-holding generator, and every sixth has it at its limit. */
  static FlowSolution solve(long seed) {
    NetworkBuilder builder = Feeders.builder(Feeders.random(seed));
    if (seed % 3 == 0) {
      builder.add(Feeders.holder("g", "b2", 100, 1.03, seed % 2 == 0 ? 1 : 1e5));
    }
    PowerFlowSolver flow =
        Feeders.compile(
            builder,
            new Port("b4", 1, 0),
            new Port("b4", 2, 0),
            new Port("b4", 3, 0),
            new Port("b7", 3, 1));
    return flow.solve(
        flow.nominal()
            .withTap(0, 2.5)
            .withCapacitor(0, 1.5)
            .withLoadMultiplier(1.1)
            .withPorts(new double[] {50, 20, -30, 80}, new double[] {10, -40, 0, 25}),
        null,
        1e-12);
  }

  private static double difference(
      FlowSolution base, FlowParameter control, ToDoubleFunction<FlowSolution> cost) {
    double step = control instanceof FlowParameter.ShedFraction ? 0.01 : 1;
    return (cost.applyAsDouble(moved(base, control, step))
            - cost.applyAsDouble(moved(base, control, -step)))
        / (2 * step);
  }

  private static FlowSolution moved(FlowSolution base, FlowParameter control, double step) {
    OperatingPoint point = base.point();
    double[] kw = new double[base.flow().ports().size()];
    double[] kvar = new double[kw.length];
    Arrays.setAll(kw, point::portKw);
    Arrays.setAll(kvar, point::portKvar);
    if (control instanceof FlowParameter.Kw active) {
      active.shares().forEach(share -> kw[share.port()] += share.weight() * step);
    } else if (control instanceof FlowParameter.Kvar reactive) {
      reactive.shares().forEach(share -> kvar[share.port()] += share.weight() * step);
    } else if (control instanceof FlowParameter.TapPosition tap) {
      point = point.withTap(tap.transformer(), point.tap(tap.transformer()) + step);
    } else if (control instanceof FlowParameter.CapacitorPosition bank) {
      point = point.withCapacitor(bank.capacitor(), point.capacitor(bank.capacitor()) + step);
    } else if (control instanceof FlowParameter.ShedFraction shed) {
      double[] fractions = new double[base.flow().network().loads().size()];
      fractions[shed.load()] = step;
      point = point.withShed(fractions);
    } else {
      point = point.withSourcePu(point.sourcePu(0) + step);
    }
    return base.flow().solve(point.withPorts(kw, kvar), base, 1e-12);
  }
}
