package org.tercet.report.html;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.tercet.report.ConvexFindings;
import org.tercet.report.Text;
import org.tercet.result.Iteration;
import org.tercet.result.Outcome;
import org.tercet.result.Result;
import org.tercet.study.Study;
import org.tercet.study.Term;

/** The page of {@code solve}: the answer, the schedule, the voltages, and how the solve went. */
public final class SolvePage {
  private final Result result;
  private final Study study;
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
    Page page = new Page("solve", Words.title(study), Words.subtitle(study));
    addVerdict(page);
    addFigures(page);
    ConvexCards.addFigures(page, result);
    List<Block> voltages = new VoltageCards(study, outcome.flows()).all(idle.map(Outcome::flows));
    return page.section("Answer", limits.broken(result.shortfalls()), terms(), limits.binding())
        .section("Schedule", new ScheduleCards(result).all())
        .section("Voltage", voltages)
        .section("Relaxation", ConvexCards.slack(result))
        .section("Convergence", convergence(), stepSizes());
  }

  private void addVerdict(Page page) {
    boolean held = outcome.violations().isEmpty();
    List<String> sentences = new ArrayList<>();
    sentences.add(
        result.shortfalls().isEmpty() ? limits.summary() : Words.worst(result.shortfalls().get(0)));
    String gap =
        result.mipGap().isPresent() && held
            ? " The gap on the integer choices is "
                + Numbers.fixed(100 * result.mipGap().getAsDouble(), 3)
                + "%."
            : "";
    sentences.add(
        "Every figure is from the exact power flow, after "
            + Text.count(result.iterations().size(), "iteration")
            + "."
            + gap);
    sentences.addAll(ConvexFindings.sentences(result));
    sentences.addAll(result.notes());
    switch (result.ending()) {
      case CONVERGED ->
          page.verdict(
              held ? Page.Tone.GOOD : Page.Tone.BAD,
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
    addBesideIdle(page, "Loss", "kWh", of -> of.term(Term.LOSS));
    page.figure(
        "Voltage",
        voltageRange(outcome),
        "pu",
        idle.map(it -> "idle " + voltageRange(it)).orElse(""));
    page.figure(
        "Limits broken",
        Numbers.text(outcome.violations().size()),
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
          (before == 0 ? "" : Numbers.change(before, value) + " from ")
              + "idle "
              + Numbers.text(before);
    }
    page.figure(label, Numbers.text(value), unit, remark);
  }

  /** All the money, whatever the objective weighs. */
  private static double cost(Outcome of) {
    return of.term(Term.FUEL)
        + of.term(Term.PURCHASE)
        + of.term(Term.SHEDDING)
        + of.term(Term.WEAR);
  }

  private static String voltageRange(Outcome of) {
    return Numbers.fixed(of.minVoltagePu(), 3) + "–" + Numbers.fixed(of.maxVoltagePu(), 3);
  }

  private Block terms() {
    Table table =
        new Table("Terms of the objective", "Term", "Weight", "Idle", "Scheduled", "Change");
    for (Term term : Term.values()) {
      double before = idle.map(it -> it.term(term)).orElse(Double.NaN);
      double after = outcome.term(term);
      if (Math.abs(after) > 1e-9 || Math.abs(before) > 1e-9) {
        table.row(
            Words.heading(term),
            Table.shown(study.objective().weight(term)),
            Table.shown(before),
            Table.shown(after),
            new Table.Shown((after - before) / Math.abs(before), Numbers.change(before, after)));
      }
    }
    return table.note("Idle is the same horizon with generators off and batteries still.");
  }

  private Block convergence() {
    List<Iteration> all = result.iterations();
    List<Iteration> searched = all.stream().filter(Iteration::lineSearch).toList();
    Chart chart = new Chart("Objective and violation", "Iteration", "Objective (weighted sum)");
    chart
        .grid(1, 1)
        .wholeX()
        .add(Trace.line("Objective", Ink.INDIGO, values(all, Iteration::objective)));
    if (all.stream().anyMatch(step -> step.violationPu() > 0)) {
      // No power flow is exact enough to tell smaller violations from none.
      double[] violations = values(all, step -> Math.max(1e-9, step.violationPu()));
      chart.logarithmicRightAxis("Worst violation (pu)");
      chart.add(Trace.line("Worst violation (right)", Ink.SLATE, violations).onRight());
    }
    double[] numbers = values(searched, step -> all.indexOf(step) + 1);
    return chart
        .add(
            Trace.points("Line search", Ink.AMBER, numbers, values(searched, Iteration::objective))
                .ringed())
        .note(
            searched.isEmpty()
                ? "No step needed a line search."
                : "Rings mark the steps that a golden-section search chose.");
  }

  private Block stepSizes() {
    List<Iteration> all = result.iterations();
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

  private static double[] values(List<Iteration> steps, ToDoubleFunction<Iteration> value) {
    return steps.stream().mapToDouble(value).toArray();
  }
}
