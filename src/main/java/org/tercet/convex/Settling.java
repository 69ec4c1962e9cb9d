package org.tercet.convex;

import java.util.BitSet;
import org.tercet.opf.Options;
import org.tercet.result.Slack;
import org.tercet.solver.Linear;
import org.tercet.solver.Problem;
import org.tercet.solver.Solution;

/**
 * Breaks ties in favour of the physical answer. Where power is free, as while sun is curtailed, a
 * relaxation may as well lose it in a branch, and the real feeder would then export it. So the
 * excess loss gets a rising price, for as long as the objective stays within the wanted gap. If no
 * price removes it, the integers lean on it and those near it are chosen again.
 */
final class Settling {
  /** As multiples of what the objective comes to for each kVA of flow. */
  private static final double[] PRICES = {1, 30, 1000, 1000, 1000};

  /** The round that chooses integers. */
  private static final int CHOOSING_ROUND = 3;

  /**
   * For passing a limit by 1 pu, as a multiple of the objective: even the least violation outweighs
   * the gap.
   */
  private static final double GIVE_PRICE = 1000;

  /** Integers this many periods from an excess are chosen again, so that a move can shift. */
  private static final int NEAR_PERIODS = 3;

  private Settling() {}

  /** The values of a tight solution as good as the one found; failing that, its own. */
  static double[] values(ModelSearch.Found found, Options options) {
    NetworkModel model = found.model();
    Solution own = found.solution();
    double size = Certifier.size(own.objective());
    double allowed = own.objective() + options.budget().relativeGap() * size;
    int rounds = model.problem.integers().length > 0 ? PRICES.length : CHOOSING_ROUND;
    Solution now = own;
    for (int round = 0; !model.slack(now.values()).isEmpty(); round++) {
      if (round == rounds || !found.holds()) {
        return own.values();
      }
      Problem priced = model.problem.copy();
      Linear excess = model.excess(now.values());
      priced.addCost(excess.times(PRICES[round] * size));
      now =
          round == CHOOSING_ROUND
              ? chooseAgain(model, priced, now, options)
              : options
                  .solver()
                  .solveFixed(withoutGive(model, priced), now.choices(), options::isStopped);
      if (!now.status().hasAnswer() || model.objectiveAt(now.values()) > allowed) {
        return own.values();
      }
    }
    return new ModelSearch.Found(model, now).holds() ? now.values() : own.values();
  }

  private static Problem withoutGive(NetworkModel model, Problem priced) {
    Linear give = model.give();
    for (int k = 0; k < give.size(); k++) {
      priced.setBounds(give.variable(k), 0, 0);
    }
    return priced;
  }

  private static Solution chooseAgain(
      NetworkModel model, Problem priced, Solution now, Options options) {
    BitSet near = new BitSet();
    for (Slack at : model.slack(now.values())) {
      near.set(Math.max(0, at.period() - NEAR_PERIODS), at.period() + NEAR_PERIODS + 1);
    }
    for (int variable : priced.integers()) {
      if (!near.get(priced.stage(variable))) {
        priced.setBounds(variable, now.value(variable), now.value(variable));
      }
    }
    priced.addCost(
        model.give().times(GIVE_PRICE * Certifier.size(model.objectiveAt(now.values()))));
    return options.solver().solve(priced, options.budget().withRounds(0), now.choices());
  }
}
