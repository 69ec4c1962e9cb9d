package org.tercet.internal.job.planning.operation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.job.planning.scenario.OltcOffer;
import org.tercet.internal.limit.OperatingLimit;
import org.tercet.internal.limit.OperatingLimits;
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
  private final List<int[]> tappedNodes = new ArrayList<>();

  /** The voltages that customers see, by period and node, and the moves that gave them. */
  record Served(List<double[]> voltagesPu, int moves) {}

  public Customers(Evaluator evaluator, Optional<OltcOffer> offer, List<String> tappedBuses) {
    this.evaluator = evaluator;
    this.offer = offer;
    Nodes nodes = evaluator.flow().nodes();
    for (String bus : tappedBuses) {
      tappedNodes.add(
          IntStream.rangeClosed(1, 3)
              .map(phase -> nodes.index(bus, phase))
              .filter(node -> node >= 0 && nodes.isEnergised(node))
              .toArray());
    }
  }

  /** Each phase has a tap of its own, and a tap changer wears as its busiest phase does. */
  Served serve(List<FlowSolution> flows) {
    List<double[]> voltagesPu = flows.stream().map(FlowSolution::voltagesPu).toList();
    int moves = 0;
    for (int[] nodes : tappedNodes) {
      moves += Arrays.stream(nodes).map(node -> regulate(voltagesPu, node)).max().orElse(0);
    }
    return new Served(voltagesPu, moves);
  }

  private int regulate(List<double[]> voltagesPu, int node) {
    OltcOffer oltc = offer.orElseThrow();
    int[] positions =
        oltc.positions(
            voltagesPu.stream().mapToDouble(pu -> pu[node]).toArray(), evaluator.study().limits());
    int moves = 0;
    for (int t = 0; t < positions.length; t++) {
      voltagesPu.get(t)[node] /= oltc.ratio(positions[t]);
      moves += Math.abs(positions[t] - positions[(t + 1) % positions.length]);
    }
    return moves;
  }

  /** The sum of squared excesses in one power flow; 0 within limits. */
  double strain(FlowSolution flow) {
    double[] voltagesPu = serve(List.of(flow)).voltagesPu().get(0);
    double strain = 0;
    for (double excess :
        evaluator.operatingLimits().excessesPu(Evaluator.values(flow, voltagesPu))) {
      strain += excess > OperatingLimit.TOLERANCE_PU ? excess * excess : 0;
    }
    return strain;
  }

  /** Reads the limits through a day of the year. */
  public Survey.Played judge(int day, DeviceSchedule schedule, List<FlowSolution> flows) {
    OperatingLimits operatingLimits = evaluator.operatingLimits();
    Served served = serve(flows);
    List<Survey.SurveyedPeriod> periods = new ArrayList<>();
    List<BusViolation> violations = new ArrayList<>();
    for (int t = 0; t < flows.size(); t++) {
      double[] voltagesPu = served.voltagesPu().get(t);
      DoubleSummaryStatistics range =
          Arrays.stream(operatingLimits.watchedNodes())
              .mapToDouble(node -> voltagesPu[node])
              .summaryStatistics();
      periods.add(
          new Survey.SurveyedPeriod(range.getMin(), range.getMax(), flows.get(t).importKw()));
      ToDoubleFunction<Quantity> values = Evaluator.values(flows.get(t), voltagesPu);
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
    if (quantity instanceof Quantity.Current current) {
      return network.branches().get(current.branch()).terminals().get(1).bus();
    }
    return quantity instanceof Quantity.Unbalance unbalance
        ? network.buses().get(unbalance.bus()).name()
        : network.source().terminals().get(0).bus();
  }
}
