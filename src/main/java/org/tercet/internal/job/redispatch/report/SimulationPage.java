package org.tercet.internal.job.redispatch.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tercet.internal.device.EnergyStore;
import org.tercet.internal.job.redispatch.simulation.Comparison;
import org.tercet.internal.limit.BrokenLimit;
import org.tercet.internal.limit.Limits;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.output.html.Card;
import org.tercet.internal.output.html.Chart;
import org.tercet.internal.output.html.Ink;
import org.tercet.internal.output.html.Page;
import org.tercet.internal.output.html.PageNumbers;
import org.tercet.internal.output.html.PageWords;
import org.tercet.internal.output.html.Table;
import org.tercet.internal.output.html.Trace;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.result.Ending;
import org.tercet.internal.result.LegSetpoint;
import org.tercet.internal.study.StudyModel;
import org.tercet.internal.text.Text;

/** The page of a simulation: what differed from the forecast, and how each strategy fared. */
final class SimulationPage {
  /** In the order of the comparison's runs. */
  private static final List<Ink> INKS = List.of(Ink.AMBER, Ink.INDIGO, Ink.SLATE, Ink.ROSE);

  private final Comparison comparison;
  private final StudyModel study;

  private SimulationPage(Comparison comparison) {
    this.comparison = comparison;
    study = comparison.actual();
  }

  static Page of(Comparison comparison, Ending ending, List<String> findings) {
    Page.Tone tone =
        ending == Ending.CONVERGED
            ? Page.Tone.GOOD
            : ending == Ending.FEASIBLE ? Page.Tone.WARNING : Page.Tone.BAD;
    return new SimulationPage(comparison)
        .page()
        .verdict(tone, findings.get(0), findings.subList(1, findings.size()));
  }

  private Page page() {
    Page page = new Page("redispatch", PageWords.title(study), PageWords.subtitle(study));
    for (Comparison.StrategyRun run : comparison.runs()) {
      String remark =
          "objective; " + Text.count(run.brokenPeriods().size(), "period") + " outside limits";
      page.figure(run.title(), PageNumbers.text(run.outcome().objective()), "", remark);
    }
    Limits limits = study.limits();
    return page.figure(
            "Median tick",
            Text.rounded(comparison.tickMillis(0.5), 2),
            "ms",
            "99% within " + Text.rounded(comparison.tickMillis(0.99), 2) + " ms")
        .section("Forecast and actual", comparison.columns().stream().map(this::column).toList())
        .section(
            "The strategies",
            eachRun("Lowest voltage", "Voltage (pu)", Comparison.StrategyRun::lowestPu)
                .limit("limit", limits.minVoltagePu()),
            eachRun("Highest voltage", "Voltage (pu)", Comparison.StrategyRun::highestPu)
                .limit("limit", limits.maxVoltagePu()),
            eachRun(
                "Import",
                "Active power (kW)",
                run ->
                    run.outcome().flows().stream().mapToDouble(FlowSolution::importKw).toArray()),
            eachRun("Stored energy", "Energy (kWh)", this::storedKwh),
            terms().wide())
        .section("Broken limits", violations().wide());
  }

  private Card column(Comparison.Column column) {
    return chart(column.name(), "Profile value")
        .add(Trace.steps("Forecast", Ink.SLATE, column.forecast()))
        .add(Trace.steps("Actual", Ink.BLACK, column.actual()));
  }

  private Chart eachRun(
      String title, String yAxis, Function<Comparison.StrategyRun, double[]> values) {
    Chart chart = chart(title, yAxis);
    for (int i = 0; i < comparison.runs().size(); i++) {
      Comparison.StrategyRun run = comparison.runs().get(i);
      chart.add(Trace.steps(run.title(), INKS.get(i), values.apply(run)));
    }
    return chart;
  }

  private double[] storedKwh(Comparison.StrategyRun run) {
    return study.devices().stream().noneMatch(EnergyStore.class::isInstance)
        ? new double[0]
        : LegSetpoint.all(study, run.outcome().schedule()).stream()
            .mapToDouble(
                period -> period.stream().mapToDouble(point -> point.energyKwh().orElse(0)).sum())
            .toArray();
  }

  private Table terms() {
    List<Comparison.StrategyRun> runs = comparison.runs();
    Table table =
        new Table(
            "Terms",
            Stream.concat(
                    Stream.of("Term", "Weight"), runs.stream().map(Comparison.StrategyRun::title))
                .toArray(String[]::new));
    for (ObjectiveTerm term : ObjectiveTerm.values()) {
      if (runs.stream().anyMatch(run -> run.outcome().term(term) != 0)) {
        List<Object> row =
            new ArrayList<>(
                List.of(PageWords.heading(term), Table.shown(study.objective().weight(term))));
        runs.forEach(run -> row.add(Table.shown(run.outcome().term(term))));
        table.row(row);
      }
    }
    return table;
  }

  private Table violations() {
    Table table =
        new Table("Where and when", "Strategy", "Period", "Limit", "Where", "Value", "Bound");
    for (Comparison.StrategyRun run :
        Stream.concat(
                Stream.of(comparison.redispatch(), comparison.foresight(), comparison.dayAhead()),
                comparison.noFeedback().stream())
            .toList()) {
      for (BrokenLimit at : run.violations()) {
        table.row(
            run.title(),
            new Table.Shown(
                at.period() + 1,
                (at.period() + 1)
                    + study.clock().map(clock -> " (" + clock.label(at.period()) + ")").orElse("")),
            at.limit(),
            at.where(),
            Table.shown(at.value()),
            Table.shown(at.bound()));
      }
    }
    return table;
  }

  private Chart chart(String title, String yAxis) {
    return Chart.overTime(title, yAxis, study);
  }
}
