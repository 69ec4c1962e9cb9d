package org.tercet.internal.job.redispatch.report;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tercet.internal.job.redispatch.horizon.Verdict;
import org.tercet.internal.job.redispatch.simulation.Comparison;
import org.tercet.internal.output.ScheduleReport;
import org.tercet.internal.output.csv.TimeColumn;
import org.tercet.internal.output.folder.Report;
import org.tercet.internal.output.folder.ResultFile;
import org.tercet.internal.output.folder.ResultFolder;
import org.tercet.internal.output.html.Page;
import org.tercet.internal.output.summary.BillParts;
import org.tercet.internal.output.summary.Notes;
import org.tercet.internal.output.summary.Unserved;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.result.Ending;
import org.tercet.internal.result.LegSetpoint;
import org.tercet.internal.result.Outcome;
import org.tercet.internal.study.StudyModel;
import org.tercet.internal.text.Csv;
import org.tercet.internal.text.Text;

/** All that {@code redispatch --simulate} has to show. */
public record SimulationReport(Comparison comparison) implements Report {
  private static final String PERIODS = "periods.csv";
  private static final String SETPOINTS = "setpoints.csv";
  private static final String TICKS = "ticks.csv";

  public static final List<String> FILE_NAMES =
      List.of(ResultFolder.SUMMARY, PERIODS, SETPOINTS, TICKS, Page.FILE_NAME);

  @Override
  public List<String> fileNames() {
    return FILE_NAMES;
  }

  @Override
  public Ending ending() {
    if (!comparison.redispatch().violations().isEmpty()) {
      return Ending.INFEASIBLE;
    }
    return cutShort() == 0 ? Ending.CONVERGED : Ending.FEASIBLE;
  }

  private List<String> notes() {
    return Notes.of(comparison.actual(), comparison.warnings());
  }

  private long cutShort() {
    return comparison.ticks().stream()
        .filter(tick -> tick.verdict() == Verdict.FEASIBLE || tick.verdict() == Verdict.FALLBACK)
        .count();
  }

