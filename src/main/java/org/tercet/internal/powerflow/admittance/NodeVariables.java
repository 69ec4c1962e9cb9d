package org.tercet.internal.powerflow.admittance;

import java.util.Arrays;
import java.util.List;
import org.tercet.internal.arrays.Ints;
import org.tercet.internal.network.Bus;
import org.tercet.internal.network.Network;
import org.tercet.internal.network.Terminal;

/**
 * Numbers the complex variables of a network: first the node voltages, by bus and node number, then
 * whatever elements add. Ground is -1.
 */
public final class NodeVariables {
  public final int[] firstNode;
  final int[] nodeBus;
  final int[] nodeNumber;
  private final Network network;
  private int count;

  NodeVariables(Network network) {
    this.network = network;
    List<Bus> buses = network.buses();
    firstNode = new int[buses.size() + 1];
    for (int bus = 0; bus < buses.size(); bus++) {
      firstNode[bus + 1] = firstNode[bus] + buses.get(bus).nodes().size();
    }
    count = firstNode[buses.size()];
    nodeBus = new int[count];
    nodeNumber = new int[count];
    for (int bus = 0, node = 0; bus < buses.size(); bus++) {
      for (int number : buses.get(bus).nodes()) {
        nodeBus[node] = bus;
        nodeNumber[node++] = number;
      }
      Arrays.sort(nodeNumber, firstNode[bus], node);
    }
  }

  int count() {
    return count;
  }

  int nodeCount() {
    return nodeBus.length;
  }

  boolean isNode(int variable) {
    return variable >= 0 && variable < nodeBus.length;
  }

  /** The variable of a bus's node; -1 for ground, or if there is no such bus or node. */
  int node(int bus, int number) {
    if (bus >= 0) {
      for (int node = firstNode[bus]; node < firstNode[bus + 1]; node++) {
        if (nodeNumber[node] == number) {
          return node;
        }
      }
    }
    return -1;
  }

  public int node(Terminal terminal, int conductor) {
    return node(network.busIndex(terminal.bus()), terminal.node(conductor));
  }

  /** The variables of all the terminals' conductors, followed by some new ones. */
  int[] of(List<Terminal> terminals, int added) {
    Ints found = new Ints();
    for (Terminal terminal : terminals) {
      int bus = network.busIndex(terminal.bus());
      for (int conductor = 0; conductor < terminal.conductors(); conductor++) {
        found.add(node(bus, terminal.node(conductor)));
      }
    }
    for (int i = 0; i < added; i++) {
      found.add(count++);
    }
    return found.toArray();
  }
}
