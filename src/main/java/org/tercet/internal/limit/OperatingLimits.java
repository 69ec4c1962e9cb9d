package org.tercet.internal.limit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tercet.internal.arrays.Once;
import org.tercet.internal.network.Branch;
import org.tercet.internal.network.Bus;
import org.tercet.internal.network.FeederTree;
import org.tercet.internal.network.Network;
import org.tercet.internal.powerflow.Quantity;
import org.tercet.internal.powerflow.admittance.Nodes;
import org.tercet.internal.powerflow.solve.PowerFlowSolver;

/**
 * Every limit of a study's network, place by place and in groups. A period's violation is its worst
 * excess, plus a small share of the worst in each group, so that one limit which cannot be met is
 * no excuse for breaking others. A group is one limit on a small feeder, and a stretch of
 * neighbours on a large one, so that a few rows of the subproblem can stand for thousands of nodes.
 */
public final class OperatingLimits {
  /** What each group's excess adds to the violation. */
  public static final double GROUP_SHARE = 0.05;

  private static final int MOST_GROUPS_A_LIMIT = 300;

  private final PowerFlowSolver flow;
  private final Limits limits;

  private final int[] watchedNodes;
  private final int[] threePhaseBuses;
  private final List<OperatingLimit> all = new ArrayList<>();
  private final List<Integer> groupStarts = new ArrayList<>();
  private final int[] groups;
  private final Once<Map<Quantity, List<OperatingLimit>>> byQuantity =
      new Once<>(() -> all.stream().collect(Collectors.groupingBy(limit -> limit.legs().get(0))));

  public OperatingLimits(Limits limits, PowerFlowSolver flow) {
    this.flow = flow;
    this.limits = limits;
    Network network = flow.network();
    Nodes nodes = flow.nodes();
    int[] buses =
        Arrays.stream(depthFirst(network))
            .filter(bus -> !limits.exemptBuses().contains(network.buses().get(bus).name()))
            .toArray();
    watchedNodes =
        IntStream.rangeClosed(1, 3)
            .flatMap(phase -> Arrays.stream(buses).map(bus -> nodes.index(bus, phase)))
            .filter(node -> node >= 0 && nodes.isEnergised(node))
            .toArray();
    threePhaseBuses = Arrays.stream(buses).filter(nodes::isThreePhase).toArray();
    add(voltage(LimitKind.MIN_VOLTAGE, limits.minVoltagePu()));
    add(voltage(LimitKind.MAX_VOLTAGE, limits.maxVoltagePu()));
    add(unbalance());
    add(ampacity());
    add(substation());
    groupStarts.add(all.size());
    groups = new int[all.size()];
    for (int group = 0; group < groupCount(); group++) {
      Arrays.fill(groups, groupStarts.get(group), groupStarts.get(group + 1), group);
    }
  }

  /** Whether another study has these same limits. */
  public boolean fit(Limits others, PowerFlowSolver other) {
    return flow.equals(other) && limits.equals(others);
  }

  public int count() {
    return all.size();
  }

  public OperatingLimit get(int limit) {
    return all.get(limit);
  }

  /** The limits whose first leg is this quantity. */
  public List<OperatingLimit> on(Quantity quantity) {
    return byQuantity.get().getOrDefault(quantity, List.of());
  }

  public int groupCount() {
    return groupStarts.size() - 1;
  }

  public int group(int limit) {
    return groups[limit];
  }

  /** The energised phase nodes of the buses that are not exempt. Not to be changed. */
  public int[] watchedNodes() {
    return watchedNodes;
  }

  /** The buses that have an unbalance and are not exempt. Not to be changed. */
  public int[] threePhaseBuses() {
    return threePhaseBuses;
  }

  public double[] excessesPu(ToDoubleFunction<Quantity> values) {
    double[] excesses = new double[all.size()];
    for (int limit = 0; limit < excesses.length; limit++) {
      excesses[limit] = all.get(limit).excessPu(values);
    }
    return excesses;
  }

  /** For each group, the limit with the greatest excess. */
  public int[] worstOfGroups(double[] excessesPu) {
    int[] worst = new int[groupCount()];
    Arrays.fill(worst, -1);
    for (int limit = 0; limit < excessesPu.length; limit++) {
      int group = groups[limit];
      if (worst[group] < 0 || excessesPu[limit] > excessesPu[worst[group]]) {
        worst[group] = limit;
      }
    }
    return worst;
  }

