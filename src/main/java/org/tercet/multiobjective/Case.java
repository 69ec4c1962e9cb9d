package org.tercet.multiobjective;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.tercet.study.Study;
import org.tercet.study.Term;

/**
 * The study of one run.
 *
 * @param feeder a digest of the feeder's files
 * @param group a digest of everything but the objective
 * @param files all that were read for it
 */
record Case(Study study, String feeder, String group, List<Path> files) {
  /** A digest of all inputs. */
  String digest() {
    return Digest.of(group, study.objective().weights(), study.objective().scaling());
  }

  List<Term> weightedTerms() {
    return Arrays.stream(Term.values()).filter(t -> study.objective().weight(t) > 0).toList();
  }

  /**
   * Equal for runs that may start from each other: their schedules have one shape, and they weigh
   * the same terms. A term that a run ignores would otherwise keep its neighbour's value.
   */
  List<Object> kinship() {
    return List.of(
        feeder,
        study.periods(),
        study.demand().loads().size(),
        study.devices().stream().map(d -> d.name() + d.site().legs()).toList(),
        study.regulators().stream().map(regulator -> regulator.name()).toList(),
        study.capacitors().stream().map(bank -> bank.name()).toList(),
        weightedTerms());
  }
}
