package org.tercet.internal.job.sweep;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.result.Ending;

/**
 * The answer to a sweep.
 *
 * @param scores by run
 * @param front the runs that are on a Pareto front
 * @param reused how many runs an earlier attempt had finished
 * @param outdated how many runs of an earlier attempt no longer fit the inputs or options
 * @param unfinished how many runs a cancellation left
 */
public record Findings(
    SweepPlan plan,
    List<Score> scores,
    Set<Integer> front,
    int reused,
    int outdated,
    int unfinished,
    double seconds) {
  public int count(Ending ending) {
    return (int) scores.stream().filter(score -> score.ending() == ending).count();
  }

  /** Converged if every run has its final answer and at least one holds the limits. */
  public Ending ending() {
    if (scores.stream().noneMatch(Score::isFeasible)) {
      return count(Ending.INFEASIBLE) > 0 ? Ending.INFEASIBLE : Ending.FAILED;
    }
    return count(Ending.FEASIBLE) + count(Ending.FAILED) == 0 ? Ending.CONVERGED : Ending.FEASIBLE;
  }

  /** The terms that are weighted in some run and nonzero in some run. */
  public List<ObjectiveTerm> terms() {
    return Arrays.stream(ObjectiveTerm.values())
        .filter(term -> scores.stream().anyMatch(score -> score.weight(term) > 0))
        .filter(term -> scores.stream().anyMatch(score -> Math.abs(score.term(term)) > 0))
        .toList();
  }

  /** The feasible run with the lowest value of a term; the first one on a tie. */
  public Optional<Integer> best(ObjectiveTerm term) {
    return IntStream.range(0, scores.size())
        .filter(run -> scores.get(run).isFeasible())
        .boxed()
        .min(Comparator.comparingDouble(run -> scores.get(run).term(term)));
  }

  /** Whether any two runs differ in weights only, without which the front says nothing. */
  public boolean comparesWeights() {
    return plan.groups().stream().anyMatch(group -> group.size() > 1);
  }
}
