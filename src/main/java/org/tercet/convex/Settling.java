package org.tercet.convex;

import org.tercet.opf.Options;
import org.tercet.solver.Linear;
import org.tercet.solver.Problem;
import org.tercet.solver.Solution;

/**
 * Breaks ties in favour of the physical answer. Where power is free, as while sun is curtailed, a
 * relaxation may as well lose it in a branch, and the real feeder would then export it. So the
 * excess loss gets a rising price, for as long as the objective stays within the wanted gap.
 */
final class Settling {
  /** As multiples of what the objective comes to for each kVA of flow. */
  private static final double[] PRICES = {1, 30, 1000};

  private Settling() {}

  /** The values of a tight solution as good as the one found; failing that, its own. */
  static double[] values(ModelSearch.Found found, Options options) {
    NetworkModel model = found.model();
    Solution solution = found.solution();
    double size = Certifier.size(solution.objective());
    double allowed = solution.objective() + options.budget().relativeGap() * size;
    double[] x = solution.values();
    for (int round = 0; !model.slack(x).isEmpty(); round++) {
      if (round == PRICES.length || !found.holds()) {
        return solution.values();
      }
      Problem priced = withoutGive(model);
      priced.addCost(model.excess(x).times(PRICES[round] * size));
      Solution next = options.solver().solveFixed(priced, solution.choices(), options::isStopped);
      if (!next.status().hasAnswer() || model.objectiveAt(next.values()) > allowed) {
        return solution.values();
      }
      x = next.values();
    }
    return x;
  }

  private static Problem withoutGive(NetworkModel model) {
    Problem problem = model.problem.copy();
    Linear give = model.give();
    for (int k = 0; k < give.size(); k++) {
      problem.setBounds(give.variable(k), 0, 0);
    }
    return problem;
  }
}
