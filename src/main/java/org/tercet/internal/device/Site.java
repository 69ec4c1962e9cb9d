package org.tercet.internal.device;

import java.util.List;
import java.util.stream.Collectors;
import org.tercet.internal.network.Bus;

/**
 * Where a device is connected.
 *
 * @param bus the network's own name for the bus
 * @param phases node numbers in rising order, 1 to 3 for a to c
 * @param delta phase to phase, rather than phase to ground
 */
public record Site(String bus, List<Integer> phases, boolean delta) {
  /** One constant-power element between two nodes of the bus; node 0 is ground. */
  public record Leg(int from, int to) {}

  public Site {
    phases = List.copyOf(phases);
  }

  /** A leg for each phase; in delta ab, bc and ca, or a single leg across two phases. */
  public List<Leg> legs() {
    if (!delta) {
      return phases.stream().map(phase -> new Leg(phase, 0)).toList();
    }
    Leg first = new Leg(phases.get(0), phases.get(1));
    return phases.size() == 2
        ? List.of(first)
        : List.of(
            first, new Leg(phases.get(1), phases.get(2)), new Leg(phases.get(2), phases.get(0)));
  }

  /** Such as "ac". */
  public static String letters(List<Integer> phases) {
    return phases.stream().map(Bus::phaseName).collect(Collectors.joining());
  }

  /** The phase that names each leg. */
  public List<String> legNames() {
    return legs().stream().map(leg -> Bus.phaseName(leg.from())).toList();
  }

  /** Where a device is, as its line of {@code check} begins. */
  public String describe(String name) {
    return name + " at bus " + bus + " (" + letters(phases) + (delta ? ", delta" : "") + "): ";
  }
}
