package org.tercet.internal.powerflow;

/** A power flow found no solution. Most often the feeder cannot carry what is asked of it. */
public final class Diverged extends RuntimeException {
  private final String bus;
  private final int node;

  public Diverged(String bus, int node, int iterations) {
    this(
        "the power flow did not converge in "
            + iterations
            + " iterations; the worst node is "
            + bus
            + "."
            + node,
        bus,
        node);
  }

  private Diverged(String message, String bus, int node) {
    super(message);
    this.bus = bus;
    this.node = node;
  }

  /** The only solution found is one at which no network can run. */
  public static Diverged onLowBranch(String bus, int node) {
    return new Diverged(
        "the power flow found only a collapsed solution, in which the voltage at "
            + bus
            + "."
            + node
            + " falls when the source's rises",
        bus,
        node);
  }

  /** The bus whose voltage was furthest from converging. */
  public String bus() {
    return bus;
  }

  /** The number of the worst node on that bus. */
  public int node() {
    return node;
  }
}
