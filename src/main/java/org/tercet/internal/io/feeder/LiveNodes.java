package org.tercet.internal.io.feeder;

import java.util.List;
import org.tercet.internal.network.Bus;
import org.tercet.internal.network.Network;
import org.tercet.internal.network.Terminal;
import org.tercet.internal.network.Wiring;
import org.tercet.internal.powerflow.admittance.Nodes;

/** Which phases of buses and elements have supply, as the power flow sees it. */
public final class LiveNodes {
  private final Nodes nodes;

  LiveNodes(Network network) {
    this(Nodes.of(network));
  }

  LiveNodes(Nodes nodes) {
    this.nodes = nodes;
  }

  boolean isLive(String bus, int node) {
    return node != 0 && nodes.isEnergised(nodes.index(bus, node));
  }

  public List<Integer> phases(Bus bus) {
    return bus.phases().stream().filter(phase -> isLive(bus.name(), phase)).toList();
  }

  /** How many of an element's legs are closed and start at a live node. */
  int legs(Wiring wiring) {
    Terminal terminal = wiring.terminal();
    int count = 0;
    for (int leg = 0; leg < wiring.phases(); leg++) {
      int end = wiring.returnConductor(leg);
      int node = terminal.node(terminal.node(leg) == 0 ? end : leg);
      count +=
          !terminal.isOpen(leg) && !terminal.isOpen(end) && isLive(terminal.bus(), node) ? 1 : 0;
    }
    return count;
  }

  /** Whether every leg of an element has supply. */
  public boolean supplies(Wiring wiring) {
    return legs(wiring) == wiring.phases();
  }
}
