package org.tercet.internal.powerflow.admittance;

import org.tercet.internal.arrays.Components;
import org.tercet.internal.arrays.Ints;
import org.tercet.internal.network.Capacitor;
import org.tercet.internal.network.Generator;
import org.tercet.internal.network.Line;
import org.tercet.internal.network.Load;
import org.tercet.internal.network.Network;
import org.tercet.internal.network.Source;
import org.tercet.internal.network.Terminal;
import org.tercet.internal.network.Transformer;
import org.tercet.internal.network.Wiring;

/** Which parts of a network the sources reach. */
final class Energisation {
  private Energisation() {}

  /**
   * The variables that any coupling ties to a source. They are solved for, and the rest stay zero.
   * A dead phase beside live ones is among them, since a voltage is induced in it.
   */
  static boolean[] coupled(Network network, NodeVariables variables, Stamp[] stamps) {
    Components components = new Components(variables.count());
    for (Stamp stamp : stamps) {
      join(
          components,
          stamp.unknowns,
          stamp instanceof CapacitorStamp bank ? bank.pattern() : stamp.matrix);
    }
    for (Load load : network.loads()) {
      joinLegs(components, variables, load.wiring(), Integer.MAX_VALUE);
    }
    for (Generator generator : network.generators()) {
      joinLegs(components, variables, generator.wiring(), Integer.MAX_VALUE);
    }
    return components.reachedFrom(sourceNodes(network, variables));
  }

  /** The nodes that closed conductors, windings or loads between phases connect to a source. */
  static boolean[] energised(Network network, NodeVariables variables) {
    Components components = new Components(variables.nodeCount());
    for (Line line : network.lines()) {
      joinEnds(components, variables, line.from(), line.to());
    }
    for (Capacitor bank : network.capacitors()) {
      if (!bank.from().bus().equals(bank.to().bus())) {
        joinEnds(components, variables, bank.from(), bank.to());
      }
    }
    for (Transformer transformer : network.transformers()) {
      joinCoils(components, variables, transformer);
    }
    for (Load load : network.loads()) {
      joinLegs(components, variables, load.wiring(), 3);
    }
    return components.reachedFrom(sourceNodes(network, variables));
  }

  private static Ints sourceNodes(Network network, NodeVariables variables) {
    Ints nodes = new Ints();
    for (Source source : network.sources()) {
      for (int i = 0; i < source.terminal().conductors(); i++) {
        if (!source.terminal().isOpen(i) && !source.back().isOpen(i)) {
          nodes.add(variables.node(source.terminal(), i));
          nodes.add(variables.node(source.back(), i));
        }
      }
    }
    return nodes;
  }

  private static void join(Components components, int[] variables, double[] matrix) {
    for (int i = 0; i < variables.length; i++) {
      for (int j = 0, at = 2 * i * variables.length; j < i; j++, at += 2) {
        if (matrix[at] != 0 || matrix[at + 1] != 0) {
          components.join(variables[i], variables[j]);
        }
      }
    }
  }

  private static void joinEnds(
      Components components, NodeVariables variables, Terminal from, Terminal to) {
    for (int i = 0; i < from.conductors(); i++) {
      if (!from.isOpen(i) && !to.isOpen(i)) {
        components.join(variables.node(from, i), variables.node(to, i));
      }
    }
  }

  private static void joinCoils(
      Components components, NodeVariables variables, Transformer transformer) {
    for (int phase = 0; phase < transformer.phases(); phase++) {
      int anchor = -1;
      for (int w = 0; w < transformer.windings().size(); w++) {
        Terminal terminal = transformer.windings().get(w).terminal();
        int end = transformer.returnConductor(w, phase);
        if (!terminal.isOpen(phase) && !terminal.isOpen(end)) {
          int first = variables.node(terminal, phase);
          int last = variables.node(terminal, end);
          anchor = anchor >= 0 ? anchor : Math.max(first, last);
          components.join(anchor, first);
          components.join(anchor, last);
        }
      }
    }
  }

  private static void joinLegs(
      Components components, NodeVariables variables, Wiring wiring, int highestNode) {
    Terminal terminal = wiring.terminal();
    for (int leg = 0; leg < wiring.phases(); leg++) {
      int end = wiring.returnConductor(leg);
      if (!terminal.isOpen(leg)
          && !terminal.isOpen(end)
          && Math.max(terminal.node(leg), terminal.node(end)) <= highestNode) {
        components.join(variables.node(terminal, leg), variables.node(terminal, end));
      }
    }
  }
}
