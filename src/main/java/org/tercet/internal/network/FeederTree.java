package org.tercet.internal.network;

import java.util.Arrays;
import org.tercet.internal.arrays.Groups;
import org.tercet.internal.arrays.Ints;

/**
 * The buses as a tree that grows from the sources along closed branches, by fewest branches. Buses
 * and branches are indices into the network's lists.
 */
public final class FeederTree {
  private final int[] order;
  private final int supplied;
  private final int[] parent;
  private final int[] parentBranch;
  private final int[] depth;
  private final double[] distanceKm;

  public FeederTree(Network network) {
    int count = network.buses().size();
    parent = new int[count];
    parentBranch = new int[count];
    depth = new int[count];
    distanceKm = new double[count];
    Arrays.fill(parent, -1);
    Arrays.fill(parentBranch, -1);
    Arrays.fill(depth, -1);
    Ints endBus = new Ints();
    Ints endBranch = new Ints();
    for (int branch = 0; branch < network.branches().size(); branch++) {
      for (Terminal terminal : network.branches().get(branch).terminals()) {
        endBus.add(isClosed(terminal) ? network.busIndex(terminal.bus()) : -1);
        endBranch.add(branch);
      }
    }
    Groups ends = new Groups(count, endBus.toArray());
    Ints reached = new Ints();

    for (Source source : network.sources()) {
      grow(network, network.busIndex(source.terminal().bus()), ends, endBranch, reached);
    }
    supplied = reached.size();
    for (int bus = 0; bus < count; bus++) {
      grow(network, bus, ends, endBranch, reached);
    }
    order = reached.toArray();
  }

  /** Adds all that a root reaches, breadth first, unless it was reached before. */
  private void grow(Network network, int root, Groups ends, Ints endBranch, Ints reached) {
    if (depth[root] >= 0) {
      return;
    }
    depth[root] = 0;
    reached.add(root);
    for (int next = reached.size() - 1; next < reached.size(); next++) {
      int bus = reached.get(next);
      for (int i = ends.start[bus]; i < ends.start[bus + 1]; i++) {
        cross(network, bus, endBranch.get(ends.items[i]), reached);
      }
    }
  }

  /** The buses that are reached, each after its parent. */
  public int[] order() {
    return Arrays.copyOf(order, supplied);
  }

  /** The same, followed by the buses of dead islands, each of which has a root of its own. */
  public int[] orderWithIslands() {
    return order.clone();
  }

  /** The next bus towards the source; -1 at a root. */
  public int parent(int bus) {
    return parent[bus];
  }

  /** The branch from the parent; -1 where there is none. */
  public int parentBranch(int bus) {
    return parentBranch[bus];
  }

  /** The number of branches from the root. */
  public int depth(int bus) {
    return depth[bus];
  }

  /** The length of line from the source. */
  public double distanceKm(int bus) {
    return distanceKm[bus];
  }

  private void cross(Network network, int from, int index, Ints reached) {
    Branch branch = network.branches().get(index);
    for (Terminal terminal : branch.terminals()) {
      int bus = network.busIndex(terminal.bus());
      if (depth[bus] < 0 && isClosed(terminal)) {
        parent[bus] = from;
        parentBranch[bus] = index;
        depth[bus] = depth[from] + 1;
        distanceKm[bus] = distanceKm[from] + (branch instanceof Line line ? line.lengthKm() : 0);
        reached.add(bus);
      }
    }
  }

  private static boolean isClosed(Terminal terminal) {
    for (int conductor = 0; conductor < terminal.conductors(); conductor++) {
      if (terminal.node(conductor) != 0 && !terminal.isOpen(conductor)) {
        return true;
      }
    }
    return false;
  }
}
