package org.tercet.internal.output.html;

import java.util.List;
import org.tercet.internal.output.summary.ConvexFindings;
import org.tercet.internal.result.Certificate;
import org.tercet.internal.result.ModelAnswer;
import org.tercet.internal.result.RelaxationGap;
import org.tercet.internal.result.Result;

/** What a convex model or a lower bound adds to the page of {@code solve}. */
final class ConvexCards {
  private static final int MOST_ROWS = 20;

  private ConvexCards() {}

  static void addFigures(Page page, Result result) {
    ModelAnswer model = result.model().orElse(null);
    if (model != null && model.objective().isPresent()) {
      page.figure(
          "Model's objective", PageNumbers.text(model.objective().getAsDouble()), "", model.name());
    }
    if (result.certificate().orElse(null) instanceof Certificate.Bound bound) {
      String gap = bound.gap().isPresent() ? "optimality gap " + ConvexFindings.percent(bound) : "";
      page.figure("Lower bound", PageNumbers.text(bound.value()), "", gap);
    }
  }

  static List<Card> slack(Result result) {
    return List.of(
        table(
            "Where the model is not tight",
            result.model().map(ModelAnswer::slack).orElse(List.of())),
        table(
            "Where the bound's relaxation is not tight",
            result.certificate().orElse(null) instanceof Certificate.Bound bound
                ? bound.slack()
                : List.of()));
  }

  private static Card table(String title, List<RelaxationGap> all) {
    Table table = new Table(title, "Branch", "Period", "Excess loss (kVA)").limitedTo(MOST_ROWS);
    all.forEach(slack -> table.row(slack.where(), slack.period() + 1, Table.shown(slack.kva())));
    return table.note("Power that the relaxation loses in a branch, and no real flow would.");
  }
}
