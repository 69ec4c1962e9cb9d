package org.tercet.internal.io.study.starter;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.tercet.internal.input.Numbers;
import org.tercet.internal.input.tree.TreeWriter;
import org.tercet.internal.io.feeder.FeederIndex;
import org.tercet.internal.network.Bus;
import org.tercet.internal.network.Network;
import org.tercet.internal.powerflow.Port;
import org.tercet.internal.powerflow.solve.PowerFlowSolver;
import org.tercet.internal.text.Text;

/**
 * Where the example devices go, and how large they are.
 *
 * @param delta whether the bus has no path to ground
 */
record ExampleSite(String bus, boolean delta, double kw) {
  /** Large enough to show in the feeder's totals. */
  private static final double SHARE_OF_LOAD = 0.1;

  /** Where the main level is that of the services and takes less, the next one is tried. */
  private static final double LEAST_SHARE_OF_LOAD = 0.02;

  private static final int LEVELS_TRIED = 3;

  /** Small enough to move the bus's voltage by about 2% at most. */
  private static final double SHARE_OF_SHORT_CIRCUIT = 0.02;

  /** A phase that is this much weaker to ground than to the next has no path to ground. */
  private static final double UNGROUNDED = 0.01;

  /**
   * The bus of lowest voltage, where a device helps most, among those with the most phases at the
   * feeder's main voltage level; one with load, if there is any. Empty if the feeder has no load,
   * or no bus but the source's.
   */
  static Optional<ExampleSite> find(FeederIndex feeder, IdleDay idle) {
    Network network = feeder.network();
    List<Bus> buses =
        network.buses().stream()
            .filter(bus -> !bus.name().equals(network.source().terminal().bus()))
            .filter(
                bus -> !bus.phases().isEmpty() && feeder.live().phases(bus).equals(bus.phases()))
            .toList();
    int mostPhases = buses.stream().mapToInt(bus -> bus.phases().size()).max().orElse(0);
    Map<Double, List<Bus>> byLevel =
        buses.stream()
            .filter(bus -> bus.phases().size() == mostPhases)
            .collect(Collectors.groupingBy(Bus::baseKv, TreeMap::new, Collectors.toList()));
    Set<String> loaded =
        network.loads().stream().map(load -> load.wiring().bus()).collect(Collectors.toSet());
    Comparator<Bus> bestFirst =
        Comparator.comparing((Bus bus) -> !loaded.contains(bus.name()))
            .thenComparingDouble(bus -> idle.voltagesPu(bus).getAverage());
    double loadKw = idle.peakLoadKw();
    List<ExampleSite> sites =
        byLevel.values().stream()
            .sorted(Comparator.comparingInt(level -> -level.size()))
            .limit(LEVELS_TRIED)
            .flatMap(level -> sized(network, Collections.min(level, bestFirst), loadKw).stream())
            .toList();
    return sites.stream()
        .filter(site -> site.kw() >= LEAST_SHARE_OF_LOAD * loadKw)
        .findFirst()
        .or(() -> sites.stream().findFirst());
  }

  private static Optional<ExampleSite> sized(Network network, Bus bus, double loadKw) {
    List<Integer> phases = bus.phases();
    int other = phases.size() > 1 ? phases.get(1) : 0;
    PowerFlowSolver flow =
        PowerFlowSolver.compile(
            network,
            List.of(
                new Port(bus.name(), phases.get(0), 0),
                new Port(bus.name(), phases.get(0), other)));
    boolean delta = flow.shortCircuitKva(0) < UNGROUNDED * flow.shortCircuitKva(1);
    double shortCircuitKva = phases.size() * flow.shortCircuitKva(delta ? 1 : 0);
    double kw = Math.min(SHARE_OF_LOAD * loadKw, SHARE_OF_SHORT_CIRCUIT * shortCircuitKva);
    return kw > 0
        ? Optional.of(new ExampleSite(bus.name(), delta, Numbers.parse(Text.rounded(kw, 1))))
        : Optional.empty();
  }

  List<String> battery() {
    return List.of(
        "# EXAMPLE: this battery is not on the feeder. Change it to your own, or delete it.",
        "storage:",
        "  - {name: example-battery, "
            + keys()
            + ", capacity_kwh: "
            + Numbers.text(4 * kw)
            + ", efficiency: 0.95}",
        "");
  }

  List<String> solar() {
    return List.of(
        "# EXAMPLE: this solar array is not on the feeder. Change it to your own, or delete it.",
        "renewables:",
        "  - {name: example-solar, " + keys() + ", available: sun, curtailable: true}",
        "");
  }

  private String keys() {
    return "bus: "
        + TreeWriter.scalar(bus)
        + (delta ? ", connection: delta" : "")
        + ", max_kw: "
        + Numbers.text(kw);
  }
}
