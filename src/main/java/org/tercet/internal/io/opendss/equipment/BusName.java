package org.tercet.internal.io.opendss.equipment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.tercet.internal.io.opendss.library.LineImpedance;
import org.tercet.internal.io.opendss.script.Value;
import org.tercet.internal.network.Terminal;

/** A bus with the nodes written after it, such as 671.1.2. */
record BusName(String bus, List<Integer> nodes) {
  private static final int MAX_NODE = 1_000_000;

  static BusName of(Value value) {
    String text = value.lower();
    int dot = text.indexOf('.');
    String bus = (dot < 0 ? text : text.substring(0, dot)).strip();
    if (bus.isEmpty()) {
      throw value.bad("has no bus name");
    }
    List<Integer> nodes = new ArrayList<>(4);
    while (dot >= 0 && dot < text.length() - 1) {
      int next = text.indexOf('.', dot + 1);
      nodes.add(node(text.substring(dot + 1, next < 0 ? text.length() : next).strip(), value));
      dot = next;
    }
    return new BusName(bus, nodes);
  }

  private static int node(String digits, Value value) {
    int node = digits.isEmpty() ? -1 : 0;
    for (int i = 0; i < digits.length() && node >= 0; i++) {
      int digit = digits.charAt(i) - '0';
      node = digit < 0 || digit > 9 || node > MAX_NODE ? -1 : 10 * node + digit;
    }
    if (node < 0) {
      throw value.bad("must have a node number after each dot");
    }
    return node;
  }

  /** The same bus with every conductor on ground. */
  BusName grounded() {
    return new BusName(bus, Collections.nCopies(LineImpedance.MAX_CONDUCTORS, 0));
  }

  /**
   * Where no node is written, a phase takes its own number and any other conductor takes ground.
   */
  Terminal terminal(int phases, int conductors) {
    int[] numbers = new int[conductors];
    for (int i = 0; i < conductors; i++) {
      numbers[i] = i < nodes.size() ? nodes.get(i) : i < phases ? i + 1 : 0;
    }
    return Terminal.of(bus, numbers);
  }
}
