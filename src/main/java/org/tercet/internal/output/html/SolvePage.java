package org.tercet.internal.output.html;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.output.summary.BillParts;
import org.tercet.internal.output.summary.ConvexFindings;
import org.tercet.internal.output.summary.Explanation;
import org.tercet.internal.output.summary.Notes;
import org.tercet.internal.output.summary.Unserved;
import org.tercet.internal.result.IterationRecord;
import org.tercet.internal.result.Outcome;
import org.tercet.internal.result.Result;
import org.tercet.internal.study.StudyModel;
import org.tercet.internal.text.Text;

/** The page of {@code solve}: the answer, the schedule, the voltages, and how the solve went. */
public final class SolvePage {
  private final Result result;
  private final StudyModel study;
  private final Outcome outcome;
  private final Optional<Outcome> idle;
  private final LimitCards limits;

  private SolvePage(Result result) {
    this.result = result;
    study = result.study();
    outcome = result.outcome();
    idle = result.idle().get();
    limits = new LimitCards(study, outcome);
  }

  public static Page of(Result result) {
    return new SolvePage(result).page();
  }

  private Page page() {
    Page page = new Page("solve", PageWords.title(study), PageWords.subtitle(study));
    addVerdict(page);
    page.notes(Notes.of(result));
    addFigures(page);
    ConvexCards.addFigures(page, result);
    FleetCards fleet = new FleetCards(study, outcome.schedule());
    List<Card> voltages = new VoltageCards(study, outcome.flows()).all(idle.map(Outcome::flows));
    return page.section(
            "Answer", limits.broken(result.diagnoses()), terms(), bill(), limits.binding())
        .section("Schedule", new ScheduleCards(result).all())
        .section("Fleet", fleet.all())
        .section("Charging", fleet.managedBesideUnmanaged())
        .section("Voltage", voltages)
        .section("Relaxation", ConvexCards.slack(result))
        .section("Convergence", convergence(), stepSizes());
  }

  private void addVerdict(Page page) {
    boolean held = outcome.violations().isEmpty();
    List<String> sentences = new ArrayList<>();
    sentences.add(
        result.diagnoses().isEmpty()
            ? limits.summary()
            : PageWords.worst(result.diagnoses().get(0), study));
    String gap =
        result.mipGap().isPresent() && held
            ? " The subproblem gap on the integer choices is "
                + PageNumbers.fixed(100 * result.mipGap().getAsDouble(), 3)
                + "%."
            : "";
    sentences.add(
        "Every figure is from the exact power flow, after "
            + Text.count(result.iterations().size(), "iteration")
            + "."
            + gap);
    sentences.addAll(ConvexFindings.sentences(result));
    List<String> unserved = Unserved.sentences(result);
    sentences.addAll(0, unserved);
    Explanation.firstCause(result.diagnoses()).ifPresent(sentences::add);
    Page.Tone whenHeld = unserved.isEmpty() ? Page.Tone.GOOD : Page.Tone.WARNING;
    switch (result.ending()) {
      case CONVERGED ->
          page.verdict(
              held ? whenHeld : Page.Tone.BAD,
              held ? "Converged, with every limit held" : "Converged, but limits are broken",
              sentences);
      case FEASIBLE ->
          page.verdict(
              Page.Tone.WARNING,
              "Feasible: every limit holds, but the search was cut short",
              sentences);
      case INFEASIBLE ->
          page.verdict(
              Page.Tone.BAD,
              "Infeasible: the limits cannot be met, and this is the least violating schedule",
              sentences);
      case FAILED ->
          page.verdict(
              Page.Tone.BAD,
              ConvexFindings.modelMisled(result)
                  ? "Failed: the model's schedule breaks limits in the exact power flow"
                  : "Failed: the search ended without an answer; do not use this schedule",
              sentences);
    }
  }

  private void addFigures(Page page) {
    addBesideIdle(page, "Objective", "", Outcome::objective);
    if (cost(outcome) != 0 || idle.map(SolvePage::cost).orElse(0.0) != 0) {
      addBesideIdle(page, "Cost", "", SolvePage::cost);
    }
    addBesideIdle(page, "Loss", "kWh", of -> of.term(ObjectiveTerm.LOSS));
    page.figure(
        "Voltage",
        voltageRange(outcome),
        "pu",
        idle.map(it -> "idle " + voltageRange(it)).orElse(""));
    page.figure(
        "Limits broken",
        PageNumbers.text(outcome.violations().size()),
        "times",
        idle.map(it -> "idle " + Text.count(it.violations().size(), "time")).orElse(""));
  }

