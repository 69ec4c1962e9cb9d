package org.tercet.internal.io.feeder;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tercet.internal.arrays.Components;
import org.tercet.internal.arrays.Ints;
import org.tercet.internal.network.Line;
import org.tercet.internal.network.Network;
import org.tercet.internal.network.Terminal;
import org.tercet.internal.network.Transformer;
import org.tercet.internal.network.Winding;
import org.tercet.internal.powerflow.admittance.Nodes;

/** Finds the buses whose two phases are the ends of a centre-tapped winding, as at 120/240 V. */
public final class SplitPhases {
  private final Network network;
  private final Nodes nodes;

  /** By node: whether lines join it to an end of such a winding. */
  private final boolean[] split;

  public SplitPhases(Network network, Nodes nodes) {
    this.network = network;
    this.nodes = nodes;
    Components conductors = new Components(nodes.count());
    for (Line line : network.lines()) {
      for (int c = 0; c < line.from().conductors(); c++) {
        conductors.join(phase(line.from(), c), phase(line.to(), c));
      }
    }
    // Two coils on one bus that share a primary, in one transformer or in two, are such a winding.
    Map<List<Object>, List<Integer>> coilEnds = new HashMap<>();
    for (Transformer transformer : network.transformers()) {
      Terminal primary = transformer.windings().get(0).terminal();
      for (Winding winding : transformer.windings().subList(1, transformer.windings().size())) {
        Terminal coil = winding.terminal();
        if (coil.conductors() == 2) {
          coilEnds
              .computeIfAbsent(
                  List.of(primary.bus(), Set.copyOf(primary.nodes()), coil.bus()),
                  key -> new ArrayList<>())
              .add(Math.max(phase(coil, 0), phase(coil, 1)));
        }
      }
    }
    Ints ends = new Ints();
    coilEnds.values().stream()
        .filter(pair -> Set.copyOf(pair).size() == 2)
        .forEach(pair -> pair.forEach(ends::add));
    split = conductors.reachedFrom(ends);
  }

  /** The voltage between two phases of a bus that counts as 1 pu, over that of one phase. */
  public double lineRatio(int bus) {
    List<Integer> phases = network.buses().get(bus).phases();
    return phases.size() == 2 && phases.stream().allMatch(phase -> split[nodes.index(bus, phase)])
        ? 2
        : Math.sqrt(3);
  }

  /** Negative for ground or a neutral. */
  private int phase(Terminal terminal, int conductor) {
    int number = terminal.node(conductor);
    return number == 0 || number > 3 ? -1 : nodes.index(terminal.bus(), number);
  }
}
