package org.tercet.internal.io.feeder;

import java.util.ArrayList;
import java.util.List;
import org.tercet.internal.arrays.Components;
import org.tercet.internal.input.Mistake;
import org.tercet.internal.network.Element;
import org.tercet.internal.network.Generator;
import org.tercet.internal.network.Load;
import org.tercet.internal.network.LoadModel;
import org.tercet.internal.network.Network;
import org.tercet.internal.network.PhaseConnection;
import org.tercet.internal.network.Shunt;
import org.tercet.internal.network.Terminal;
import org.tercet.internal.network.Transformer;
import org.tercet.internal.network.Winding;
import org.tercet.internal.network.Wiring;
import org.tercet.internal.powerflow.admittance.Nodes;

/**
 * Finds loads and generators whose current has no way back but through others like them, as from
 * phase to ground behind a delta winding. Constant powers then allow several solutions.
 */
final class FloatingLoads {
  private final Network network;
  private final Nodes nodes;

  /** The nodes that conductors, coils and impedances join. Ground comes last. */
  private final Components joined;

  FloatingLoads(Network network) {
    this.network = network;
    nodes = Nodes.of(network);
    joined = new Components(nodes.count() + 1);
    network.lines().forEach(line -> joinEnds(line.from(), line.to()));
    network.capacitors().forEach(bank -> joinEnds(bank.from(), bank.to()));
    network.sources().forEach(source -> joinEnds(source.terminal(), source.back()));
    network.transformers().forEach(this::joinCoils);
    for (Shunt shunt : network.shunts()) {
      for (int i = 0; i < shunt.terminal().conductors(); i++) {
        joined.join(node(shunt.terminal(), 0), node(shunt.terminal(), i));
      }
    }
    for (Load load : network.loads()) {
      Wiring wiring = load.wiring();
      for (int leg = 0;
          load.model() == LoadModel.Basic.CONSTANT_IMPEDANCE && leg < wiring.phases();
          leg++) {
        joined.join(
            node(wiring.terminal(), leg), node(wiring.terminal(), wiring.returnConductor(leg)));
      }
    }
  }

  List<Mistake> warnings() {
    List<Mistake> found = new ArrayList<>();
    network.loads().forEach(load -> check(load, load.wiring(), found));
    for (Generator generator : network.generators()) {
      if (generator.model() != Generator.BasicModel.CONSTANT_IMPEDANCE) {
        check(generator, generator.wiring(), found);
      }
    }
    return found;
  }

  private void check(Element element, Wiring wiring, List<Mistake> found) {
    Terminal terminal = wiring.terminal();
    int start = node(terminal, 0);
    int end = terminal.node(wiring.returnConductor(0));
    boolean live = start < nodes.count() && nodes.isEnergised(start);
    if (live
        && (end == 0 || end > 3)
        && !joined.areJoined(start, node(terminal, wiring.returnConductor(0)))) {
      found.add(
          new Mistake(
              element.place(),
              element.id()
                  + " returns its current through "
                  + (end == 0 ? "the ground" : "node " + end)
                  + ", which no winding or source joins to the phases of bus "
                  + wiring.bus()
                  + ", so the power flow may have several solutions; connect it in delta, or give it a path back"));
    }
  }

  private void joinEnds(Terminal from, Terminal to) {
    for (int i = 0; i < from.conductors(); i++) {
      joined.join(node(from, i), node(to, i));
    }
  }

  private void joinCoils(Transformer transformer) {
    for (int w = 0; w < transformer.windings().size(); w++) {
      Winding winding = transformer.windings().get(w);
      for (int phase = 0; phase < transformer.phases(); phase++) {
        int end = node(winding.terminal(), transformer.returnConductor(w, phase));
        joined.join(node(winding.terminal(), phase), end);
        if (winding.neutralOhms() != null && winding.connection() == PhaseConnection.WYE) {
          joined.join(end, nodes.count());
        }
      }
    }
  }

  private int node(Terminal terminal, int conductor) {
    int number = terminal.node(conductor);
    return number == 0 ? nodes.count() : nodes.index(terminal.bus(), number);
  }
}
