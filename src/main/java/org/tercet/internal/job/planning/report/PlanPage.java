package org.tercet.internal.job.planning.report;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.tercet.internal.job.planning.InvestmentPlan;
import org.tercet.internal.job.planning.operation.BusViolation;
import org.tercet.internal.job.planning.operation.Survey;
import org.tercet.internal.job.planning.scenario.CostItem;
import org.tercet.internal.job.planning.scenario.Costs;
import org.tercet.internal.job.planning.scenario.Purchase;
import org.tercet.internal.output.html.Card;
import org.tercet.internal.output.html.Chart;
import org.tercet.internal.output.html.FeederMap;
import org.tercet.internal.output.html.Ink;
import org.tercet.internal.output.html.Page;
import org.tercet.internal.output.html.PageNumbers;
import org.tercet.internal.output.html.PageWords;
import org.tercet.internal.output.html.Table;
import org.tercet.internal.output.html.Trace;
import org.tercet.internal.output.html.VoltageCards;
import org.tercet.internal.study.StudyModel;
import org.tercet.internal.text.Text;

/** The page of {@code plan}: what to install, what it costs, and the year before and after. */
final class PlanPage {
  private final InvestmentPlan plan;
  private final StudyModel study;
  private final Optional<Survey> after;

  private PlanPage(InvestmentPlan plan) {
    this.plan = plan;
    study = plan.scenario().study();
    after = plan.proposal().map(InvestmentPlan.Proposal::after);
  }

  static Page of(InvestmentPlan plan) {
    return new PlanPage(plan).page();
  }

  private Page page() {
    Page.Tone tone =
        switch (plan.verdict().ending()) {
          case CONVERGED -> Page.Tone.GOOD;
          case FEASIBLE -> Page.Tone.WARNING;
          case INFEASIBLE, FAILED -> Page.Tone.BAD;
        };
    List<String> findings = PlanFindings.of(plan);
    Page page =
        new Page("plan", PageWords.title(study), PageWords.subtitle(study))
            .verdict(tone, findings.get(0), findings.subList(1, findings.size()));
    plan.proposal()
        .ifPresent(
            proposal ->
                page.figure(
                        "Annual cost",
                        PageNumbers.fixed(proposal.costs().total(), 0),
                        "",
                        "investment and running")
                    .figure(
                        "To buy",
                        PageNumbers.fixed(
                            plan.purchases().stream().mapToDouble(Purchase::price).sum(), 0),
                        "",
                        Text.count(plan.purchases().size(), "installation"))
                    .figure(
                        "Planning gap",
                        PageNumbers.fixed(100 * proposal.gap(), 2),
                        "%",
                        "in the " + plan.model().key() + " model")
                    .figure(
                        "Violated after",
                        PageNumbers.text(proposal.after().hoursViolated()),
                        "h",
                        "of " + PageNumbers.text(proposal.after().hoursChecked()) + " checked"));
    page.figure(
        "Violated before",
        PageNumbers.text(plan.before().hoursViolated()),
        "h",
        "of " + PageNumbers.text(plan.before().hoursChecked()) + " screened");
    plan.proposal()
        .ifPresent(proposal -> page.section("The plan", purchases(), costs(proposal.costs())));
    page.section("The year", voltages(), hours(), troubles());
    plan.proposal()
        .filter(proposal -> !proposal.worstFlows().isEmpty())
        .ifPresent(proposal -> page.section("The worst hour", map(proposal)));
    return page.section("What was searched", days(), candidates());
  }

  private Card purchases() {
    Table table =
        new Table("What to install", "Equipment", "Bus", "kWh", "kW", "kVA", "Price", "A year");
    for (Purchase item : plan.purchases()) {
      table.row(
          item.isStorage() ? "Storage" : "Tap changer",
          item.bus(),
          Table.fixed(item.kwh(), 1),
          Table.fixed(item.kw(), 1),
          Table.fixed(item.kva(), 0),
          Table.fixed(item.price(), 0),
          Table.fixed(item.annualCost(), 0));
    }
    return table;
  }

  private static Card costs(Costs costs) {
    Table table = new Table("Annual cost", "Item", "Cost");
    Stream.of(CostItem.values())
        .forEach(cost -> table.row(cost.label(), Table.fixed(costs.get(cost), 0)));
    return table.row("Total", Table.fixed(costs.total(), 0));
  }

