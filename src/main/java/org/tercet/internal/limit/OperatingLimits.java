package org.tercet.internal.limit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tercet.internal.arrays.Once;
import org.tercet.internal.io.feeder.Neutrals;
import org.tercet.internal.network.Branch;
import org.tercet.internal.network.Bus;
import org.tercet.internal.network.FeederTree;
import org.tercet.internal.network.Network;
import org.tercet.internal.powerflow.Quantity;
import org.tercet.internal.powerflow.admittance.Nodes;
import org.tercet.internal.powerflow.solve.PowerFlowSolver;
import org.tercet.internal.time.TimeSeries;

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

  private final List<WatchedVoltage> watchedVoltages;
  private final int[] watchedNodes;
  private final int[] threePhaseBuses;

  /** The limits inside the feeder, which are the same in every period. */
  private final List<OperatingLimit> inside;

  /** These follow them, each in a group of its own. */
  private final List<OperatingLimit> atSource;

  /** The scale of a limit on import or export, which may itself be zero. */
  private final double feederKw;

  private final List<Integer> groupStarts;
  private final int[] groups;
  private final Once<Map<Quantity, List<OperatingLimit>>> byQuantity;

  /** A limit that changes with time is at its tightest here; {@link #at} gives a period's own. */
  public OperatingLimits(Limits limits, PowerFlowSolver flow) {
    this.flow = flow;
    this.limits = limits;
    int[] buses = watchedBuses(limits, flow.network());
    watchedVoltages = WatchedVoltage.all(limits, flow);
    watchedNodes = watchedVoltages.stream().mapToInt(WatchedVoltage::node).toArray();
    threePhaseBuses = Arrays.stream(buses).filter(flow.nodes()::isThreePhase).toArray();
    feederKw =
        Math.max(
            100, flow.network().loads().stream().mapToDouble(load -> Math.abs(load.kw())).sum());
    inside = new ArrayList<>();
    groupStarts = new ArrayList<>();
    add(voltage(LimitKind.MIN_VOLTAGE, VoltageLimit::minPu));
    add(voltage(LimitKind.MAX_VOLTAGE, VoltageLimit::maxPu));
    add(unbalance());
    add(ampacity());
    add(neutral(buses));
    add(branchKva());
    atSource = substation(TimeSeries::min);
    IntStream.rangeClosed(inside.size(), count()).forEach(groupStarts::add);
    groups = new int[count()];
    for (int group = 0; group < groupCount(); group++) {
      Arrays.fill(groups, groupStarts.get(group), groupStarts.get(group + 1), group);
    }
    byQuantity =
        new Once<>(
            () -> inside.stream().collect(Collectors.groupingBy(limit -> limit.legs().get(0))));
  }

  private OperatingLimits(OperatingLimits all, int period) {
    flow = all.flow;
    limits = all.limits;
    watchedVoltages = all.watchedVoltages;
    watchedNodes = all.watchedNodes;
    threePhaseBuses = all.threePhaseBuses;
    feederKw = all.feederKw;
    inside = all.inside;
    groupStarts = all.groupStarts;
    groups = all.groups;
    byQuantity = all.byQuantity;
    atSource = substation(series -> series.at(period));
  }

  /** The same limits, in the same order and groups, with the bounds of one period. It is cheap. */
  public OperatingLimits at(int period) {
    return new OperatingLimits(this, period);
  }

  /** Whether another study has these same limits. */
  public boolean fit(Limits others, PowerFlowSolver other) {
    return flow.equals(other) && limits.equals(others);
  }

  public int count() {
    return inside.size() + atSource.size();
  }

  public OperatingLimit get(int limit) {
    return limit < inside.size() ? inside.get(limit) : atSource.get(limit - inside.size());
  }

  /** The limits whose first leg is this quantity. */
  public List<OperatingLimit> on(Quantity quantity) {
    return quantity == Quantity.Total.IMPORT_KW
        ? atSource
        : byQuantity.get().getOrDefault(quantity, List.of());
  }

  public int groupCount() {
    return groupStarts.size() - 1;
  }

  public int group(int limit) {
    return groups[limit];
  }

  /** The voltages that the limits, the voltage term and the reported range measure. */
  public List<WatchedVoltage> watchedVoltages() {
    return watchedVoltages;
  }

  /** The node from which each of those is measured. Not to be changed. */
  public int[] watchedNodes() {
    return watchedNodes;
  }

  /** The buses that have an unbalance and are not exempt. Not to be changed. */
  public int[] threePhaseBuses() {
    return threePhaseBuses;
  }

  public double[] excessesPu(ToDoubleFunction<Quantity> values) {
    double[] excesses = new double[count()];
    for (int limit = 0; limit < excesses.length; limit++) {
      excesses[limit] = get(limit).excessPu(values);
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
      groupStarts.add(inside.size() + first);
    }
    inside.addAll(limit);
  }

  private List<OperatingLimit> voltage(LimitKind kind, ToDoubleFunction<VoltageLimit> boundPu) {
    return watchedVoltages.stream()
        .map(
            each ->
                new OperatingLimit(
                    kind,
                    each.where(),
                    List.of(each.quantity()),
                    1,
                    boundPu.applyAsDouble(each.limit()),
                    1))
        .toList();
  }

  private List<OperatingLimit> neutral(int[] buses) {
    if (Double.isInfinite(limits.maxNeutralPu())) {
      return List.of();
    }
    Nodes nodes = flow.nodes();
    Neutrals neutrals = new Neutrals(flow.network(), nodes);
    List<OperatingLimit> limit = new ArrayList<>();
    for (int bus : buses) {
      if (neutrals.of(bus) > 0) {
        int node = nodes.index(bus, neutrals.of(bus));
        limit.add(
            new OperatingLimit(
                LimitKind.NEUTRAL_VOLTAGE,
                nodes.busName(node) + "." + nodes.number(node),
                List.of(new Quantity.Voltage(node)),
                1,
                limits.maxNeutralPu(),
                1));
      }
    }
    return limit;
  }

  private List<OperatingLimit> branchKva() {
    List<OperatingLimit> limit = new ArrayList<>();
    List<Branch> branches = limits.branchKva().isEmpty() ? List.of() : flow.network().branches();
    for (int b = 0; b < branches.size(); b++) {
      Branch branch = branches.get(b);
      Double kva = limits.branchKva().get(branch.id());
      for (int end = 0; kva != null && end < branch.terminals().size(); end++) {
        String where = branch.id() + (end == 0 ? "" : " at " + branch.terminals().get(end).bus());
        List<Quantity> parts =
            List.of(
                new Quantity.BranchPower(b, end, Quantity.ComplexPart.REAL),
                new Quantity.BranchPower(b, end, Quantity.ComplexPart.IMAGINARY));
        limit.add(new OperatingLimit(LimitKind.BRANCH_KVA, where, parts, 1, kva, kva));
      }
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

  private List<OperatingLimit> substation(ToDoubleFunction<TimeSeries> bound) {
    double kva = bound.applyAsDouble(limits.source().maxKva());
    double exportKw = bound.applyAsDouble(limits.source().maxExportKw());
    double importKw = bound.applyAsDouble(limits.source().maxImportKw());
    List<Quantity> power = List.of(Quantity.Total.IMPORT_KW, Quantity.Total.IMPORT_KVAR);
    List<Quantity> active = List.of(Quantity.Total.IMPORT_KW);
    return Stream.of(
            new OperatingLimit(LimitKind.MAX_KVA, "source", power, 1, kva, Math.max(1, kva)),
            new OperatingLimit(
                LimitKind.MAX_EXPORT, "source", active, -1, exportKw, Math.max(feederKw, exportKw)),
            new OperatingLimit(
                LimitKind.MAX_IMPORT, "source", active, 1, importKw, Math.max(feederKw, importKw)))
        .filter(limit -> Double.isFinite(limit.bound()))
        .toList();
  }

  /** The buses that the source reaches and that are not exempt, neighbours together. */
  static int[] watchedBuses(Limits limits, Network network) {
    return Arrays.stream(depthFirst(network))
        .filter(bus -> !limits.exemptBuses().contains(network.buses().get(bus).name()))
        .toArray();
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