  @Override
  public String text() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("", "objective", "cost", "lowest pu", "highest pu", "periods outside limits"));
    for (Comparison.StrategyRun run : comparison.runs()) {
      Outcome outcome = run.outcome();
      rows.add(
          List.of(
              run.title(),
              Text.rounded(outcome.objective(), 7),
              Text.fixed(run.cost(), 2),
              Text.fixed(outcome.minVoltagePu(), 4),
              Text.fixed(outcome.maxVoltagePu(), 4),
              String.valueOf(run.brokenPeriods().size())));
    }
    List<String> findings = findings();
    return findings.get(0)
        + "\n\n"
        + Text.table(rows)
        + "\n"
        + String.join("\n", findings.subList(1, findings.size()))
        + "\n";
  }

  /** A headline, and the sentences behind it. */
  private List<String> findings() {
    List<String> findings = new ArrayList<>();
    findings.add(
        "Redispatch "
            + limits(comparison.redispatch())
            + "; the day-ahead plan "
            + limits(comparison.dayAhead())
            + ".");
    findings.add(
        "Its objective is "
            + beside(comparison.dayAhead())
            + " the day-ahead plan's, and "
            + beside(comparison.foresight())
            + " that of perfect foresight.");
    comparison
        .noFeedback()
        .ifPresent(
            blind ->
                findings.add(
                    "Its worst voltage is "
                        + Text.fixed(comparison.redispatch().worstViolationPu(), 4)
                        + " pu outside the limits, against "
                        + Text.fixed(blind.worstViolationPu(), 4)
                        + " pu without the meters."));
    if (!comparison.dayAhead().violations().isEmpty()) {
      findings.add("A broken limit costs nothing in the objective.");
    }
    findings.add(
        Text.count(comparison.ticks().size(), "tick")
            + ", "
            + (cutShort() == 0 ? "none" : cutShort())
            + " cut short: median "
            + Text.rounded(comparison.tickMillis(0.5), 2)
            + " ms, slowest "
            + Text.rounded(comparison.tickMillis(1), 2)
            + " ms.");
    return findings;
  }

  private static String limits(Comparison.StrategyRun run) {
    int broken = run.brokenPeriods().size();
    return broken == 0 ? "holds every limit" : "breaks limits in " + Text.count(broken, "period");
  }

  private String beside(Comparison.StrategyRun other) {
    double theirs = other.outcome().objective();
    double more = comparison.redispatch().outcome().objective() - theirs;
    String size =
        theirs == 0
            ? Text.rounded(Math.abs(more), 3)
            : Text.fixed(100 * Math.abs(more / theirs), 2) + "%";
    return size + (more < 0 ? " below" : " above");
  }

  @Override
  public Map<String, Object> summary() {
    Map<String, Object> json = new LinkedHashMap<>();
    for (Comparison.StrategyRun run : comparison.runs()) {
      Map<String, Object> figures = ScheduleReport.figures(run.outcome());
      figures.put("cost", run.cost());
      figures.put("bill", BillParts.of(comparison.actual(), run.outcome()).summary());
      figures.put("violated_periods", run.brokenPeriods().size());
      figures.put("worst_voltage_violation_pu", run.worstViolationPu());
      figures.put("violations", AnswerLines.json(run.violations(), comparison.actual(), 0));
      json.put(run.key(), figures);
    }
    json.put("weights", ScheduleReport.byKey(comparison.actual().objective().weights()));
    json.put("periods", comparison.actual().periods());
    json.put("step_minutes", 60 * comparison.actual().stepHours());
    Map<String, Object> ticks = new LinkedHashMap<>();
    ticks.put("cut_short", cutShort());
    ticks.put("p50_millis", comparison.tickMillis(0.5));
    ticks.put("p99_millis", comparison.tickMillis(0.99));
    json.put("ticks", ticks);
    json.put(
        "unserved_kwh",
        Unserved.kwh(comparison.actual(), comparison.redispatch().outcome().flows()));
    json.put("notes", notes());
    return json;
  }

  @Override
  public List<ResultFile> files() {
    return List.of(
        new ResultFile(PERIODS, this::periods),
        new ResultFile(SETPOINTS, this::setpoints),
        new ResultFile(TICKS, this::ticks),
        SimulationPage.of(comparison, ending(), findings()).notes(notes()).file());
  }

  private void periods(Writer out) throws IOException {
    TimeColumn time = new TimeColumn(comparison.actual().clock());
    Csv csv =
        time.start(
            out,
            "strategy",
            "period",
            "import_kw",
            "import_kvar",
            "loss_kw",
            "purchase",
            "min_voltage_pu",
            "max_voltage_pu",
            "violations");
    StudyModel study = comparison.actual();
    for (Comparison.StrategyRun run : comparison.runs()) {
      int[] violations = new int[study.periods()];
      run.violations().forEach(violation -> violations[violation.period()]++);
      for (int t = 0; t < study.periods(); t++) {
        FlowSolution flow = run.outcome().flows().get(t);
        csv.text(run.key())
            .whole(t + 1)
            .number(flow.importKw())
            .number(flow.importKvar())
            .number(flow.lossKw());
        csv.number(study.stepHours() * study.grid().costPerHour(t, flow.importKw()));
        csv.numberOrBlank(run.lowestPu()[t]).numberOrBlank(run.highestPu()[t]).whole(violations[t]);
        time.endRow(csv, t);
      }
    }
  }

  private void setpoints(Writer out) throws IOException {
    TimeColumn time = new TimeColumn(comparison.actual().clock());
    Csv csv =
        time.start(out, "strategy", "period", "device", "phase", "kw", "kvar", "on", "energy_kwh");
    for (Comparison.StrategyRun run : comparison.runs()) {
      for (List<LegSetpoint> period :
          LegSetpoint.all(comparison.actual(), run.outcome().schedule())) {
        for (LegSetpoint point : period) {
          csv.text(run.key())
              .whole(point.period() + 1)
              .text(point.device())
              .text(point.phase())
              .number(point.kw());
          csv.number(point.kvar())
              .whole(point.on() ? 1 : 0)
              .numberOrBlank(point.energyKwh().orElse(Double.NaN));
          time.endRow(csv, point.period());
        }
      }
    }
  }

  private void ticks(Writer out) throws IOException {
    TimeColumn time = new TimeColumn(comparison.actual().clock());
    Csv csv = time.start(out, "period", "status", "objective", "millis");
    int period = 0;
    for (Comparison.TickRecord tick : comparison.ticks()) {
      csv.whole(++period).text(tick.verdict().key()).number(tick.objective()).number(tick.millis());
      time.endRow(csv, period - 1);
    }
  }
}
