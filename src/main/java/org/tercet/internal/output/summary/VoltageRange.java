package org.tercet.internal.output.summary;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.tercet.internal.limit.Limits;
import org.tercet.internal.limit.WatchedVoltage;
import org.tercet.internal.powerflow.solve.FlowSolution;

/** The lowest and highest voltage as the limits measure it, at the buses that are not exempt. */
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
  public static List<VoltageRange> byPeriod(List<FlowSolution> flows, Limits limits) {
    List<WatchedVoltage> own = WatchedVoltage.all(limits, flows.get(0).flow());
    List<WatchedVoltage> watched =
        own.isEmpty() ? WatchedVoltage.all(Limits.STANDARD, flows.get(0).flow()) : own;
    // In the order of the nodes, so that of equal voltages the first in the files is named.
    List<WatchedVoltage> ordered =
        watched.stream().sorted(Comparator.comparingInt(WatchedVoltage::node)).toList();
    return IntStream.range(0, flows.size()).mapToObj(t -> in(flows.get(t), t, ordered)).toList();
  }

  private static VoltageRange in(FlowSolution flow, int period, List<WatchedVoltage> watched) {
    Extreme low = new Extreme(Double.POSITIVE_INFINITY, "", period);
    Extreme high = new Extreme(0, "no node", period);
    for (WatchedVoltage voltage : watched) {
      double pu = flow.value(voltage.quantity());
      low = pu < low.pu ? new Extreme(pu, voltage.where(), period) : low;
      high = pu > high.pu ? new Extreme(pu, voltage.where(), period) : high;
    }
    return new VoltageRange(watched.isEmpty() ? high : low, high);
  }
}
