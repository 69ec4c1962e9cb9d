package org.tercet;

import java.util.Arrays;
import java.util.List;
import org.tercet.internal.powerflow.Quantity;
import org.tercet.internal.powerflow.QuantityWeights;
import org.tercet.internal.powerflow.sensitivity.Gradient;
import org.tercet.internal.powerflow.sensitivity.Linearisation;
import org.tercet.internal.powerflow.solve.FlowSolution;

/**
 * How one power flow changes when power is injected between nodes and ground. The derivatives are
 * analytic and include voltage-dependent loads; taps and capacitors are held. Arrays are fresh
 * copies, in the order of the lists that they were asked for with.
 */
public final class Sensitivities {
  private record Row(double[] byKw, double[] byKvar) {}

  private final List<Row> voltages;
  private final Row imports;
  private final Row losses;

  Sensitivities(FlowSolution solution, int[] watched, int[] injections) {
    Linearisation linear = new Linearisation(solution, List.of());
    voltages =
        Arrays.stream(watched)
            .mapToObj(node -> row(linear, new Quantity.Voltage(node), injections))
            .toList();
    imports = row(linear, Quantity.Total.IMPORT_KW, injections);
    losses = row(linear, Quantity.Total.LOSS_KW, injections);
  }

  private static Row row(Linearisation linear, Quantity quantity, int[] injections) {
    Gradient gradient = linear.gradient(new QuantityWeights().add(quantity, 1));
    return new Row(
        Arrays.stream(injections).mapToDouble(gradient::byKwAt).toArray(),
        Arrays.stream(injections).mapToDouble(gradient::byKvarAt).toArray());
  }

  /** Per unit of voltage magnitude for each kW, as {@code [watched][injection]}. */
  public double[][] voltageByKw() {
    return voltages.stream().map(row -> row.byKw().clone()).toArray(double[][]::new);
  }

  /** Per unit of voltage magnitude for each kvar, as {@code [watched][injection]}. */
  public double[][] voltageByKvar() {
    return voltages.stream().map(row -> row.byKvar().clone()).toArray(double[][]::new);
  }

  /** kW of import for each kW injected. */
  public double[] importByKw() {
    return imports.byKw().clone();
  }

  /** kW of import for each kvar injected. */
  public double[] importByKvar() {
    return imports.byKvar().clone();
  }

  /** kW of loss for each kW injected. */
  public double[] lossByKw() {
    return losses.byKw().clone();
  }

  /** kW of loss for each kvar injected. */
  public double[] lossByKvar() {
    return losses.byKvar().clone();
  }
}
