package org.tercet;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tercet.internal.network.Branch;
import org.tercet.internal.network.Bus;
import org.tercet.internal.output.FlowReport;
import org.tercet.internal.output.folder.ResultFolder;
import org.tercet.internal.powerflow.admittance.Nodes;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.result.SwitchPosition;

/**
 * The exact state of a feeder in each period. A feeder on its own has the one period 1. Asking for
 * a period or node that is not there throws {@link InputException}.
 */
public final class PowerFlow extends Reported {
  private final FlowReport report;
  private final List<String> warnings;

  PowerFlow(FlowReport report, List<String> warnings) {
    this(report.withNotes(warnings), warnings, List.of());
  }

  PowerFlow(FlowReport report, List<String> warnings, Collection<Path> inputs) {
    super(report, 0, inputs);
    this.report = report;
    this.warnings = List.copyOf(warnings);
  }

  /** Throws {@link InputException} now if {@link #write} would refuse the folder later. */
  public static void checkFolder(Path folder) {
    checkFolder(folder, List.of());
  }

  /** The same for {@link #write(Path, List)}. */
  public static void checkFolder(Path folder, List<String> files) {
    Calls.run(() -> new ResultFolder(folder, List.of(), files).check(FlowReport.FILE_NAMES));
  }

  /** The number of periods. */
  public int periods() {
    return report.flows().size();
  }

  /** Every node but ground, dead ones included. */
  public List<Node> nodes() {
    Nodes nodes = flow(1).flow().nodes();
    return IntStream.range(0, nodes.count()).mapToObj(n -> Node.at(nodes, n)).toList();
  }

  /** The magnitude of a node's voltage to ground. */
  public double voltagePu(int period, Node node) {
    return flow(period).voltagePu(index(node));
  }

  /** The magnitudes at all {@link #nodes}, in their order. */
  public double[] voltagesPu(int period) {
    return flow(period).voltagesPu().clone();
  }

  /** The angle of a node's voltage. */
  public double angleDeg(int period, Node node) {
    return flow(period).volts(index(node)).angleDeg();
  }

  /** The lowest over all periods, at the energised phase nodes of buses that are not exempt. */
  public double minVoltagePu() {
    return report.voltageRange().lowest().pu();
  }

  /** The highest, likewise. */
  public double maxVoltagePu() {
    return report.voltageRange().highest().pu();
  }

  /** At the terminals of the source; negative for export. */
  public double importKw(int period) {
    return flow(period).importKw();
  }

  /** At the terminals of the source. */
  public double importKvar(int period) {
    return flow(period).importKvar();
  }

  /** In lines and transformers. */
  public double lossKw(int period) {
    return flow(period).lossKw();
  }

  /** Each conductor of each line and transformer. */
  public List<ConductorFlow> branches(int period) {
    FlowSolution flow = flow(period);
    List<Branch> branches = flow.flow().network().branches();
    List<ConductorFlow> conductors = new ArrayList<>();
    for (int b = 0; b < branches.size(); b++) {
      for (int c = 0; c < branches.get(b).ratedConductors(); c++) {
        conductors.add(new ConductorFlow(flow, b, c, report.limits()));
      }
    }
    return List.copyOf(conductors);
  }

  /**
   * Negative over positive sequence voltage, by the name of each bus that has three energised
   * phases.
   */
  public Map<String, Double> unbalancePercent(int period) {
    FlowSolution flow = flow(period);
    List<Bus> buses = flow.flow().network().buses();
    Map<String, Double> byBus = new LinkedHashMap<>();
    for (int bus = 0; bus < buses.size(); bus++) {
      if (flow.flow().nodes().isThreePhase(bus)) {
        byBus.put(buses.get(bus).name(), 100 * flow.unbalance(bus).abs());
      }
    }
    return Collections.unmodifiableMap(byBus);
  }

  /** Every regulator's position, in steps from neutral, by its name in lower case. */
  public Map<String, Double> taps(int period) {
    return positions(period, "regulator");
  }

  /** Every capacitor's closed steps, by its name in lower case. */
  public Map<String, Double> capacitorSteps(int period) {
    return positions(period, "capacitor");
  }

  /** The derivatives of the watched voltages, and of import and loss, by the given injections. */
  public Sensitivities sensitivities(int period, List<Node> watched, List<Node> injections) {
    return Calls.get(() -> new Sensitivities(flow(period), indices(watched), indices(injections)));
  }

  /** Such as a regulator's control that never came to rest. */
  public List<String> warnings() {
    return warnings;
  }

  int index(Node node) {
    return node.indexIn(flow(1).flow());
  }

  private int[] indices(List<Node> nodes) {
    return nodes.stream().mapToInt(this::index).toArray();
  }

  private FlowSolution flow(int period) {
    return report.flows().get(Calls.periodIndex(period, periods()));
  }

  private Map<String, Double> positions(int period, String kind) {
    Map<String, Double> steps = new LinkedHashMap<>();
    for (SwitchPosition position : report.positions(Calls.periodIndex(period, periods()))) {
      if (position.kind().equals(kind)) {
        steps.put(position.device(), position.steps());
      }
    }
    return Collections.unmodifiableMap(steps);
  }
}
