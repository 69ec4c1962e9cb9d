package org.tercet;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tercet.internal.objective.AhpWeights;
import org.tercet.internal.output.folder.Report;
import org.tercet.internal.result.Ending;
import org.tercet.internal.text.Text;

/** Weights found from pairwise comparisons, by the analytic hierarchy process. */
public final class Ahp extends Reported {
  private final AhpWeights model;

  Ahp(AhpWeights model, List<String> notes, Set<Path> inputs) {
    super(report(model, notes), 0, inputs);
    this.model = model;
  }

  /** The principal eigenvector, in the order of the criteria. The weights sum to 1. */
  public Map<Term, Double> weights() {
    return Term.published(model.weights());
  }

  /** Saaty's consistency ratio: 0 when the judgements agree perfectly. */
  public double consistencyRatio() {
    return model.consistencyRatio();
  }

  /** Whether the consistency ratio is at most 0.1. */
  public boolean isConsistent() {
    return model.isConsistent();
  }

  private static Report report(AhpWeights model, List<String> notes) {
    Map<String, Double> weights = new LinkedHashMap<>();
    model.weights().forEach((term, weight) -> weights.put(term.key(), weight));
    List<List<String>> rows = new ArrayList<>();
    weights.forEach((term, weight) -> rows.add(List.of(term, Text.fixed(weight, 4))));
    String text =
        ("Weights:\n" + Text.table(rows))
            + ("\nConsistency ratio " + Text.fixed(model.consistencyRatio(), 4))
            + (model.isConsistent() ? ", within the usual 0.1.\n" : ", above the usual 0.1.\n");
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("weights", weights);
    json.put("eigenvalue", model.eigenvalue());
    json.put("consistency_ratio", model.consistencyRatio());
    json.put("consistent", model.isConsistent());
    json.put("notes", notes);
    return new Report.Plain(Ending.CONVERGED, text, json, List.of());
  }
}
