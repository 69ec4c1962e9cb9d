package org.tercet.internal.device;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.tercet.internal.network.Bus;
import org.tercet.internal.network.Wiring;

/**
 * Where a device is connected.
 *
 * @param bus the network's own name for the bus
 * @param phases node numbers in rising order, 1 to 3 for a to c
 * @param legs each starts on a phase of its own
 */
public record Site(String bus, List<Integer> phases, List<Leg> legs) {
  /** One constant-power element between two nodes of the bus; node 0 is ground. */
  public record Leg(int from, int to) {
    /** Whether it ends on a phase, rather than on a neutral or ground. */
    public boolean isBetweenPhases() {
      return Site.isPhase(to);
    }
  }

  public Site {
    phases = List.copyOf(phases);
    legs = List.copyOf(legs);
  }

  /** In delta, or else from each phase to ground. */
  public Site(String bus, List<Integer> phases, boolean delta) {
    this(bus, phases, delta ? deltaLegs(phases) : wyeLegs(phases, 0));
  }

  /** A leg from each phase to one node: a neutral, or 0 for ground. */
  public static Site wye(String bus, List<Integer> phases, int returnNode) {
    return new Site(bus, phases, wyeLegs(phases, returnNode));
  }

  /** On the terminals of a feeder's element. It has no legs if the element is on no phase. */
  static Site of(Wiring wiring) {
    Set<Integer> phases = new TreeSet<>();
    List<Leg> legs = new ArrayList<>();
    for (int leg = 0; leg < wiring.phases(); leg++) {
      int from = wiring.terminal().node(leg);
      int to = wiring.terminal().node(wiring.returnConductor(leg));
      Leg own = isPhase(from) ? new Leg(from, to) : new Leg(to, from);
      if (isPhase(own.from()) && from != to && !legs.contains(own)) {
        legs.add(own);
        phases.add(own.from());
        phases.add(own.isBetweenPhases() ? own.to() : own.from());
      }
    }
    legs.sort(Comparator.comparingInt(Leg::from));
    Site site = new Site(wiring.bus(), List.copyOf(phases), legs);
    // A whole delta is the same whichever way round the feeder wrote it.
    boolean wholeDelta = site.delta() && legs.size() >= deltaLegs(site.phases()).size();
    return wholeDelta ? new Site(site.bus(), site.phases(), true) : site;
  }

  /** Whether it is connected phase to phase. */
  public boolean delta() {
    return !legs.isEmpty() && legs.get(0).isBetweenPhases();
  }

  /** The neutral on which a wye ends; 0 for ground, and in delta. */
  public int neutral() {
    return legs.isEmpty() || delta() ? 0 : legs.get(0).to();
  }

  private static boolean isPhase(int node) {
    return node >= 1 && node <= 3;
  }

  private static List<Leg> wyeLegs(List<Integer> phases, int returnNode) {
    return phases.stream().map(phase -> new Leg(phase, returnNode)).toList();
  }

  /** Across ab, bc and ca, or a single leg across two phases. */
  private static List<Leg> deltaLegs(List<Integer> phases) {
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
    return legs.stream().map(leg -> Bus.phaseName(leg.from())).toList();
  }

  /** Where a device is, as its line of {@code check} begins. */
  public String describe(String name) {
    String connection = delta() ? ", delta" : neutral() > 0 ? ", to the neutral" : "";
    return name + " at bus " + bus + " (" + letters(phases) + connection + "): ";
  }
}
