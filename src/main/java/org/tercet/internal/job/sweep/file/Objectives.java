package org.tercet.internal.job.sweep.file;

import java.util.List;
import java.util.Map;
import org.tercet.internal.input.Mistakes;
import org.tercet.internal.input.Place;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Tree;
import org.tercet.internal.input.tree.TreePath;
import org.tercet.internal.io.study.ObjectiveReader;
import org.tercet.internal.objective.ObjectiveTerm;

/** A study gives weights or AHP judgements, not both, so an edit to one replaces the other. */
final class Objectives {
  private Objectives() {}

  /** Converts judgements to their weights, so that an edit can change those one by one. */
  static Tree readyFor(Edit edit, Tree study) {
    Place place = edit.at().place();
    TreePath weights = new TreePath("objective.weights", place);
    TreePath ahp = new TreePath("objective.ahp", place);
    if (edit.isUnder(ahp.path())) {
      return weights.remove(study);
    }
    if (!edit.isUnder(weights.path())) {
      return study;
    }
    Mistakes mistakes = new Mistakes();
    Field objective = Field.of(study, "", mistakes).get("objective");
    if (objective.get("weights").isPresent()) {
      return study;
    }
    Map<ObjectiveTerm, Double> given = ObjectiveReader.read(objective).weights();
    if (!mistakes.isEmpty()) {
      return study;
    }
    Tree.Mapping table = new Tree.Mapping(place, List.of());
    for (Map.Entry<ObjectiveTerm, Double> weight : given.entrySet()) {
      table = table.with(weight.getKey().key(), weight.getValue());
    }
    return weights.set(ahp.remove(study), table);
  }
}
