package org.tercet.internal.output;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.tercet.internal.network.Network;
import org.tercet.internal.output.csv.FlowTables;
import org.tercet.internal.output.csv.ScheduleTables;
import org.tercet.internal.output.folder.Report;
import org.tercet.internal.output.folder.ResultFile;
import org.tercet.internal.output.folder.ResultFolder;
import org.tercet.internal.output.summary.Explanation;
import org.tercet.internal.output.summary.VoltageRange;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.result.Ending;
import org.tercet.internal.result.Result;
import org.tercet.internal.result.SwitchPosition;
import org.tercet.internal.text.Csv;
import org.tercet.internal.text.Text;

/** The power flow of a feeder, or of each period of a study. */
public final class FlowReport implements Report {
  public static final List<String> FILE_NAMES =
      List.of(ResultFolder.SUMMARY, "voltages.csv", "branches.csv", "switching.csv", "periods.csv");

  private final List<FlowSolution> flows;
  private final Optional<Result> ofStudy;
  private final boolean idle;

  public FlowReport(FlowSolution flow) {
    flows = List.of(flow);
    ofStudy = Optional.empty();
    idle = false;
  }

  public FlowReport(Result result, boolean idle) {
    this.idle = idle;
    flows = result.outcome().flows();
    ofStudy = Optional.of(result);
  }

  public List<FlowSolution> flows() {
    return flows;
  }

  public List<SwitchPosition> positions(int period) {
    return ofStudy
        .map(r -> SwitchPosition.of(r, period))
        .orElseGet(() -> SwitchPosition.of(flows.get(period)));
  }

  public VoltageRange voltageRange() {
    return VoltageRange.of(flows, exemptBuses());
  }

  @Override
  public Ending ending() {
    return Ending.CONVERGED;
  }

  @Override
  public String text() {
    Network network = flows.get(0).flow().network();
    StringBuilder text = new StringBuilder("Power flow of " + network.name() + ": ");
    text.append(Text.count(flows.get(0).flow().nodes().count(), "node"));
    if (ofStudy.isPresent()) {
      text.append(", ")
          .append(Text.count(flows.size(), "period"))
          .append(idle ? " with devices idle" : "");
    }
    String mean = flows.size() > 1 ? "mean " : "";
    VoltageRange range = voltageRange();
    text.append(".\n\n")
        .append(row(mean + "import", power(FlowSolution::importKw, FlowSolution::importKvar)))
        .append(row(mean + "loss", power(FlowSolution::lossKw, FlowSolution::lossKvar)))
        .append(row("lowest voltage", voltage(range.lowest())))
        .append(row("highest voltage", voltage(range.highest())));
    ofStudy.ifPresent(
        result -> text.append(Explanation.places("Limits broken", result.outcome().violations())));
    return text.toString();
  }

  @Override
  public Map<String, Object> summary() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("iterations", flows.stream().mapToInt(FlowSolution::iterations).max().orElseThrow());
    json.put("periods", flows.size());
    json.put("import_kw", mean(FlowSolution::importKw));
    json.put("import_kvar", mean(FlowSolution::importKvar));
    json.put("loss_kw", mean(FlowSolution::lossKw));
    json.put("loss_kvar", mean(FlowSolution::lossKvar));
    VoltageRange range = voltageRange();
    json.put("min_voltage_pu", range.lowest().pu());
    json.put("max_voltage_pu", range.highest().pu());
    ofStudy.ifPresent(
        result -> {
          json.put("terms", ScheduleReport.byKey(result.outcome().terms()));
          json.put("violations", ScheduleReport.readings(result.outcome().violations()));
        });
    return json;
  }

  @Override
  public List<ResultFile> files() {
    Map<String, Double> ampacities =
        ofStudy.map(result -> result.study().limits().ampacityAmps()).orElse(Map.of());
    List<List<SwitchPosition>> positions =
        IntStream.range(0, flows.size()).mapToObj(this::positions).toList();
    return List.of(
        new ResultFile("voltages.csv", out -> FlowTables.voltages(flows, out)),
        new ResultFile("branches.csv", out -> FlowTables.branches(flows, ampacities, out)),
        new ResultFile("switching.csv", out -> FlowTables.switching(positions, out)),
        new ResultFile("periods.csv", this::periods));
  }

  private void periods(Writer out) throws IOException {
    List<VoltageRange> ranges = VoltageRange.byPeriod(flows, exemptBuses());
    Map<String, IntToDoubleFunction> columns = new LinkedHashMap<>();
    columns.put("period", t -> t + 1);
    columns.put("import_kw", t -> flows.get(t).importKw());
    columns.put("import_kvar", t -> flows.get(t).importKvar());
    columns.put("load_kw", t -> servedKw(flows.get(t)));
    columns.put("loss_kw", t -> flows.get(t).lossKw());
    columns.put("loss_kvar", t -> flows.get(t).lossKvar());
    columns.put("min_voltage_pu", t -> ranges.get(t).lowest().pu());
    columns.put("max_voltage_pu", t -> ranges.get(t).highest().pu());
    columns.put("max_unbalance_percent", t -> 100 * worstUnbalance(flows.get(t)));
    ofStudy.ifPresent(result -> columns.putAll(ScheduleTables.periodColumns(result)));
    Csv csv = new Csv(out, new ArrayList<>(columns.keySet()));
    for (int t = 0; t < flows.size(); t++) {
      for (IntToDoubleFunction column : columns.values()) {
        csv.number(column.applyAsDouble(t));
      }
      csv.endRow();
    }
  }

  private static double servedKw(FlowSolution flow) {
    int loads = flow.flow().network().loads().size();
    return IntStream.range(0, loads).mapToDouble(load -> flow.servedKva(load).re()).sum();
  }

  private double worstUnbalance(FlowSolution flow) {
    Network network = flow.flow().network();
    Set<String> exempt = exemptBuses();
    return IntStream.range(0, network.buses().size())
        .filter(bus -> !exempt.contains(network.buses().get(bus).name()))
        .mapToDouble(bus -> flow.unbalance(bus).abs())
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }

  private Set<String> exemptBuses() {
    return ofStudy.map(result -> result.study().limits().exemptBuses()).orElse(Set.of());
  }

  private double mean(ToDoubleFunction<FlowSolution> value) {
    return flows.stream().mapToDouble(value).average().orElseThrow();
  }

  private String power(ToDoubleFunction<FlowSolution> kw, ToDoubleFunction<FlowSolution> kvar) {
    return Text.fixed(mean(kw), 3) + " kW, " + Text.fixed(mean(kvar), 3) + " kvar";
  }

  private String voltage(VoltageRange.Extreme extreme) {
    String when = flows.size() > 1 ? " in period " + (extreme.period() + 1) : "";
    return Text.fixed(extreme.pu(), 4) + " pu at " + extreme.node() + when;
  }

  private static String row(String label, String value) {
    return "  " + label + " ".repeat(18 - label.length()) + value + "\n";
  }
}
