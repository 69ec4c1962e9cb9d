package org.tercet.internal.opf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.tercet.internal.objective.Objective;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.opf.search.OpfOptions;
import org.tercet.internal.result.Outcome;
import org.tercet.internal.study.StudyModel;

/** Divides each weight by its term's spread in the payoff table of single-objective solves. */
final class RangeScaling {
  private RangeScaling() {}

  /** A term that no solve moves keeps its weight, and a note says so. */
  static StudyModel apply(StudyModel study, OpfOptions options, List<String> notes) {
    Objective objective = study.objective();
    List<ObjectiveTerm> weighted =
        Arrays.stream(ObjectiveTerm.values()).filter(term -> objective.weight(term) > 0).toList();
    List<Outcome> table = new ArrayList<>();
    for (ObjectiveTerm term : weighted) {
      // Shedding and wear weigh 1 in every run, so a study without them needs no run for them.
      boolean implied = term == ObjectiveTerm.SHEDDING || term == ObjectiveTerm.WEAR;
      if (!implied
          || table.isEmpty()
          || table.stream().anyMatch(outcome -> outcome.term(term) > 0)) {
        StudyModel alone = study.withObjective(Objective.of(Map.of(term, 1.0)));
        table.add(Optimiser.solve(alone, options.withListener(iteration -> {})).outcome());
      }
    }
    Map<ObjectiveTerm, Double> weights = new EnumMap<>(objective.weights());
    for (ObjectiveTerm term : weighted) {
      DoubleSummaryStatistics values =
          table.stream().mapToDouble(outcome -> outcome.term(term)).summaryStatistics();
      double spread = values.getMax() - values.getMin();
      if (spread > 1e-6 * Math.max(Math.abs(values.getMax()), 1e-6)) {
        weights.put(term, objective.weight(term) / spread);
      } else if (values.getMax() != 0) {
        notes.add(term.key() + " has no spread in the payoff table, so it is not scaled");
      }
    }
    return study.withObjective(
        new Objective(objective.place(), weights, objective.ahp(), Objective.Scaling.NONE));
  }
}
