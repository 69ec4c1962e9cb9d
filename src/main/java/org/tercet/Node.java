package org.tercet;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.input.Spelling;
import org.tercet.internal.network.Bus;
import org.tercet.internal.powerflow.admittance.Nodes;
import org.tercet.internal.powerflow.solve.PowerFlowSolver;

/** One conductor at a bus. */
public final class Node {
  private final String bus;
  private final int number;

  private Node(String bus, int number) {
    this.bus = bus.toLowerCase(Locale.ROOT);
    this.number = number;
  }

  /** The node of a phase "a", "b" or "c", or of a number such as "4" for a neutral. */
  public static Node of(String bus, String phase) {
    String written = phase.toLowerCase(Locale.ROOT);
    if (!written.matches("[abc]|[1-9]\\d{0,8}")) {
      throw Calls.refusal("'" + phase + "' is not a phase: use a, b, c or a node's number");
    }
    int letter = "abc".indexOf(written);
    return new Node(bus, letter >= 0 ? letter + 1 : Integer.parseInt(written));
  }

  static Node at(Nodes nodes, int index) {
    return new Node(nodes.busName(index), nodes.number(index));
  }

  /** In lower case. */
  public String bus() {
    return bus;
  }

  /** "a", "b" or "c" for nodes 1 to 3, and otherwise the node's number. */
  public String phase() {
    return Bus.phaseName(number);
  }

  int number() {
    return number;
  }

  int indexIn(PowerFlowSolver flow) {
    int index = flow.nodes().index(bus, number);
    if (index < 0) {
      String hint =
          flow.network().busIndex(bus) >= 0
              ? ""
              : Spelling.hint(bus, flow.network().buses().stream().map(Bus::name).toList());
      throw Calls.refusal("the feeder has no node " + this + hint);
    }
    return index;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Node node && number == node.number && bus.equals(node.bus);
  }

  @Override
  public int hashCode() {
    return 31 * bus.hashCode() + number;
  }

  /** Such as "675.b". */
  @Override
  public String toString() {
    return bus + "." + phase();
  }
}
