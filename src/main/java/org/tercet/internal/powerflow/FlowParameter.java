package org.tercet.internal.powerflow;

import java.util.ArrayList;
import java.util.List;

/** One number of an operating point, or several that move together. */
public sealed interface FlowParameter {
  /** One unit of the parameter injects {@code weight} kW, or kvar, at the port. */
  record Share(int port, double weight) {}

  /** Active power at some ports. */
  record Kw(List<Share> shares) implements FlowParameter {
    /** One kW in all, split equally. */
    public static Kw over(int... ports) {
      return new Kw(equalShares(ports));
    }
  }

  /** Reactive power at some ports. */
  record Kvar(List<Share> shares) implements FlowParameter {
    /** One kvar in all, split equally. */
    public static Kvar over(int... ports) {
      return new Kvar(equalShares(ports));
    }
  }

  /** A transformer's tap, in steps. */
  record TapPosition(int transformer) implements FlowParameter {}

  /** A capacitor's closed steps. */
  record CapacitorPosition(int capacitor) implements FlowParameter {}

  /** The per-unit voltage of the main source. */
  record SourcePu() implements FlowParameter {}

  /** The fraction of a load that is shed. */
  record ShedFraction(int load) implements FlowParameter {}

  private static List<Share> equalShares(int[] ports) {
    List<Share> shares = new ArrayList<>();
    for (int port : ports) {
      shares.add(new Share(port, 1.0 / ports.length));
    }
    return List.copyOf(shares);
  }
}