  private void addBesideIdle(
      Page page, String label, String unit, ToDoubleFunction<Outcome> figure) {
    double value = figure.applyAsDouble(outcome);
    String remark = "the idle feeder has no solution";
    if (idle.isPresent()) {
      double before = figure.applyAsDouble(idle.get());
      remark =
          (before == 0 ? "" : PageNumbers.change(before, value) + " from ")
              + "idle "
              + PageNumbers.text(before);
    }
    page.figure(label, PageNumbers.text(value), unit, remark);
  }

  /** All the money, whatever the objective weighs. */
  private static double cost(Outcome of) {
    return of.term(ObjectiveTerm.FUEL)
        + of.term(ObjectiveTerm.PURCHASE)
        + of.term(ObjectiveTerm.SHEDDING)
        + of.term(ObjectiveTerm.WEAR);
  }

  private static String voltageRange(Outcome of) {
    return PageNumbers.fixed(of.minVoltagePu(), 3) + "–" + PageNumbers.fixed(of.maxVoltagePu(), 3);
  }

  private Card terms() {
    Table table =
        new Table("Terms of the objective", "Term", "Weight", "Idle", "Scheduled", "Change");
    for (ObjectiveTerm term : ObjectiveTerm.values()) {
      double before = idle.map(it -> it.term(term)).orElse(Double.NaN);
      double after = outcome.term(term);
      if (Math.abs(after) > 1e-9 || Math.abs(before) > 1e-9) {
        table.row(
            PageWords.heading(term),
            Table.shown(study.objective().weight(term)),
            Table.shown(before),
            Table.shown(after),
            new Table.Shown(
                (after - before) / Math.abs(before), PageNumbers.change(before, after)));
      }
    }
    return table.note(
        "Idle is the same horizon with generators off, batteries still and cars charging on arrival.");
  }

  private Card bill() {
    Table table =
        new Table(
            "The bill", "Part", "Idle", "Scheduled", "Idle, charged on", "Scheduled, charged on");
    for (List<BillParts.BillLine> part : BillParts.besideIdle(result)) {
      BillParts.BillLine own = part.get(0);
      BillParts.BillLine before =
          part.size() > 1 ? part.get(1) : new BillParts.BillLine("", Double.NaN, "");
      table.row(
          Text.capitalised(own.label()),
          Table.fixed(before.amount(), 2),
          Table.fixed(own.amount(), 2),
          before.basis(),
          own.basis());
    }
    return table.note("The parts of the purchase; what is earned is negative.");
  }

  private Card convergence() {
    List<IterationRecord> all = result.iterations();
    List<IterationRecord> searched = all.stream().filter(IterationRecord::lineSearch).toList();
    Chart chart = new Chart("Objective and violation", "Iteration", "Objective (weighted sum)");
    chart
        .grid(1, 1)
        .wholeX()
        .add(Trace.line("Objective", Ink.INDIGO, values(all, IterationRecord::objective)));
    if (all.stream().anyMatch(step -> step.violationPu() > 0)) {
      // No power flow is exact enough to tell smaller violations from none.
      double[] violations = values(all, step -> Math.max(1e-9, step.violationPu()));
      chart.logarithmicRightAxis("Worst violation (pu)");
      chart.add(Trace.line("Worst violation (right)", Ink.SLATE, violations).onRight());
    }
    double[] numbers = values(searched, step -> all.indexOf(step) + 1);
    return chart
        .add(
            Trace.points(
                    "Line search", Ink.AMBER, numbers, values(searched, IterationRecord::objective))
                .ringed())
        .note(
            searched.isEmpty()
                ? "No step needed a line search."
                : "Rings mark the steps that a golden-section search chose.");
  }

  private Card stepSizes() {
    List<IterationRecord> all = result.iterations();
    Chart chart = new Chart("Step sizes", "Iteration", "Share of the proposed step (%)");
    if (result.lineSearches() > 0) {
      chart.grid(0.5, 1).wholeX();
      chart.add(
          Trace.bars(
              "As proposed",
              Ink.GREY,
              values(all, step -> step.lineSearch() ? 0 : 100 * step.stepSize())));
      chart.add(
          Trace.bars(
              "After a line search",
              Ink.AMBER,
              values(all, step -> step.lineSearch() ? 100 * step.stepSize() : 0)));
    }
    return chart.note("Each iteration proposes a step from a model of the feeder.");
  }

  private static double[] values(
      List<IterationRecord> steps, ToDoubleFunction<IterationRecord> value) {
    return steps.stream().mapToDouble(value).toArray();
  }
}
