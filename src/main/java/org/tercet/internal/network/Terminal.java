package org.tercet.internal.network;

import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Where one end of an element is connected.
 *
 * @param nodes the bus's node for each conductor: 1 to 3 are phases, 0 is ground
 * @param open the conductors, counted from 0, that are disconnected here
 */
public record Terminal(String bus, List<Integer> nodes, Set<Integer> open) {
  public Terminal {
    bus = bus.toLowerCase(Locale.ROOT);
    nodes = List.copyOf(nodes);
    open = Set.copyOf(open);
  }

  public static Terminal of(String bus, int... nodes) {
    Integer[] boxed = new Integer[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      boxed[i] = nodes[i];
    }
    return new Terminal(bus, List.of(boxed), Set.of());
  }

  public int conductors() {
    return nodes.size();
  }

  public int node(int conductor) {
    return nodes.get(conductor);
  }

  public boolean isOpen(int conductor) {
    return open.contains(conductor);
  }

  public Terminal withOpen(Set<Integer> conductors) {
    return new Terminal(bus, nodes, conductors);
  }

  /** The same conductors on another bus. */
  public Terminal withBus(String other) {
    return new Terminal(other, nodes, open);
  }

  /** As many conductors on the same bus, all on ground. */
  public Terminal grounded() {
    return of(bus, new int[nodes.size()]);
  }
}
