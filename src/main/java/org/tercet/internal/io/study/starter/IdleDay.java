package org.tercet.internal.io.study.starter;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.tercet.internal.network.Bus;
import org.tercet.internal.network.Network;
import org.tercet.internal.network.NetworkBuilder;
import org.tercet.internal.network.Terminal;
import org.tercet.internal.network.Transformer;
import org.tercet.internal.powerflow.OperatingPoint;
import org.tercet.internal.powerflow.solve.FlowSolution;

/**
 * A study's periods with its devices idle.
 *
 * @param minPu over the voltages that its limits watch, like {@code maxPu}
 */
public record IdleDay(double minPu, double maxPu, List<FlowSolution> flows) {
  /** The network with its taps and capacitors where their controls settle in the first period. */
  Network settled(Network network) {
    OperatingPoint point = flows.get(0).point();
    NetworkBuilder builder = network.toBuilder();
    for (int i = 0; i < network.transformers().size(); i++) {
      Transformer transformer = network.transformers().get(i);
      if (point.tap(i) != transformer.tap().position()) {
        builder.replace(transformer.withTap(transformer.tap().withPosition(point.tap(i))));
      }
    }
    for (int i = 0; i < network.capacitors().size(); i++) {
      builder.replace(
          network.capacitors().get(i).withPosition((int) Math.round(point.capacitor(i))));
    }
    return builder.build();
  }

  /** From each live phase of a bus to ground, over all periods. */
  DoubleSummaryStatistics voltagesPu(Bus bus) {
    return flows.stream()
        .flatMapToDouble(
            flow ->
                bus.phases().stream()
                    .mapToDouble(
                        phase ->
                            flow.volts(Terminal.of(bus.name(), phase), 0).abs() / bus.baseVolts()))
        .filter(pu -> pu > 0)
        .summaryStatistics();
  }

  /** What the loads take in the busiest period. */
  double peakLoadKw() {
    return flows.stream()
        .mapToDouble(
            flow ->
                IntStream.range(0, flow.flow().network().loads().size())
                    .mapToDouble(load -> flow.demandKva(load).re())
                    .sum())
        .max()
        .orElse(0);
  }
}
