package org.tercet.io.study;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.tercet.network.Bus;
import org.tercet.network.Line;
import org.tercet.network.Network;
import org.tercet.network.Source;
import org.tercet.network.Terminal;
import org.tercet.network.Transformer;
import org.tercet.network.Wiring;

/** Which nodes a source reaches through closed conductors and transformer coils. */
final class LiveNodes {
  private static final int SUPPLY = 0;
  private static final int NONE = -1;

  private final Network network;
  private final int[] firstOfBus;
  private final int[] parent;

  LiveNodes(Network network) {
    this.network = network;
    firstOfBus = new int[network.buses().size()];
    int count = SUPPLY + 1;
    for (int i = 0; i < firstOfBus.length; i++) {
      firstOfBus[i] = count;
      count += network.buses().get(i).nodes().size();
    }
    parent = IntStream.range(0, count).toArray();
    for (Source source : network.sources()) {
      for (int i = 0; i < source.terminal().conductors(); i++) {
        join(SUPPLY, node(source.terminal(), i));
        join(SUPPLY, phaseNode(source.back(), i));
      }
    }
    for (Line line : network.lines()) {
      for (int i = 0; i < line.from().conductors(); i++) {
        join(node(line.from(), i), node(line.to(), i));
      }
    }
    network.transformers().forEach(this::joinCoils);
    for (int node = 0; node < count; node++) {
      parent[node] = root(node);
    }
  }

  boolean isLive(String bus, int node) {
    return isLive(index(bus, node));
  }

  /** The phases of a bus that have supply. */
  List<Integer> phases(Bus bus) {
    return bus.phases().stream().filter(phase -> isLive(bus.name(), phase)).toList();
  }

  /** How many of an element's legs have supply. */
  int legs(Wiring wiring) {
    int count = 0;
    for (int leg = 0; leg < wiring.phases(); leg++) {
      count +=
          ends(wiring.terminal(), leg, wiring.returnConductor(leg)).stream().anyMatch(this::isLive)
              ? 1
              : 0;
    }
    return count;
  }

  private void joinCoils(Transformer transformer) {
    for (int phase = 0; phase < transformer.phases(); phase++) {
      List<Integer> coupled = new ArrayList<>();
      for (int winding = 0; winding < transformer.windings().size(); winding++) {
        coupled.addAll(
            ends(
                transformer.windings().get(winding).terminal(),
                phase,
                transformer.returnConductor(winding, phase)));
      }
      coupled.forEach(node -> join(coupled.get(0), node));
    }
  }

  /** The ends of a coil or leg that can carry supply; none if either is open. */
  private List<Integer> ends(Terminal terminal, int start, int end) {
    if (terminal.isOpen(start) || terminal.isOpen(end)) {
      return List.of();
    }
    return IntStream.of(node(terminal, start), phaseNode(terminal, end))
        .filter(node -> node != NONE)
        .boxed()
        .toList();
  }

  /** A neutral is shared by all phases, so it must not pass for supply. */
  private int phaseNode(Terminal terminal, int conductor) {
    return terminal.node(conductor) <= 3 ? node(terminal, conductor) : NONE;
  }

  private int node(Terminal terminal, int conductor) {
    return terminal.isOpen(conductor) ? NONE : index(terminal.bus(), terminal.node(conductor));
  }

  private int index(String bus, int node) {
    int at = network.busIndex(bus);
    int offset = network.buses().get(at).nodes().indexOf(node);
    return offset < 0 ? NONE : firstOfBus[at] + offset;
  }

  private boolean isLive(int node) {
    return node != NONE && parent[node] == parent[SUPPLY];
  }

  private void join(int one, int other) {
    if (one != NONE && other != NONE) {
      parent[root(one)] = root(other);
    }
  }

  private int root(int start) {
    int node = start;
    while (parent[node] != node) {
      parent[node] = parent[parent[node]];
      node = parent[node];
    }
    return node;
  }
}
