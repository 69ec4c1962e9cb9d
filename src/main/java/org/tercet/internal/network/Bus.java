package org.tercet.internal.network;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A place where elements meet.
 *
 * @param name in lower case
 * @param baseKv line to line, so a node's base is this over √3; 0 when not yet known
 * @param nodes the node numbers in use, ground left out, in the order of first mention
 */
public record Bus(
    String name, double baseKv, List<Integer> nodes, @Nullable Coordinates coordinates) {
  /** Where to draw the bus, in any unit. */
  public record Coordinates(double x, double y) {}

  public Bus {
    nodes = List.copyOf(nodes);
  }

  /** The node-to-ground voltage that counts as 1 pu. */
  public double baseVolts() {
    return baseKv * 1000 / Math.sqrt(3);
  }

  /** The nodes that are phases a, b or c, ascending. */
  public List<Integer> phases() {
    return nodes.stream().filter(node -> node <= 3).sorted().toList();
  }

  /** "a", "b" or "c" for nodes 1 to 3, and else the number. */
  public static String phaseName(int node) {
    return node >= 1 && node <= 3 ? "abc".substring(node - 1, node) : Integer.toString(node);
  }
}
