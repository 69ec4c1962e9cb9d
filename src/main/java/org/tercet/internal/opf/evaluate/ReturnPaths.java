package org.tercet.internal.opf.evaluate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tercet.internal.arrays.Components;
import org.tercet.internal.device.Device;
import org.tercet.internal.device.Site;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.network.Line;
import org.tercet.internal.network.Terminal;
import org.tercet.internal.network.Transformer;
import org.tercet.internal.network.Winding;
import org.tercet.internal.powerflow.admittance.Nodes;
import org.tercet.internal.powerflow.solve.PowerFlowSolver;

/**
 * Refuses a wye device whose current has no way back. Behind a delta winding only stray admittance
 * leads to ground, and it carries no real power. A test costs a sweep of the feeder, so it is made
 * once for all the ports that share a way back.
 */
final class ReturnPaths {
  /** No grounded phase has a short-circuit power below this. */
  private static final double WEAKEST_GROUNDED_KVA = 20;

  private final PowerFlowSolver flow;
  private final Nodes nodes;

  /** Nodes that are grounded or not together. The last item stands for those that surely are. */
  private final Components zones;

  private final Map<List<Integer>, Double> shortCircuitKva = new HashMap<>();

  ReturnPaths(PowerFlowSolver flow) {
    this.flow = flow;
    nodes = flow.nodes();
    zones = new Components(nodes.count() + 1);
    for (Line line : flow.network().lines()) {
      for (int c = 0; c < line.from().conductors(); c++) {
        zones.join(node(line.from(), c), node(line.to(), c));
      }
    }
    flow.network().transformers().forEach(this::joinSingleCoils);
  }

  /** A grounded coil has a way back if its primary does, as one between two phases always has. */
  private void joinSingleCoils(Transformer transformer) {
    Terminal primary = transformer.windings().get(0).terminal();
    int supply =
        primary.nodes().contains(0) ? Math.max(node(primary, 0), node(primary, 1)) : nodes.count();
    for (Winding winding : transformer.windings().subList(1, transformer.windings().size())) {
      Terminal coil = winding.terminal();
      if (coil.conductors() == 2 && coil.nodes().contains(0)) {
        zones.join(Math.max(node(coil, 0), node(coil, 1)), supply);
      }
    }
  }

  /** Throws {@link BadInput} unless the device, whose first port this is, has a way back. */
  void require(Device device, int port) {
    Site site = device.site();
    if (site.delta() || !flow.isLive(port)) {
      return;
    }
    List<Integer> zone =
        List.of(
            zones.root(nodes.index(site.bus(), site.legs().get(0).from())),
            site.neutral() == 0 ? -1 : zones.root(nodes.index(site.bus(), site.neutral())));
    double neededKva = Math.min(WEAKEST_GROUNDED_KVA, device.ratedKw() / site.legs().size());
    if (shortCircuitKva.computeIfAbsent(zone, any -> flow.shortCircuitKva(port)) < neededKva
        && flow.shortCircuitKva(port) < neededKva) {
      throw new BadInput(
          device.place(),
          "%s: bus %s has no path %s; give it connection: delta"
              .formatted(
                  device.name(),
                  site.bus(),
                  site.neutral() == 0 ? "to ground" : "back through its neutral"));
    }
  }

  /** Negative for ground and for an open conductor. */
  private int node(Terminal terminal, int conductor) {
    return terminal.node(conductor) == 0 || terminal.isOpen(conductor)
        ? -1
        : nodes.index(terminal.bus(), terminal.node(conductor));
  }
}
