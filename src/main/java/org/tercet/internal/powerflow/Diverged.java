package org.tercet.internal.powerflow;

/** A power flow found no solution. Most often the feeder cannot carry what is asked of it. */
public final class Diverged extends RuntimeException {
  private final String bus;
  private final int node;

  public Diverged(String bus, int node, int iterations) {
    super(
        "the power flow did not converge in "
            + iterations
            + " iterations; the worst node is "
            + bus
            + "."
            + node);
    this.bus = bus;
    this.node = node;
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
