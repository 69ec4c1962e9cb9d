package org.tercet.internal.output.summary;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.tercet.internal.limit.LimitValue;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.result.Outcome;
import org.tercet.internal.result.Result;
import org.tercet.internal.text.Text;

/** The summary of a solve for people: the verdict, the figures beside idle, and why. */
public final class ScheduleText {
  private static final List<ObjectiveTerm> ALWAYS_SHOWN =
      List.of(ObjectiveTerm.PURCHASE, ObjectiveTerm.VOLTAGE, ObjectiveTerm.LOSS);

  private static final int MOST_NOTES = 12;

  private final Result result;
  private final Outcome outcome;
  private final Optional<Outcome> idle;

  private ScheduleText(Result result) {
    this.result = result;
    outcome = result.outcome();
    idle = result.idle().get();
  }

  public static String of(Result result, double seconds) {
    ScheduleText text = new ScheduleText(result);
    StringBuilder out = new StringBuilder(text.verdict(seconds)).append("\n");
    Unserved.sentences(result).forEach(sentence -> out.append(sentence).append('\n'));
    ConvexFindings.sentences(result).forEach(sentence -> out.append(sentence).append('\n'));
    out.append('\n');
    List<String> why = Explanation.of(result.diagnoses(), PeriodNames.of(result.study()));
    if (!why.isEmpty()) {
      out.append(String.join("\n", why)).append("\n\n");
    }
    out.append(text.figures()).append(text.bill()).append(Activity.of(result));
    if (text.outcome.violations().isEmpty()) {
      out.append(
          new Places()
              .add(text.outcome.binding())
              .text("Limits that bind", PeriodNames.of(result.study())));
    }
    if (!result.notes().isEmpty()) {
      out.append('\n');
      result.notes().stream()
          .limit(MOST_NOTES)
          .forEach(note -> out.append("Note: ").append(note).append('\n'));
      if (result.notes().size() > MOST_NOTES) {
        out.append(
            "summary.json has "
                + Text.count(result.notes().size() - MOST_NOTES, "more note")
                + ".\n");
      }
    }
    return out.toString();
  }

  private String verdict(double seconds) {
    String effort =
        Text.count(result.iterations().size(), "iteration")
            + " and "
            + Text.fixed(seconds, 1)
            + " s";
    double gap = result.mipGap().orElse(0);
    String integers =
        gap > 1e-4 && Double.isFinite(gap)
            ? " The subproblem gap on the integers is " + Text.rounded(100 * gap, 2) + "%."
            : "";
    if (ConvexFindings.modelMisled(result)) {
      return "Failed: the model's schedule breaks limits in the exact power flow.";
    }
    return switch (result.ending()) {
      case CONVERGED -> "Converged in " + effort + ". All limits hold." + integers;
      case FEASIBLE ->
          "Feasible, but stopped short after " + effort + ". All limits hold." + integers;
      case INFEASIBLE ->
          "Infeasible: the limits cannot be met. "
              + (outcome.violations().isEmpty()
                  ? "Those of the network hold here; the notes say what does not."
                  : "This schedule breaks them least.");
      case FAILED ->
          "Failed: no schedule held the limits after " + effort + ". This was the nearest.";
    };
  }

  private String figures() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("", "weight", "schedule", "idle", "change"));
    rows.add(compared("objective", "", Outcome::objective));
    for (ObjectiveTerm term : ObjectiveTerm.values()) {
      double weight = result.study().objective().weight(term);
      boolean occurs = outcome.term(term) != 0 || idle.filter(i -> i.term(term) != 0).isPresent();
      if (ALWAYS_SHOWN.contains(term)
          || (occurs && (weight != 0 || term != ObjectiveTerm.UNBALANCE))) {
        rows.add(compared("  " + label(term), Text.rounded(weight, 4), o -> o.term(term)));
      }
    }
    rows.add(row("lowest voltage (pu)", "", o -> Text.fixed(o.minVoltagePu(), 4), ""));
    rows.add(row("highest voltage (pu)", "", o -> Text.fixed(o.maxVoltagePu(), 4), ""));
    rows.add(row("periods out of limits", "", ScheduleText::brokenPeriods, ""));
    return Text.table(rows);
  }

  private String bill() {
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("", "schedule", "idle", "charged on")));
    for (List<BillParts.BillLine> part : BillParts.besideIdle(result)) {
      BillParts.BillLine own = part.get(0);
      rows.add(
          List.of(
              own.label(),
              Text.fixed(own.amount(), 3),
              part.size() > 1 ? Text.fixed(part.get(1).amount(), 3) : "diverges",
              own.basis()));
    }
    return rows.size() == 1 ? "" : "\nThe bill:\n" + Text.table(rows);
  }

  private List<String> compared(String label, String weight, ToDoubleFunction<Outcome> figure) {
    double now = figure.applyAsDouble(outcome);
    double before = idle.map(figure::applyAsDouble).orElse(0.0);
    String percent =
        Math.abs(before) < 1e-9 ? "" : Text.fixed(100 * (now - before) / Math.abs(before), 1) + "%";
    String change = percent.isEmpty() || percent.startsWith("-") ? percent : "+" + percent;
    int decimals = Math.max(Math.abs(now), Math.abs(before)) < 1 ? 6 : 3;
    return row(label, weight, o -> Text.fixed(figure.applyAsDouble(o), decimals), change);
  }

  private List<String> row(
      String label, String weight, Function<Outcome, String> cell, String change) {
    return List.of(label, weight, cell.apply(outcome), idle.map(cell).orElse("diverges"), change);
  }

  private static String brokenPeriods(Outcome outcome) {
    return Long.toString(outcome.violations().stream().map(LimitValue::period).distinct().count());
  }

  private static String label(ObjectiveTerm term) {
    return switch (term) {
      case VOLTAGE -> "voltage deviation";
      case LOSS -> "loss (kWh)";
      case EMISSIONS -> "emissions (kg)";
      default -> term.key();
    };
  }
}
