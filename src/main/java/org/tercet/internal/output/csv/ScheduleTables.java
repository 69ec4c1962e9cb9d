package org.tercet.internal.output.csv;

import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.PowerKind;
import org.tercet.internal.powerflow.admittance.Nodes;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.result.IterationRecord;
import org.tercet.internal.result.LegSetpoint;
import org.tercet.internal.result.PeriodPrices;
import org.tercet.internal.result.Result;
import org.tercet.internal.study.StudyModel;
import org.tercet.internal.text.Csv;

/** The tables that need a study and its schedule. */
public final class ScheduleTables {
  private ScheduleTables() {}

  public static void setpoints(Result result, Writer out) throws IOException {
    PeriodTable table =
        new PeriodTable(out, FlowPeriods.of(0, result), "device,phase,kw,kvar,on,energy_kwh");
    for (List<LegSetpoint> period : LegSetpoint.all(result.study(), result.outcome().schedule())) {
      for (LegSetpoint point : period) {
        Csv csv = table.row(point.period()).text(point.device()).text(point.phase());
        csv.number(point.kw()).number(point.kvar()).whole(point.on() ? 1 : 0);
        csv.numberOrBlank(point.energyKwh().orElse(Double.NaN));
        table.endRow();
      }
    }
  }

  public static void iterations(Result result, Writer out) throws IOException {
    Csv csv =
        new Csv(out, "iteration", "objective", "merit", "violation", "step_size", "line_search");
    for (IterationRecord step : result.iterations()) {
      csv.whole(step.number()).number(step.objective()).number(step.merit());
      csv.number(step.violationPu()).number(step.stepSize());
      csv.whole(step.lineSearch() ? 1 : 0).endRow();
    }
  }

  public static void prices(Result result, Writer out) throws IOException {
    PeriodTable table =
        new PeriodTable(out, FlowPeriods.of(0, result), "bus,phase,price,energy,loss,limits");
    Nodes nodes = result.outcome().flows().get(0).flow().nodes();
    List<Csv.Cells> names = FlowTables.nodeCells(nodes);
    List<PeriodPrices> periods = result.prices().get();
    for (int t = 0; t < periods.size(); t++) {
      PeriodPrices prices = periods.get(t);
      for (int node = 0; node < nodes.count(); node++) {
        if (nodes.isPhase(node) && nodes.isEnergised(node)) {
          Csv csv = table.row(t).add(names.get(node));
          csv.number(prices.total(node)).number(prices.energy());
          csv.number(prices.loss()[node]).number(prices.limits()[node]);
          table.endRow();
        }
      }
    }
  }

  /** What a study adds to {@code periods.csv}: each column's value by period. */
  static Map<String, IntToDoubleFunction> periodColumns(Result result) {
    StudyModel study = result.study();
    DeviceSchedule schedule = result.outcome().schedule();
    List<FlowSolution> flows = result.outcome().flows();
    Map<String, IntToDoubleFunction> columns = new LinkedHashMap<>();
    // The first release fixed the order of these columns, so those of later kinds come after them.
    for (String noun : List.of("generator", "storage", "renewable")) {
      columns.put(noun + "_kw", t -> 0);
    }
    columns.put("shed_kw", t -> schedule.at(t).shedKw(study, t));
    columns.put("price", t -> study.grid().marginalPrice(t, flows.get(t).importKw()));
    columns.put(
        "purchase", t -> study.stepHours() * study.grid().costPerHour(t, flows.get(t).importKw()));
    for (PowerKind kind : study.fleet().powerKinds()) {
      int[] devices = study.fleet().indicesOf(kind);
      columns.put(kind.noun() + "_kw", t -> schedule.totalKw(devices, t));
    }
    return columns;
  }
}
