package org.tercet.powerflow;

import java.util.ArrayList;
import java.util.List;

/** One number of an operating point, or several that move together. */
public sealed interface Control {
  /** One unit of the control injects {@code weight} kW, or kvar, at the port. */
  record Share(int port, double weight) {}

  /** Active power at some ports. */
  record Kw(List<Share> shares) implements Control {
    /** One kW in all, split equally. */
    public static Kw over(int... ports) {
      return new Kw(equalShares(ports));
    }
  }

  /** Reactive power at some ports. */
  record Kvar(List<Share> shares) implements Control {
    /** One kvar in all, split equally. */
    public static Kvar over(int... ports) {
      return new Kvar(equalShares(ports));
    }
  }

  /** A transformer's tap, in steps. */
  record TapPosition(int transformer) implements Control {}

  /** A capacitor's closed steps. */
  record CapacitorPosition(int capacitor) implements Control {}

  /** The per-unit voltage of the main source. */
  record SourcePu() implements Control {}

  /** The fraction of a load that is shed. */
  record Shed(int load) implements Control {}

  private static List<Share> equalShares(int[] ports) {
    List<Share> shares = new ArrayList<>();
    for (int port : ports) {
      shares.add(new Share(port, 1.0 / ports.length));
    }
    return List.copyOf(shares);
  }
}
