package org.tercet.report;

import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.tercet.powerflow.Nodes;
import org.tercet.powerflow.Solution;
import org.tercet.result.Iteration;
import org.tercet.result.Prices;
import org.tercet.result.Result;
import org.tercet.result.Schedule;
import org.tercet.study.Device;
import org.tercet.study.Generator;
import org.tercet.study.Renewable;
import org.tercet.study.Storage;
import org.tercet.study.Study;

/** The tables that need a study and its schedule. */
final class ScheduleTables {
  private ScheduleTables() {}

  static void setpoints(Result result, Writer out) throws IOException {
    Csv csv = new Csv(out, "period", "device", "phase", "kw", "kvar", "on", "energy_kwh");
    for (List<Setpoint> period : Setpoint.all(result.study(), result.outcome().schedule())) {
      for (Setpoint point : period) {
        csv.whole(point.period() + 1).text(point.device()).text(point.phase());
        csv.number(point.kw()).number(point.kvar()).whole(point.on() ? 1 : 0);
        csv.numberOrBlank(point.energyKwh().orElse(Double.NaN)).endRow();
      }
    }
  }

  static void iterations(Result result, Writer out) throws IOException {
    Csv csv =
        new Csv(out, "iteration", "objective", "merit", "violation", "step_size", "line_search");
    for (Iteration step : result.iterations()) {
      csv.whole(step.number()).number(step.objective()).number(step.merit());
      csv.number(step.violationPu()).number(step.stepSize());
      csv.whole(step.lineSearch() ? 1 : 0).endRow();
    }
  }

  static void prices(Result result, Writer out) throws IOException {
    Csv csv = new Csv(out, "period", "bus", "phase", "price", "energy", "loss", "limits");
    Nodes nodes = result.outcome().flows().get(0).flow().nodes();
    List<Prices> periods = result.prices().get();
    for (int t = 0; t < periods.size(); t++) {
      Prices prices = periods.get(t);
      for (int node = 0; node < nodes.count(); node++) {
        if (nodes.isPhase(node) && nodes.isEnergised(node)) {
          csv.whole(t + 1).text(nodes.busName(node)).text(FlowTables.phase(nodes.number(node)));
          csv.number(prices.total(node)).number(prices.energy());
          csv.number(prices.loss()[node]).number(prices.limits()[node]).endRow();
        }
      }
    }
  }

  /** What a study adds to {@code periods.csv}: each column's value by period. */
  static Map<String, IntToDoubleFunction> periodColumns(Result result) {
    Study study = result.study();
    Schedule schedule = result.outcome().schedule();
    List<Solution> flows = result.outcome().flows();
    Map<String, IntToDoubleFunction> columns = new LinkedHashMap<>();
    columns.put("generator_kw", totalKw(study, schedule, Generator.class));
    columns.put("storage_kw", totalKw(study, schedule, Storage.class));
    columns.put("renewable_kw", totalKw(study, schedule, Renewable.class));
    columns.put("shed_kw", t -> shedKw(study, schedule, t));
    columns.put("price", t -> study.grid().marginalPrice(t, flows.get(t).importKw()));
    columns.put(
        "purchase", t -> study.stepHours() * study.grid().costPerHour(t, flows.get(t).importKw()));
    return columns;
  }

  static double shedKw(Study study, Schedule schedule, int period) {
    return IntStream.range(0, study.demand().loads().size())
        .mapToDouble(load -> schedule.at(period).shedKw(study, period, load))
        .sum();
  }

  private static IntToDoubleFunction totalKw(
      Study study, Schedule schedule, Class<? extends Device> kind) {
    return t ->
        IntStream.range(0, study.devices().size())
            .filter(d -> kind.isInstance(study.devices().get(d)))
            .mapToDouble(schedule.at(t)::totalKw)
            .sum();
  }
}
