package org.tercet.internal.job.capacity.envelope;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.io.feeder.Neutrals;
import org.tercet.internal.job.capacity.IdleForecast;
import org.tercet.internal.job.capacity.ProbedFeeder;
import org.tercet.internal.limit.OperatingLimits;
import org.tercet.internal.network.Load;
import org.tercet.internal.network.Network;
import org.tercet.internal.network.Terminal;
import org.tercet.internal.network.Wiring;
import org.tercet.internal.powerflow.OperatingPoint;
import org.tercet.internal.powerflow.Port;
import org.tercet.internal.powerflow.Quantity;
import org.tercet.internal.powerflow.admittance.Nodes;
import org.tercet.internal.study.EnvelopeQuestion;

/** The feeder with a constant-power port on each leg of each connection. Threads may share it. */
final class ConnectedFeeder {
  final ProbedFeeder feeder;

  /** By connection. */
  final List<int[]> ports = new ArrayList<>();

  final List<Load> loads;

  /** Zero for a connection that lacks supply. */
  final EnvelopeBox caps;

  /** Each quantity that some limit reads, once. */
  final List<Quantity> quantities = new ArrayList<>();

  /** By limit, the places of its one or two legs among the quantities. */
  final int[][] legs;

  private final Set<String> unsupplied = new HashSet<>();
  private final Set<String> names = new HashSet<>();

  ConnectedFeeder(IdleForecast forecast, EnvelopeQuestion question) {
    Network network = forecast.study().network();
    question.connections().forEach(each -> names.add(each.load()));
    loads = network.loads().stream().filter(load -> names.contains(load.name())).toList();
    Neutrals neutrals = new Neutrals(network, Nodes.of(network));
    List<List<Port>> own = loads.stream().map(load -> portsOf(load, neutrals)).toList();
    feeder = new ProbedFeeder(forecast, own.stream().flatMap(List::stream).toList());
    feeder.flow().deadLoads().forEach(load -> unsupplied.add(load.name()));
    double[] capKw = new double[2 * loads.size()];
    int first = 0;
    for (int c = 0; c < loads.size(); c++) {
      ports.add(feeder.ports(first, own.get(c).size()));
      first += own.get(c).size();
      if (!Arrays.stream(ports.get(c)).allMatch(feeder.flow()::isLive)) {
        unsupplied.add(loads.get(c).name());
      }
      if (isSupplied(c)) {
        capKw[c] = question.connections().get(c).maxExportKw();
        capKw[loads.size() + c] = question.connections().get(c).maxImportKw();
      }
    }
    caps = new EnvelopeBox(capKw);
    OperatingLimits limits = feeder.limits(0);
    Map<Quantity, Integer> places = new LinkedHashMap<>();
    legs = new int[limits.count()][];
    for (int limit = 0; limit < legs.length; limit++) {
      legs[limit] =
          limits.get(limit).legs().stream()
              .mapToInt(leg -> places.computeIfAbsent(leg, any -> places.size()))
              .toArray();
    }
    quantities.addAll(places.keySet());
  }

  boolean isSupplied(int connection) {
    return !unsupplied.contains(loads.get(connection).name());
  }

  /** A period with every connection at zero in place of its forecast. */
  OperatingPoint atZero(int period) {
    OperatingPoint point = feeder.point(period);
    List<Load> all = feeder.flow().network().loads();
    double[] shed = new double[all.size()];
    Arrays.setAll(shed, load -> names.contains(all.get(load).name()) ? 1 : point.shed(load));
    return point.withShed(shed);
  }

  /**
   * A load's own legs. A floating star point carries no current, so that load counts as a delta.
   */
  private static List<Port> portsOf(Load load, Neutrals neutrals) {
    Wiring wiring = load.wiring();
    Terminal terminal = wiring.terminal();
    boolean floats =
        wiring.phases() == 3
            && terminal.node(wiring.returnConductor(0)) > 3
            && neutrals.of(wiring.bus()) == 0;
    List<Port> ports = new ArrayList<>();
    for (int leg = 0; leg < wiring.phases(); leg++) {
      int from = terminal.node(leg);
      int to = terminal.node(floats ? (leg + 1) % 3 : wiring.returnConductor(leg));
      if (from == to) {
        throw new BadInput(
            load.place(),
            load.id() + " has both ends of a leg on node " + from + ", so it can have no envelope");
      }
      boolean reversed = from == 0 || (from > 3 && to >= 1 && to <= 3);
      ports.add(reversed ? new Port(wiring.bus(), to, from) : new Port(wiring.bus(), from, to));
    }
    return ports;
  }
}
