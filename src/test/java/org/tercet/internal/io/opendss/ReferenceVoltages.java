package org.tercet.internal.io.opendss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tercet.internal.network.Complex;
import org.tercet.internal.powerflow.admittance.Nodes;
import org.tercet.internal.powerflow.solve.FlowSolution;

/** Node voltages from another engine: a CSV of bus, phase, magnitude_pu, angle_deg and volts. */
final class ReferenceVoltages {
  private static final double TOLERANCE_PU = 1e-6;

  private record Row(String bus, int node, double pu, Complex volts) {}

  private final Map<String, List<Row>> byBus = new LinkedHashMap<>();

  ReferenceVoltages(Path csv) throws IOException {
    for (String line : Files.readAllLines(csv)) {
      if (!line.startsWith("#") && !line.startsWith("bus,phase")) {
        String[] cells = line.split(",");
        Complex volts = Complex.polar(Double.parseDouble(cells[4]), Double.parseDouble(cells[3]));
        byBus
            .computeIfAbsent(cells[0], bus -> new ArrayList<>())
            .add(
                new Row(cells[0], Integer.parseInt(cells[1]), Double.parseDouble(cells[2]), volts));
      }
    }
  }

  /** Compares phasors and bases on every node, and line to line on buses that float. */
  void assertMatchedBy(FlowSolution solution, Set<String> floatingBuses) {
    Nodes nodes = solution.flow().nodes();
    assertThat(nodes.count())
        .as("nodes")
        .isEqualTo(byBus.values().stream().mapToInt(List::size).sum());
    double worst = 0;
    Row worstRow = null;
    for (List<Row> rows : byBus.values()) {
      for (int i = 0; i < rows.size(); i++) {
        Row row = rows.get(i);
        int node = nodes.index(row.bus, row.node);
        if (node < 0) {
          throw new AssertionError("no node for " + row);
        }
        double base = nodes.baseVolts(node);
        Complex error = solution.volts(node).minus(row.volts);
        if (floatingBuses.contains(row.bus)) {
          Row next = rows.get((i + 1) % rows.size());
          error =
              error
                  .minus(solution.volts(nodes.index(next.bus, next.node)).minus(next.volts))
                  .times(1 / Math.sqrt(3));
        }
        double errorPu = Math.max(error.abs() / base, Math.abs(row.volts.abs() / base - row.pu));
        if (errorPu > worst || Double.isNaN(errorPu)) {
          worst = errorPu;
          worstRow = row;
        }
      }
    }
    assertThat(worst).as("error in pu at %s", worstRow).isLessThan(TOLERANCE_PU);
  }

  /**
   * Import and loss within 0.001%. The kvar is judged against the whole kVA, since it may be near
   * 0.
   */
  static void assertPowers(
      FlowSolution solution, Complex imported, double importKw, double importKvar, double lossKw) {
    assertThat(imported.re())
        .as("import kW")
        .isCloseTo(importKw, within(1e-5 * Math.abs(importKw)));
    assertThat(imported.im())
        .as("import kvar")
        .isCloseTo(importKvar, within(1e-5 * Math.hypot(importKw, importKvar)));
    assertThat(solution.lossKw()).as("loss kW").isCloseTo(lossKw, within(1e-5 * lossKw));
  }
}
