package org.tercet.internal.job.capacity.hosting;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.tercet.internal.device.Site;
import org.tercet.internal.job.capacity.Headroom;
import org.tercet.internal.job.capacity.ProbedFeeder;
import org.tercet.internal.job.capacity.StoppingLimit;
import org.tercet.internal.limit.OperatingLimits;
import org.tercet.internal.limit.WatchedVoltage;
import org.tercet.internal.powerflow.OperatingPoint;
import org.tercet.internal.powerflow.Quantity;
import org.tercet.internal.powerflow.control.Settled;
import org.tercet.internal.powerflow.solve.FlowSolution;

/**
 * A plant at one site in one period: its power flows, and what they do to the limits. The limits
 * are the network's, followed by the change of each watched voltage when the plant trips.
 */
final class Plant {
  /** A thousandth of the least room that a broken limit has by default. */
  private static final double TOLERANCE_PU = 1e-7;

  /**
   * The plant at one size.
   *
   * @param tripped the power flow with the same taps and capacitors and no plant, if a limit needs
   *     it
   */
  record PlantProbe(double kw, FlowSolution flow, FlowSolution tripped, double[] excessesPu) {
    boolean holds() {
      int worst = Headroom.worst(excessesPu);
      return worst < 0 || excessesPu[worst] <= 0;
    }
  }

  final HostingPeriod state;
  final PlantSite site;
  private final int siteIndex;
  private final PlantKind kind;
  private final List<WatchedVoltage> tripVoltages;

  Plant(HostingPeriod state, int siteIndex, PlantKind kind) {
    this.state = state;
    this.siteIndex = siteIndex;
    this.kind = kind;
    site = state.sites.get(siteIndex);
    tripVoltages =
        Double.isFinite(state.question.voltageChangePercent())
            ? state.headroom.limits().watchedVoltages()
            : List.of();
  }

  PlantProbe atZero() {
    return probe(0, state.base, state.base);
  }

  /** What so many kW change, to first order. */
  ToDoubleFunction<Quantity> changes(double kw) {
    return state.changes(siteIndex, kind.sign * kw);
  }

  /** The excesses after such changes. */
  double[] predictedPu(ToDoubleFunction<Quantity> changes) {
    ToDoubleFunction<Quantity> base = ProbedFeeder.values(state.base);
    return excessesPu(
        quantity -> base.applyAsDouble(quantity) + changes.applyAsDouble(quantity), state.base);
  }

  /** With taps and capacitors as in another probe. Throws {@code Diverged}. */
  PlantProbe held(double kw, PlantProbe like) {
    return probe(
        kw,
        state.feeder.flow().solve(sized(like.flow().point(), kw), like.flow(), TOLERANCE_PU),
        like.tripped());
  }

  /** Lets the controls act, from their positions in a point. Throws {@code Diverged}. */
  Settled settle(double kw, OperatingPoint from, FlowSolution near) {
    return state.feeder.controls().settle(sized(from, kw), near, TOLERANCE_PU);
  }

  /** Throws {@code Diverged} if the feeder would have no power flow after a trip. */
  PlantProbe settled(double kw, Settled settled) {
    FlowSolution flow = settled.solution();
    return probe(
        kw,
        flow,
        tripVoltages.isEmpty()
            ? state.base
            : state.feeder.flow().solve(sized(flow.point(), 0), state.base, TOLERANCE_PU));
  }

  StoppingLimit name(int limit) {
    OperatingLimits limits = state.headroom.limits();
    return limit < limits.count()
        ? StoppingLimit.of(limits.get(limit))
        : new StoppingLimit("voltage_change", tripVoltages.get(limit - limits.count()).where());
  }

  StoppingLimit worstOf(PlantProbe probe) {
    return name(Headroom.worst(probe.excessesPu()));
  }

  HostedPlant hosted(double kw, StoppingLimit stop) {
    return new HostedPlant(
        site.site().bus(), Site.letters(site.site().phases()), kind, kw, stop, state.period);
  }

  private OperatingPoint sized(OperatingPoint point, double kw) {
    return state.feeder.injecting(
        point, List.of(site.ports()), new double[] {kind.sign * kw}, state.question.kvarPerKw());
  }

  private PlantProbe probe(double kw, FlowSolution flow, FlowSolution tripped) {
    return new PlantProbe(kw, flow, tripped, excessesPu(ProbedFeeder.values(flow), tripped));
  }

  private double[] excessesPu(ToDoubleFunction<Quantity> values, FlowSolution tripped) {
    double[] ofNetwork = state.headroom.excessesPu(values);
    if (tripVoltages.isEmpty()) {
      return ofNetwork;
    }
    double[] all = Arrays.copyOf(ofNetwork, ofNetwork.length + tripVoltages.size());
    for (int v = 0; v < tripVoltages.size(); v++) {
      Quantity voltage = tripVoltages.get(v).quantity();
      all[ofNetwork.length + v] =
          Math.abs(values.applyAsDouble(voltage) - tripped.value(voltage))
              - state.question.voltageChangePercent() / 100;
    }
    return all;
  }
}
