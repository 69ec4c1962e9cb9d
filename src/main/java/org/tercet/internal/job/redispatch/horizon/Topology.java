package org.tercet.internal.job.redispatch.horizon;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tercet.internal.device.Device;
import org.tercet.internal.network.Line;
import org.tercet.internal.network.Network;
import org.tercet.internal.network.NetworkBuilder;
import org.tercet.internal.powerflow.admittance.Nodes;
import org.tercet.internal.study.StudyModel;

/**
 * The feeder with its switches as they were reported.
 *
 * @param cutOff the names of the devices, regulators and capacitors that no source reaches now
 */
public record Topology(Network network, Set<String> cutOff) {

  /** Takes, by the id of a line, whether it is closed. */
  static Topology of(
      StudyModel study, List<StepDevice> stepDevices, Map<String, Boolean> switches) {
    if (switches.isEmpty()) {
      return new Topology(study.network(), Set.of());
    }
    NetworkBuilder builder = study.network().toBuilder();
    for (Line line : study.network().lines()) {
      Boolean closed = switches.get(line.id());
      if (closed != null) {
        builder.replace(switched(line, closed));
      }
    }
    Network network = builder.build();
    Nodes nodes = Nodes.of(network);
    Set<String> cutOff = new LinkedHashSet<>();
    for (Device device : study.devices()) {
      if (!hasSupply(nodes, device.site().bus(), device.site().phases())) {
        cutOff.add(device.name());
      }
    }
    for (StepDevice each : stepDevices) {
      each.element(study)
          .map(element -> element.terminals().get(0))
          .filter(terminal -> !hasSupply(nodes, terminal.bus(), terminal.nodes()))
          .ifPresent(dead -> cutOff.add(each.name()));
    }
    return new Topology(network, cutOff);
  }

  /** Whether a line already has all its conductors closed, or all open. */
  public static boolean stands(Line line, boolean closed) {
    return IntStream.range(0, line.from().conductors())
        .allMatch(c -> closed != (line.from().isOpen(c) || line.to().isOpen(c)));
  }

  /** It opens at its first end, as a switch does in OpenDSS. */
  private static Line switched(Line line, boolean closed) {
    Set<Integer> all =
        IntStream.range(0, line.from().conductors()).boxed().collect(Collectors.toSet());
    return closed
        ? line.withEnds(line.from().withOpen(Set.of()), line.to().withOpen(Set.of()))
        : line.withEnds(line.from().withOpen(all), line.to());
  }

  private static boolean hasSupply(Nodes nodes, String bus, List<Integer> numbers) {
    return numbers.stream()
        .filter(number -> number > 0)
        .map(number -> nodes.index(bus, number))
        .allMatch(node -> !nodes.isPhase(node) || nodes.isEnergised(node));
  }
}
