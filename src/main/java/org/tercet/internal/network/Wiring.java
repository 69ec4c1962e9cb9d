package org.tercet.internal.network;

import java.util.Arrays;

/**
 * How a load or generator hangs on its bus: one leg for each phase.
 *
 * <p>A wye's terminal has one more conductor than phases, and the last is the neutral. A delta's
 * leg joins a conductor to the next, wrapping round: three conductors for three phases, and one
 * more than phases otherwise.
 *
 * @param legKv the rated voltage across one leg
 */
public record Wiring(Terminal terminal, PhaseConnection connection, int phases, double legKv) {
  /** Legs from the given nodes to ground. */
  public static Wiring wye(String bus, double legKv, int... nodes) {
    return new Wiring(
        Terminal.of(bus, Arrays.copyOf(nodes, nodes.length + 1)),
        PhaseConnection.WYE,
        nodes.length,
        legKv);
  }

  /** One leg between two nodes, or three legs round three. */
  public static Wiring delta(String bus, double legKv, int... nodes) {
    return new Wiring(
        Terminal.of(bus, nodes),
        PhaseConnection.DELTA,
        nodes.length == 2 ? 1 : nodes.length,
        legKv);
  }

  public String bus() {
    return terminal.bus();
  }

  /** The conductor where a leg ends; it starts at the conductor of its own number. */
  public int returnConductor(int leg) {
    return connection == PhaseConnection.WYE
        ? terminal.conductors() - 1
        : (leg + 1) % terminal.conductors();
  }
}
