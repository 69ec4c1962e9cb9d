package org.tercet.internal.output.csv;

import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.tercet.internal.network.Branch;
import org.tercet.internal.network.Bus;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.Network;
import org.tercet.internal.network.Terminal;
import org.tercet.internal.output.folder.ResultFile;
import org.tercet.internal.output.summary.VoltageRange;
import org.tercet.internal.powerflow.admittance.Nodes;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.result.SwitchPosition;
import org.tercet.internal.text.Csv;

/** The tables that power flows alone can fill, one flow for each period. */
public final class FlowTables {
  private final FlowPeriods periods;
  private final List<FlowSolution> flows;
  private final Network network;

  private FlowTables(FlowPeriods periods) {
    this.periods = periods;
    flows = periods.flows();
    network = flows.get(0).flow().network();
  }

  public static List<ResultFile> of(FlowPeriods periods) {
    FlowTables tables = new FlowTables(periods);
    return List.of(
        new ResultFile("voltages.csv", tables::voltages),
        new ResultFile("switching.csv", tables::switching),
        new ResultFile("branches.csv", tables::branches),
        new ResultFile("periods.csv", tables::totals));
  }

  /** The cells {@code bus} and {@code phase} of each node. */
  static List<Csv.Cells> nodeCells(Nodes nodes) {
    return IntStream.range(0, nodes.count())
        .mapToObj(node -> Csv.cells(nodes.busName(node), Bus.phaseName(nodes.number(node))))
        .toList();
  }

  private void voltages(Writer out) throws IOException {
    PeriodTable table = new PeriodTable(out, periods, "bus,phase,magnitude_pu,angle_deg,volts");
    List<Csv.Cells> names = nodeCells(flows.get(0).flow().nodes());
    for (int t = 0; t < flows.size(); t++) {
      FlowSolution flow = flows.get(t);
      for (int node = 0; node < names.size(); node++) {
        Complex volts = flow.volts(node);
        table
            .row(t)
            .add(names.get(node))
            .number(flow.voltagePu(node))
            .number(volts.angleDeg())
            .number(volts.abs());
        table.endRow();
      }
    }
  }

  private void branches(Writer out) throws IOException {
    PeriodTable table =
        new PeriodTable(
            out, periods, "branch,from_bus,to_bus,phase,kw,kvar,amps,loading_percent,loss_kw");
    Map<String, Double> limitedAmps = periods.limits().ampacityAmps();
    double[] ratedAmps =
        network.branches().stream()
            .mapToDouble(branch -> limitedAmps.getOrDefault(branch.id(), branch.ampacityAmps()))
            .toArray();
    List<List<Csv.Cells>> names =
        network.branches().stream().map(FlowTables::conductorCells).toList();
    for (int t = 0; t < flows.size(); t++) {
      FlowSolution flow = flows.get(t);
      for (int b = 0; b < names.size(); b++) {
        List<Csv.Cells> conductors = names.get(b);
        double lossKw = flow.branchLossKva(b).re() / conductors.size();
        for (int c = 0; c < conductors.size(); c++) {
          double amps = flow.amps(b, 0, c).abs();
          Complex kva = flow.flowKva(b, 0, c);
          table
              .row(t)
              .add(conductors.get(c))
              .number(kva.re())
              .number(kva.im())
              .number(amps)
              .numberOrBlank(100 * amps / ratedAmps[b])
              .number(lossKw);
          table.endRow();
        }
      }
    }
  }

  private static List<Csv.Cells> conductorCells(Branch branch) {
    List<Terminal> ends = branch.terminals();
    return IntStream.range(0, branch.ratedConductors())
        .mapToObj(
            c ->
                Csv.cells(
                    branch.id(),
                    ends.get(0).bus(),
                    ends.get(1).bus(),
                    Bus.phaseName(ends.get(0).node(c))))
        .toList();
  }

  private void switching(Writer out) throws IOException {
    PeriodTable table = new PeriodTable(out, periods, "kind,device,position");
    for (int t = 0; t < flows.size(); t++) {
      for (SwitchPosition position : periods.positions(t)) {
        table.row(t).text(position.kind()).text(position.device()).number(position.steps());
        table.endRow();
      }
    }
  }

  private void totals(Writer out) throws IOException {
    List<VoltageRange> ranges = periods.voltageRanges();
    Set<String> exempt = periods.limits().exemptBuses();
    int[] buses =
        IntStream.range(0, network.buses().size())
            .filter(flows.get(0).flow().nodes()::isThreePhase)
            .filter(bus -> !exempt.contains(network.buses().get(bus).name()))
            .toArray();
    Map<String, IntToDoubleFunction> columns = new LinkedHashMap<>();
    columns.put("import_kw", t -> flows.get(t).importKw());
    columns.put("import_kvar", t -> flows.get(t).importKvar());
    columns.put("load_kw", t -> servedKw(flows.get(t)));
    columns.put("loss_kw", t -> flows.get(t).lossKw());
    columns.put("loss_kvar", t -> flows.get(t).lossKvar());
    columns.put("min_voltage_pu", t -> ranges.get(t).lowest().pu());
    columns.put("max_voltage_pu", t -> ranges.get(t).highest().pu());
    columns.put("max_unbalance_percent", t -> 100 * worstUnbalance(flows.get(t), buses));
    periods.ofStudy().ifPresent(result -> columns.putAll(ScheduleTables.periodColumns(result)));
    PeriodTable table = new PeriodTable(out, periods, String.join(",", columns.keySet()));
    for (int t = 0; t < flows.size(); t++) {
      Csv row = table.row(t);
      for (IntToDoubleFunction column : columns.values()) {
        row.number(column.applyAsDouble(t));
      }
      table.endRow();
    }
  }

  private double servedKw(FlowSolution flow) {
    return IntStream.range(0, network.loads().size())
        .mapToDouble(load -> flow.servedKva(load).re())
        .sum();
  }

  private static double worstUnbalance(FlowSolution flow, int[] buses) {
    return Arrays.stream(buses)
        .mapToDouble(bus -> flow.unbalance(bus).abs())
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }
}
