package org.tercet.internal.io.feeder;

import org.tercet.internal.arrays.Components;
import org.tercet.internal.arrays.Ints;
import org.tercet.internal.network.Line;
import org.tercet.internal.network.Load;
import org.tercet.internal.network.Network;
import org.tercet.internal.network.Shunt;
import org.tercet.internal.network.Terminal;
import org.tercet.internal.network.Winding;
import org.tercet.internal.powerflow.admittance.Nodes;

/**
 * Finds each bus's neutral: a node above 3 whose conductor is earthed or runs to another bus, and
 * is nowhere a phase. The floating star point of one transformer or capacitor is no neutral.
 */
public final class Neutrals {
  private final Network network;
  private final Nodes nodes;

  /** By bus: the neutral's node number, or 0. */
  private final int[] numbers;

  public Neutrals(Network network, Nodes nodes) {
    this.network = network;
    this.nodes = nodes;
    numbers = new int[network.buses().size()];
    boolean[] neutral = neutralNodes();
    for (int node = neutral.length - 1; node >= 0; node--) {
      if (neutral[node]) {
        numbers[nodes.bus(node)] = nodes.number(node);
      }
    }
    // Of several neutrals on a bus, the one that its loads use counts.
    for (Load load : network.loads()) {
      int node = node(load.wiring().terminal(), load.wiring().returnConductor(0));
      if (node >= 0 && neutral[node]) {
        numbers[nodes.bus(node)] = nodes.number(node);
      }
    }
  }

  /** The node number of a bus's neutral, or 0 where ground serves as one. */
  public int of(int bus) {
    return numbers[bus];
  }

  public int of(String bus) {
    return of(network.busIndex(bus));
  }

  private boolean[] neutralNodes() {
    Components conductors = new Components(nodes.count());
    Ints returns = new Ints();
    Ints phases = new Ints();
    for (int node = 0; node < nodes.count(); node++) {
      if (nodes.number(node) <= 3) {
        phases.add(node);
      }
    }
    for (Line line : network.lines()) {
      boolean conducts =
          line.kind() != Line.LineKind.CAPACITOR && line.kind() != Line.LineKind.FAULT;
      for (int c = 0; conducts && c < line.from().conductors(); c++) {
        // A reactor from a phase to a neutral of the same bus is a shunt, and joins no conductor.
        boolean shunt =
            line.from().bus().equals(line.to().bus())
                && (isPhase(line.from().node(c)) || isPhase(line.to().node(c)));
        if (!shunt) {
          conductors.join(node(line.from(), c), node(line.to(), c));
          returns.add(node(line.from(), c));
          returns.add(node(line.to(), c));
        }
      }
    }
    for (Shunt shunt : network.shunts()) {
      if (shunt.terminal().nodes().stream().noneMatch(Neutrals::isPhase)) {
        returns.add(node(shunt.terminal(), 0));
      }
    }
    network
        .transformers()
        .forEach(each -> each.windings().forEach(winding -> mark(winding, phases, returns)));
    boolean[] neutral = conductors.reachedFrom(returns);
    boolean[] live = conductors.reachedFrom(phases);
    for (int node = 0; node < neutral.length; node++) {
      neutral[node] &= !live[node];
    }
    return neutral;
  }

  /** Notes the phases of a winding with several, and its star point if that is earthed. */
  private void mark(Winding winding, Ints phases, Ints returns) {
    int last = winding.terminal().conductors() - 1;
    for (int c = 0; last > 1 && c < last; c++) {
      phases.add(node(winding.terminal(), c));
    }
    if (winding.neutralOhms() != null) {
      returns.add(node(winding.terminal(), last));
    }
  }

  private static boolean isPhase(int number) {
    return number >= 1 && number <= 3;
  }

  /** Negative for ground. */
  private int node(Terminal terminal, int conductor) {
    int number = terminal.node(conductor);
    return number == 0 ? -1 : nodes.index(terminal.bus(), number);
  }
}
