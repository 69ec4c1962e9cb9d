package org.tercet.internal.job.sweep;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.tercet.internal.objective.ObjectiveTerm;

/** Finds the runs that no other run of their group dominates. */
final class Pareto {
  /** The digits that the result files show, so that the front can be checked from them. */
  private static final MathContext DIGITS = new MathContext(12);

  private record ParetoPoint(int run, double[] terms) {}

  private Pareto() {}

  /**
   * A run is dominated by one that is no worse in every term that some run of the group weights,
   * and better in one. Only feasible runs take part.
   */
  static Set<Integer> front(List<Score> scores, Collection<List<Integer>> groups) {
    Set<Integer> runs = new HashSet<>();
    for (List<Integer> group : groups) {
      List<ObjectiveTerm> terms =
          Arrays.stream(ObjectiveTerm.values())
              .filter(term -> group.stream().anyMatch(run -> scores.get(run).weight(term) > 0))
              .toList();
      // In this order, no point is dominated by a later one.
      List<ParetoPoint> points =
          group.stream()
              .filter(run -> scores.get(run).isFeasible())
              .map(run -> new ParetoPoint(run, rounded(scores.get(run), terms)))
              .sorted(Comparator.comparing(ParetoPoint::terms, Arrays::compare))
              .toList();
      List<ParetoPoint> front = new ArrayList<>();
      for (ParetoPoint point : points) {
        if (front.stream().noneMatch(other -> dominates(other.terms(), point.terms()))) {
          front.add(point);
          runs.add(point.run());
        }
      }
    }
    return runs;
  }

  private static double[] rounded(Score score, List<ObjectiveTerm> terms) {
    return terms.stream()
        .mapToDouble(term -> new BigDecimal(score.term(term), DIGITS).doubleValue())
        .toArray();
  }

  private static boolean dominates(double[] one, double[] other) {
    for (int k = one.length - 1; k >= 0; k--) {
      if (one[k] > other[k]) {
        return false;
      }
    }
    return !Arrays.equals(one, other);
  }
}
