package org.tercet.convex;

import java.util.List;
import org.tercet.opf.Options;
import org.tercet.result.Slack;
import org.tercet.solver.Linear;
import org.tercet.solver.Problem;
import org.tercet.solver.Solution;

/**
 * Breaks ties in favour of the physical answer. Where power is free, as while sun is curtailed, a
 * relaxation may as well lose it in a branch, and the real feeder would then export it.
 */
final class Settling {
  /** Prices on losses, as shares of what the objective comes to for each kVA of flow. */
  private static final double[] PRICES = {1e-1, 1e-3};

  /** Answers whose objectives differ by less than this share are tied. */
  private static final double TIE = 1e-5;

  private Settling() {}

  /** The values of a solution that is as good as the one found, and tight if such a one exists. */
  static double[] values(ModelSearch.Found found, int periods, Options options) {
    NetworkModel model = found.model();
    Solution solution = found.solution();
    List<Slack> slack = model.slack(solution.values());
    if (slack.isEmpty()) {
      return solution.values();
    }
    double size = Certifier.size(solution.objective());
    Linear absorbed =
        Linear.sum(
            slack.stream()
                .map(Slack::period)
                .distinct()
                .map(model::flows)
                .map(flows -> flows.absorbedKva().times(size / periods / flows.scaleKva()))
                .toList());
    for (double price : PRICES) {
      Problem priced = model.problem.copy();
      priced.addCost(absorbed.times(price));
      Solution other = options.solver().solveFixed(priced, solution.choices(), options::isStopped);
      if (other.status().hasAnswer()
          && model.problem.objectiveAt(other.values()) <= solution.objective() + TIE * size) {
        return other.values();
      }
    }
    return solution.values();
  }
}