  private Card voltages() {
    Chart chart = overDays("Lowest and highest voltage of each day", "Voltage (pu)");
    chart.add(
        Trace.band(
            "Before",
            Ink.SLATE,
            daily(plan.before(), day -> range(day).getMin()),
            daily(plan.before(), day -> range(day).getMax())));
    after.ifPresent(
        year ->
            chart.add(
                Trace.band(
                    "After",
                    Ink.INDIGO,
                    daily(year, day -> range(day).getMin()),
                    daily(year, day -> range(day).getMax()))));
    return chart
        .limit("limit", study.limits().minVoltagePu())
        .limit("limit", study.limits().maxVoltagePu())
        .note(
            "As customers see it, behind any new tap changer. Taps move only when a limit requires.")
        .wide();
  }

  private static DoubleSummaryStatistics range(Survey.Played day) {
    return day.periods().stream()
        .flatMapToDouble(period -> DoubleStream.of(period.lowestPu(), period.highestPu()))
        .summaryStatistics();
  }

  private Card hours() {
    Chart chart = overDays("Hours with a broken limit", "Hours in the day").wholeY();
    chart.add(Trace.bars("Before", Ink.SLATE, daily(plan.before(), plan.before()::hoursViolated)));
    after.ifPresent(
        year -> chart.add(Trace.steps("After", Ink.INDIGO, daily(year, year::hoursViolated))));
    return chart;
  }

  private static Chart overDays(String title, String yAxis) {
    return new Chart(title, "Day", yAxis).grid(1, 1).wholeX();
  }

  /** Nothing for a year that was cut short, whose days are scattered. */
  private static double[] daily(Survey survey, ToDoubleFunction<Survey.Played> value) {
    return survey.isComplete()
        ? survey.days().stream().mapToDouble(value).toArray()
        : new double[0];
  }

  private Card troubles() {
    Table table =
        new Table("Broken limits by bus", "When", "Bus", "Limit", "Hours", "Worst", "On day");
    after.ifPresent(year -> addTroubles(table, "after", year));
    addTroubles(table, "before", plan.before());
    return table;
  }

  private static void addTroubles(Table table, String when, Survey survey) {
    for (Survey.Trouble trouble : survey.troubles()) {
      BusViolation worst = trouble.worst();
      table.row(
          when,
          worst.bus(),
          worst.reading().limit().key(),
          trouble.hours(),
          Table.shown(worst.reading().value()),
          survey.dayOf(worst) + 1);
    }
  }

  private Card map(InvestmentPlan.Proposal proposal) {
    FeederMap map =
        new VoltageCards(study, proposal.worstFlows())
            .map("The feeder before and after", moment -> moment == 0 ? "Before" : "After");
    plan.purchases()
        .forEach(
            item ->
                map.mark(
                    item.isStorage() ? "New storage" : "New tap changer",
                    item.kind() + " at " + item.bus(),
                    item.bus()));
    return map.note(
        proposal.oltcs().isEmpty()
            ? ""
            : "These are the feeder's own voltages. A bus with a tap changer may stay outside the limits, while its customers are inside.");
  }

  private Card days() {
    Table table = new Table("Days of the investment problem", "Day", "Kind", "Weight (days)");
    plan.days()
        .forEach(
            day -> table.row(day.name(), day.critical() ? "critical" : "design", day.weight()));
    return table;
  }

  private Card candidates() {
    Table table = new Table("Candidates", "Bus", "Storage", "Tap changer");
    Stream.concat(plan.storageCandidates().stream(), plan.oltcCandidates().stream())
        .distinct()
        .forEach(
            bus ->
                table.row(
                    bus,
                    fate(bus, plan.storageCandidates(), true),
                    fate(bus, plan.oltcCandidates(), false)));
    return table;
  }

  private String fate(String bus, List<String> candidates, boolean storage) {
    boolean chosen =
        plan.purchases().stream()
            .anyMatch(item -> item.bus().equals(bus) && item.isStorage() == storage);
    return chosen ? "chosen" : candidates.contains(bus) ? "considered" : "";
  }
}
