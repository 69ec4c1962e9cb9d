package org.tercet.internal.job.capacity.hosting;

import java.util.List;
import java.util.stream.Stream;
import org.tercet.internal.device.Site;
import org.tercet.internal.io.feeder.FeederIndex;
import org.tercet.internal.job.capacity.ProbedFeeder;
import org.tercet.internal.network.Bus;
import org.tercet.internal.powerflow.Port;

/**
 * The ports through which a plant feeds a bus.
 *
 * @param shortCircuitKva of those ports together
 */
record PlantSite(Site site, int[] ports, double shortCircuitKva) {
  /**
   * A wye has no usable way back if its short-circuit power is below this share of a delta's. On a
   * grounded bus the share is a third or more.
   */
  private static final double UNGROUNDED_SHARE = 0.02;

  /** In wye on the bus's live phases, and also in delta if it has several. */
  static List<Site> options(Bus bus, FeederIndex feeder) {
    List<Integer> phases = feeder.live().phases(bus);
    Site wye = Site.wye(bus.name(), phases, feeder.neutrals().of(bus.name()));
    return phases.size() == 1 ? List.of(wye) : List.of(wye, new Site(bus.name(), phases, true));
  }

  static Stream<Port> portsOf(Site site) {
    return site.legs().stream().map(leg -> new Port(site.bus(), leg.from(), leg.to()));
  }

  /** Chooses among a bus's options, whose ports follow each other from the feeder's given one. */
  static PlantSite choose(List<Site> options, ProbedFeeder feeder, int firstPort) {
    PlantSite wye = at(options.get(0), feeder, firstPort);
    if (options.size() == 1) {
      return wye;
    }
    PlantSite delta = at(options.get(1), feeder, firstPort + wye.ports.length);
    return wye.shortCircuitKva < UNGROUNDED_SHARE * delta.shortCircuitKva ? delta : wye;
  }

  private static PlantSite at(Site site, ProbedFeeder feeder, int firstPort) {
    int[] ports = feeder.ports(firstPort, site.legs().size());
    return new PlantSite(site, ports, ports.length * feeder.flow().shortCircuitKva(ports[0]));
  }
}
