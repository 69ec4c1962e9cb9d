package org.tercet.internal.output.summary;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.tercet.internal.network.Bus;
import org.tercet.internal.powerflow.admittance.Nodes;
import org.tercet.internal.powerflow.solve.FlowSolution;

/** The lowest and highest voltage at the energised phase nodes of buses that are not exempt. */
public record VoltageRange(Extreme lowest, Extreme highest) {
  /** One voltage, at a node such as "675.b" and in a period that counts from 0. */
  public record Extreme(double pu, String node, int period) {}

  /** The same in a study that starts some periods earlier. */
  public VoltageRange later(int periods) {
    return new VoltageRange(
        new Extreme(lowest.pu, lowest.node, lowest.period + periods),
        new Extreme(highest.pu, highest.node, highest.period + periods));
  }

  public static VoltageRange over(List<VoltageRange> periods) {
    Extreme lowest = periods.get(0).lowest;
    Extreme highest = periods.get(0).highest;
    for (VoltageRange period : periods) {
      lowest = period.lowest.pu < lowest.pu ? period.lowest : lowest;
      highest = period.highest.pu > highest.pu ? period.highest : highest;
    }
    return new VoltageRange(lowest, highest);
  }

  /** With every bus exempt there is still a range to report, so none is. */
  public static List<VoltageRange> byPeriod(List<FlowSolution> flows, Set<String> exemptBuses) {
    Nodes nodes = flows.get(0).flow().nodes();
    int[] watched =
        IntStream.range(0, nodes.count())
            .filter(n -> nodes.isPhase(n) && nodes.isEnergised(n))
            .filter(n -> !exemptBuses.contains(nodes.busName(n)))
            .toArray();
    if (watched.length == 0 && !exemptBuses.isEmpty()) {
      return byPeriod(flows, Set.of());
    }
    return IntStream.range(0, flows.size()).mapToObj(t -> in(flows.get(t), t, watched)).toList();
  }

  private static VoltageRange in(FlowSolution flow, int period, int[] watched) {
    double[] pu = flow.voltagesPu();
    int low = watched.length > 0 ? watched[0] : 0;
    int high = low;
    for (int node : watched) {
      low = pu[node] < pu[low] ? node : low;
      high = pu[node] > pu[high] ? node : high;
    }
    return new VoltageRange(extreme(flow, period, low), extreme(flow, period, high));
  }

  private static Extreme extreme(FlowSolution flow, int period, int node) {
    Nodes nodes = flow.flow().nodes();
    String name = nodes.busName(node) + "." + Bus.phaseName(nodes.number(node));
    return new Extreme(flow.voltagePu(node), name, period);
  }
}
