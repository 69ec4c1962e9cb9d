package org.tercet.internal.job.planning.operation;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.job.planning.scenario.OltcOffer;
import org.tercet.internal.limit.OperatingLimit;
import org.tercet.internal.limit.OperatingLimits;
import org.tercet.internal.limit.WatchedVoltage;
import org.tercet.internal.network.Network;
import org.tercet.internal.opf.evaluate.Evaluator;
import org.tercet.internal.powerflow.Quantity;
import org.tercet.internal.powerflow.admittance.Nodes;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.powerflow.solve.PowerFlowSolver;

/** The limits as customers feel them, with tap changers standing before some of them. */
public final class Customers {
  private final Evaluator evaluator;
  private final Optional<OltcOffer> offer;

  /** By tap changer, the voltages behind it. */
  private final List<List<WatchedVoltage>> tapped;

  /** By period, each quantity as customers see it, and the moves that gave them that. */
  record Served(List<ToDoubleFunction<Quantity>> values, int moves) {}

  public Customers(Evaluator evaluator, Optional<OltcOffer> offer, List<String> tappedBuses) {
    this.evaluator = evaluator;
    this.offer = offer;
    Nodes nodes = evaluator.flow().nodes();
    Map<String, List<WatchedVoltage>> byBus =
        tappedBuses.isEmpty()
            ? Map.of()
            : evaluator.operatingLimits().watchedVoltages().stream()
                .collect(Collectors.groupingBy(voltage -> nodes.busName(voltage.node())));
    tapped = tappedBuses.stream().map(bus -> byBus.getOrDefault(bus, List.of())).toList();
  }

  /** Each phase has a tap of its own, and a tap changer wears as its busiest phase does. */
  Served serve(List<FlowSolution> flows) {
    Map<Quantity, int[]> positions = new HashMap<>();
    int moves = 0;
    for (List<WatchedVoltage> voltages : tapped) {
      int most = 0;
      for (WatchedVoltage voltage : voltages) {
        double[] busPu =
            flows.stream().mapToDouble(flow -> flow.value(voltage.quantity())).toArray();
        int[] own = offer.orElseThrow().positions(busPu, voltage.limit());
        positions.put(voltage.quantity(), own);
        most = Math.max(most, moves(own));
      }
      moves += most;
    }
    return new Served(
        IntStream.range(0, flows.size())
            .mapToObj(t -> behindTaps(flows.get(t), t, positions))
            .toList(),
        moves);
  }

  private ToDoubleFunction<Quantity> behindTaps(
      FlowSolution flow, int period, Map<Quantity, int[]> positions) {
    ToDoubleFunction<Quantity> before = Evaluator.values(flow, flow.voltagesPu());
    return positions.isEmpty()
        ? before
        : quantity -> {
          int[] own = positions.get(quantity);
          return before.applyAsDouble(quantity)
              / (own == null ? 1 : offer.orElseThrow().ratio(own[period]));
        };
  }

  /** Of a day that repeats. */
  private static int moves(int[] positions) {
    return IntStream.range(0, positions.length)
        .map(t -> Math.abs(positions[t] - positions[(t + 1) % positions.length]))
        .sum();
  }

  /** The sum of squared excesses in one power flow; 0 within limits. */
  double strain(int period, FlowSolution flow) {
    ToDoubleFunction<Quantity> values = serve(List.of(flow)).values().get(0);
    double strain = 0;
    for (double excess : evaluator.operatingLimits().at(period).excessesPu(values)) {
      strain += excess > OperatingLimit.TOLERANCE_PU ? excess * excess : 0;
    }
    return strain;
  }

  /** Reads the limits through a day of the year. */
  public Survey.Played judge(int day, DeviceSchedule schedule, List<FlowSolution> flows) {
    Served served = serve(flows);
    List<Survey.SurveyedPeriod> periods = new ArrayList<>();
    List<BusViolation> violations = new ArrayList<>();
    for (int t = 0; t < flows.size(); t++) {
      OperatingLimits operatingLimits = evaluator.operatingLimits().at(t);
      ToDoubleFunction<Quantity> values = served.values().get(t);
      DoubleSummaryStatistics range =
          operatingLimits.watchedVoltages().stream()
              .mapToDouble(voltage -> values.applyAsDouble(voltage.quantity()))
              .summaryStatistics();
      periods.add(
          new Survey.SurveyedPeriod(range.getMin(), range.getMax(), flows.get(t).importKw()));

      double[] excesses = operatingLimits.excessesPu(values);
      Map<List<Object>, BusViolation> worst = new LinkedHashMap<>();
      for (int g = 0; g < excesses.length; g++) {
        if (excesses[g] > OperatingLimit.TOLERANCE_PU) {
          OperatingLimit limit = operatingLimits.get(g);
          String bus = busOf(limit, evaluator.flow());
          worst.merge(
              List.of(bus, limit.kind()),
              new BusViolation(bus, excesses[g], limit.reading(day * flows.size() + t, values)),
              (one, other) -> other.excessPu() > one.excessPu() + 1e-9 ? other : one);
        }
      }
      violations.addAll(worst.values());
    }
    return new Survey.Played(day, schedule, periods, violations);
  }

  /** Where storage is nearest to a limit: for a branch, that is its second terminal. */
  static String busOf(OperatingLimit limit, PowerFlowSolver flow) {
    Quantity quantity = limit.legs().get(0);
    Network network = flow.network();
    if (quantity instanceof Quantity.Voltage voltage) {
      return flow.nodes().busName(voltage.node());
    }
    if (quantity instanceof Quantity.VoltageAcross across) {
      return flow.nodes().busName(across.node());
    }
    if (quantity instanceof Quantity.BranchPower power) {
      return network.branches().get(power.branch()).terminals().get(1).bus();
    }
    if (quantity instanceof Quantity.Current current) {
      return network.branches().get(current.branch()).terminals().get(1).bus();
    }
    return quantity instanceof Quantity.Unbalance unbalance
        ? network.buses().get(unbalance.bus()).name()
        : network.source().terminals().get(0).bus();
  }
}
