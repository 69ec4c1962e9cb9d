package org.tercet.internal.limit;

import java.util.ArrayList;
import java.util.List;
import org.tercet.internal.arrays.Once;
import org.tercet.internal.io.feeder.Neutrals;
import org.tercet.internal.io.feeder.SplitPhases;
import org.tercet.internal.limit.VoltageLimit.MeasuredTo;
import org.tercet.internal.network.Bus;
import org.tercet.internal.network.Network;
import org.tercet.internal.powerflow.Quantity;
import org.tercet.internal.powerflow.admittance.Nodes;
import org.tercet.internal.powerflow.solve.PowerFlowSolver;

/**
 * One voltage as the limits measure it. The voltage term and the reported range use the same.
 *
 * @param node the phase from which it is measured
 * @param where such as "675.b", or "675.bc" between phases
 */
public record WatchedVoltage(Quantity quantity, int node, String where, VoltageLimit limit) {

  /**
   * Those of every bus that is supplied and not exempt: by phase, and in each phase down the tree.
   */
  public static List<WatchedVoltage> all(Limits limits, PowerFlowSolver flow) {
    Network network = flow.network();
    Nodes nodes = flow.nodes();
    Neutrals neutrals = new Neutrals(network, nodes);
    Once<SplitPhases> split = new Once<>(() -> new SplitPhases(network, nodes));
    int[] buses = OperatingLimits.watchedBuses(limits, network);
    List<WatchedVoltage> all = new ArrayList<>();
    for (int phase = 1; phase <= 3; phase++) {
      for (int bus : buses) {
        int node = live(nodes, bus, phase);
        if (node < 0) {
          continue;
        }
        VoltageLimit limit = limits.voltageAt(nodes.busName(node));
        String where = nodes.busName(node) + "." + Bus.phaseName(phase);
        int next = live(nodes, bus, phase % 3 + 1);
        int last = live(nodes, bus, (phase + 1) % 3 + 1);
        if (limit.measure() != MeasuredTo.LINE || (next < 0 && last < 0)) {
          int neutral = limit.measure() == MeasuredTo.GROUND ? 0 : neutrals.of(bus);
          Quantity quantity =
              neutral == 0
                  ? new Quantity.Voltage(node)
                  : new Quantity.VoltageAcross(
                      node, nodes.index(bus, neutral), nodes.baseVolts(node));
          all.add(new WatchedVoltage(quantity, node, where, limit));
        } else if (next >= 0) {
          double ratio = split.get().lineRatio(bus);
          Quantity quantity = new Quantity.VoltageAcross(node, next, ratio * nodes.baseVolts(node));
          all.add(new WatchedVoltage(quantity, node, where + Bus.phaseName(phase % 3 + 1), limit));
        }
      }
    }
    return all;
  }

  /** Negative if the bus has no such node with supply. */
  private static int live(Nodes nodes, int bus, int phase) {
    int node = nodes.index(bus, phase);
    return node >= 0 && nodes.isEnergised(node) ? node : -1;
  }
}
