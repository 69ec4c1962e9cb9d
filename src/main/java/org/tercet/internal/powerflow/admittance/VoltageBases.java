package org.tercet.internal.powerflow.admittance;

import java.util.Arrays;
import java.util.List;
import org.tercet.internal.input.Place;
import org.tercet.internal.network.Bus;
import org.tercet.internal.network.Network;
import org.tercet.internal.network.NetworkBuilder;
import org.tercet.internal.powerflow.OperatingPoint;
import org.tercet.internal.powerflow.Phasors;
import org.tercet.internal.powerflow.factor.Factors;

/** Gives buses their base voltages from a power flow with no load. */
public final class VoltageBases {
  /** The fraction of each load that stays on, so that no node floats. */
  private static final double TRACE_OF_LOAD = 1e-10;

  private VoltageBases() {}

  /**
   * Gives each bus that has no base the listed one nearest, by ratio, to √3 times the no-load
   * voltage of its first node, or of its highest if the first is dead. With an empty list, a bus
   * takes its own no-load voltage.
   *
   * @param lineKvs line to line
   */
  public static Network assign(Network network, List<Double> lineKvs) {
    AdmittanceModel circuit = new AdmittanceModel(network);
    double[] volts = noLoadVolts(circuit);
    NetworkBuilder builder = network.toBuilder();
    double toLineKv = Math.sqrt(3) / 1000;
    boolean noted = lineKvs.isEmpty();
    for (int b = 0; b < network.buses().size(); b++) {
      Bus bus = network.buses().get(b);
      if (bus.baseKv() > 0) {
        continue;
      }
      int first = bus.nodes().isEmpty() ? -1 : circuit.variables.node(b, bus.nodes().get(0));
      double highest = ownBaseVolts(circuit.variables, volts, b);
      double typical =
          first >= 0 && circuit.energised[first] ? volts[first] : highest > 1 ? highest : 0;
      if (!noted
          && first >= 0
          && nearest(lineKvs, toLineKv * typical) != nearest(lineKvs, toLineKv * volts[first])) {
        noted = true;
        builder.note(
            Place.NOWHERE,
            "buses such as "
                + bus.name()
                + ", whose first node is dead, take their base from a live node; OpenDSS goes by the dead one");
      }
      builder.baseKv(
          bus.name(),
          lineKvs.isEmpty() ? toLineKv * highest : nearest(lineKvs, toLineKv * typical));
    }
    return builder.build();
  }

  /** The voltage between two nodes of a bus with no load, and the capacitors off. */
  public interface NoLoad {
    double volts(String bus, int node, int returnNode);
  }

  public static NoLoad noLoad(Network network) {
    AdmittanceModel circuit = new AdmittanceModel(network);
    OperatingPoint point = OperatingPoint.of(network, 0);
    double[] x =
        noLoadState(circuit, point.withCapacitors(new double[network.capacitors().size()]));
    return (bus, node, returnNode) -> {
      int index = network.busIndex(bus);
      return Phasors.across(
              x,
              circuit.unknownOf(circuit.variables.node(index, node)),
              circuit.unknownOf(circuit.variables.node(index, returnNode)))
          .abs();
    };
  }

  static double[] noLoadVolts(AdmittanceModel circuit) {
    double[] x = noLoadState(circuit, OperatingPoint.of(circuit.network, 0));
    return Arrays.stream(circuit.nodeUnknown)
        .mapToDouble(unknown -> Phasors.at(x, unknown).abs())
        .toArray();
  }

  private static double[] noLoadState(AdmittanceModel circuit, OperatingPoint point) {
    Legs legs = new Legs(circuit, List.of());
    double[] slopes = legs.admittances(legs.powers(point), true);
    for (int i = 0; i < slopes.length; i++) {
      slopes[i] *= TRACE_OF_LOAD;
    }
    double[] x = circuit.blocks.newVector();
    circuit.sourceVoltages(point).addTo(x, 1);
    Factors.of(
            circuit.blocks,
            (block, front) -> {
              circuit.addStamps(block, front, point);
              legs.addSlopes(block, front, slopes);
            })
        .solve(x);
    return x;
  }

  /** The highest no-load voltage on a bus; 1 V on a dead one. */
  static double ownBaseVolts(NodeVariables variables, double[] noLoadVolts, int bus) {
    double highest = 1;
    for (int node = variables.firstNode[bus]; node < variables.firstNode[bus + 1]; node++) {
      highest = noLoadVolts[node] > highest ? noLoadVolts[node] : highest;
    }
    return highest;
  }

  private static double nearest(List<Double> lineKvs, double kv) {
    double best = lineKvs.get(0);
    for (double candidate : lineKvs) {
      best = Math.abs(1 - kv / candidate) < Math.abs(1 - kv / best) ? candidate : best;
    }
    return best;
  }
}
