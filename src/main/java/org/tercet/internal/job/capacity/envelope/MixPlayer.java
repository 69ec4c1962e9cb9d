package org.tercet.internal.job.capacity.envelope;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.tercet.internal.arrays.Once;
import org.tercet.internal.arrays.Vectors;
import org.tercet.internal.job.capacity.Headroom;
import org.tercet.internal.job.capacity.ProbedFeeder;
import org.tercet.internal.limit.OperatingLimit;
import org.tercet.internal.network.Complex;
import org.tercet.internal.powerflow.FlowParameter;
import org.tercet.internal.powerflow.OperatingPoint;
import org.tercet.internal.powerflow.Port;
import org.tercet.internal.powerflow.sensitivity.Linearisation;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.powerflow.solve.PowerFlowSolver;

/** Plays mixes of one period in the exact power flow, with taps and capacitors held. */
final class MixPlayer {
  /** A hundredth of the excess that counts as rounding. */
  private static final double TOLERANCE_PU = 1e-8;

  /** Neighbouring limits share their worst mixes, so the last few are kept. */
  private static final int KEPT_MIXES = 48;

  /** One mix, by what each connection injects. */
  record PlayedMix(
      double[] kw, FlowSolution flow, double[] excessesPu, Once<Linearisation> linearisation) {}

  final ConnectedFeeder connected;
  final Headroom headroom;

  /** Every connection at zero. */
  final PlayedMix zero;

  private final List<FlowParameter.Kw> parameters;
  private final Map<DoubleBuffer, PlayedMix> kept = new LinkedHashMap<>(KEPT_MIXES, 0.75f, true);

  MixPlayer(ConnectedFeeder connected, int period) {
    this.connected = connected;
    parameters = connected.ports.stream().map(FlowParameter.Kw::over).toList();
    FlowSolution base = connected.feeder.flow().solve(connected.atZero(period));
    headroom = new Headroom(connected.feeder.limits(period), period, base, 0);
    zero = measured(new double[parameters.size()], base);
  }

  /** Throws {@code Diverged} if the mix has no power flow. */
  PlayedMix play(double[] kw, PlayedMix near) {
    PlayedMix played = kept.get(DoubleBuffer.wrap(kw));
    if (played == null) {
      played = measured(kw, connected.feeder.flow().solve(point(kw), near.flow(), TOLERANCE_PU));
      kept.put(DoubleBuffer.wrap(kw), played);
      if (kept.size() > KEPT_MIXES) {
        kept.remove(kept.keySet().iterator().next());
      }
    }
    return played;
  }

  /** The same mix once the feeder's own controls have acted on it. */
  PlayedMix withControlsActing(double[] kw) {
    return measured(kw, connected.feeder.controls().settle(point(kw), zero.flow()).solution());
  }

  /** How a limit's excess grows in a mix, in pu for a kW that each connection injects. */
  double[] slopes(PlayedMix at, int index) {
    OperatingLimit limit = headroom.limits().get(index);
    double[] parts = limit.legs().stream().mapToDouble(at.flow()::value).toArray();
    double size = parts.length == 1 ? 0 : Math.hypot(parts[0], parts[1]);
    double[] slopes = new double[parameters.size()];
    for (int leg = 0; leg < parts.length; leg++) {
      double weight = size == 0 ? 1 - leg : parts[leg] / size;
      Vectors.add(
          weight * limit.factor() * limit.perUnit(),
          at.linearisation().get().row(limit.legs().get(leg)),
          slopes);
    }
    return slopes;
  }

  /**
   * The connections of each phase, told by the angle of their voltage, since the node numbers of a
   * service say nothing of it. Those on three phases make a group of their own.
   */
  Collection<List<Integer>> phaseGroups() {
    PowerFlowSolver flow = connected.feeder.flow();
    Map<Long, List<Integer>> groups = new TreeMap<>();
    for (int c = 0; c < parameters.size(); c++) {
      Port port = flow.ports().get(connected.ports.get(c)[0]);
      Complex volts = zero.flow().volts(flow.nodes().index(port.bus(), port.node()));
      if (port.returnNode() > 0) {
        volts = volts.minus(zero.flow().volts(flow.nodes().index(port.bus(), port.returnNode())));
      }
      long sector =
          connected.ports.get(c).length == 3
              ? -1
              : Math.floorMod(Math.round(volts.angleDeg() / 30), 6);
      groups.computeIfAbsent(sector, any -> new ArrayList<>()).add(c);
    }
    return groups.values();
  }

  private OperatingPoint point(double[] kw) {
    return connected.feeder.injecting(zero.flow().point(), connected.ports, kw, 0);
  }

  private PlayedMix measured(double[] kw, FlowSolution flow) {
    return new PlayedMix(
        kw,
        flow,
        headroom.excessesPu(ProbedFeeder.values(flow)),
        new Once<>(() -> new Linearisation(flow, parameters)));
  }
}