  private void add(List<OperatingLimit> limit) {
    int size = (limit.size() + MOST_GROUPS_A_LIMIT - 1) / MOST_GROUPS_A_LIMIT;
    for (int first = 0; first < limit.size(); first += size) {
      groupStarts.add(all.size() + first);
    }
    all.addAll(limit);
  }

  private List<OperatingLimit> voltage(LimitKind kind, double boundPu) {
    List<OperatingLimit> limit = new ArrayList<>();
    for (int node : watchedNodes) {
      String where = flow.nodes().busName(node) + "." + Bus.phaseName(flow.nodes().number(node));
      limit.add(
          new OperatingLimit(kind, where, List.of(new Quantity.Voltage(node)), 1, boundPu, 1));
    }
    return limit;
  }

  private List<OperatingLimit> unbalance() {
    List<OperatingLimit> limit = new ArrayList<>();
    for (int bus : Double.isFinite(limits.maxUnbalancePercent()) ? threePhaseBuses : new int[0]) {
      List<Quantity> parts =
          List.of(
              new Quantity.Unbalance(bus, Quantity.ComplexPart.REAL),
              new Quantity.Unbalance(bus, Quantity.ComplexPart.IMAGINARY));
      String where = flow.network().buses().get(bus).name();
      limit.add(
          new OperatingLimit(
              LimitKind.UNBALANCE, where, parts, 100, limits.maxUnbalancePercent(), 100));
    }
    return limit;
  }

  private List<OperatingLimit> ampacity() {
    List<OperatingLimit> limit = new ArrayList<>();
    List<Branch> branches = limits.ampacityAmps().isEmpty() ? List.of() : flow.network().branches();
    for (int b = 0; b < branches.size(); b++) {
      Branch branch = branches.get(b);
      Double amps = limits.ampacityAmps().get(branch.id());
      for (int c = 0; amps != null && c < branch.ratedConductors(); c++) {
        String where = branch.id() + "." + Bus.phaseName(branch.terminals().get(0).node(c));
        List<Quantity> parts =
            List.of(
                new Quantity.Current(b, 0, c, Quantity.ComplexPart.REAL),
                new Quantity.Current(b, 0, c, Quantity.ComplexPart.IMAGINARY));
        limit.add(new OperatingLimit(LimitKind.AMPACITY, where, parts, 1, amps, amps));
      }
    }
    return limit;
  }

  private List<OperatingLimit> substation() {
    List<OperatingLimit> limit = new ArrayList<>();
    if (Double.isFinite(limits.maxKva())) {
      List<Quantity> power = List.of(Quantity.Total.IMPORT_KW, Quantity.Total.IMPORT_KVAR);
      limit.add(
          new OperatingLimit(
              LimitKind.MAX_KVA,
              "source",
              power,
              1,
              limits.maxKva(),
              Math.max(1, limits.maxKva())));
    }
    if (Double.isFinite(limits.maxExportKw())) {
      // No export at all is a common limit, so the feeder's size gives the scale.
      double loadKw =
          flow.network().loads().stream().mapToDouble(load -> Math.abs(load.kw())).sum();
      double baseKw = Math.max(100, Math.max(loadKw, limits.maxExportKw()));
      limit.add(
          new OperatingLimit(
              LimitKind.MAX_EXPORT,
              "source",
              List.of(Quantity.Total.IMPORT_KW),
              -1,
              limits.maxExportKw(),
              baseKw));
    }
    return limit;
  }

  /** The buses that the source reaches, each followed by all that hang from it. */
  private static int[] depthFirst(Network network) {
    FeederTree tree = new FeederTree(network);
    int[] order = tree.order();
    int[] below = new int[network.buses().size()];
    for (int i = order.length - 1; i >= 0; i--) {
      if (tree.parent(order[i]) >= 0) {
        below[tree.parent(order[i])] += below[order[i]] + 1;
      }
    }
    int[] walk = new int[order.length];
    int[] nextFree = new int[below.length + 1];
    for (int bus : order) {
      int place = nextFree[tree.parent(bus) + 1];
      walk[place] = bus;
      nextFree[tree.parent(bus) + 1] += below[bus] + 1;
      nextFree[bus + 1] = place + 1;
    }
    return walk;
  }
}
