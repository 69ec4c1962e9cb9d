package org.tercet.internal.job.convex;

import java.util.BitSet;
import org.tercet.internal.opf.search.OpfOptions;
import org.tercet.internal.result.RelaxationGap;
import org.tercet.internal.solver.mip.MipSolution;
import org.tercet.internal.solver.model.Gap;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.Problem;

/**
 * Breaks ties in favour of the physical answer. Where power is free, as while sun is curtailed, a
 * relaxation may as well lose it in a branch, and the real feeder would then export it. So the
 * excess loss gets a rising price, for as long as the objective stays within the wanted gap. If no
 * price removes it, the integers lean on it and those near it are chosen again.
 */
final class TieBreaking {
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

  private TieBreaking() {}

  /** The values of a tight solution as good as the one found; failing that, its own. */
  static double[] values(ModelSearch.ModelSolution found, OpfOptions options) {
    ConvexNetwork model = found.model();
    MipSolution own = found.solution();
    double size = Gap.scale(own.objective());
    double allowed = own.objective() + options.budget().relativeGap() * size;
    int rounds = model.problem.integers().length > 0 ? PRICES.length : CHOOSING_ROUND;
    MipSolution now = own;
    for (int round = 0; !model.relaxationGaps(now.values()).isEmpty(); round++) {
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
    return new ModelSearch.ModelSolution(model, now).holds() ? now.values() : own.values();
  }

  private static Problem withoutGive(ConvexNetwork model, Problem priced) {
    Linear give = model.limitSlack();
    for (int k = 0; k < give.size(); k++) {
      priced.setBounds(give.variable(k), 0, 0);
    }
    return priced;
  }

  private static MipSolution chooseAgain(
      ConvexNetwork model, Problem priced, MipSolution now, OpfOptions options) {
    BitSet near = new BitSet();
    for (RelaxationGap at : model.relaxationGaps(now.values())) {
      near.set(Math.max(0, at.period() - NEAR_PERIODS), at.period() + NEAR_PERIODS + 1);
    }
    for (int variable : priced.integers()) {
      if (!near.get(priced.stage(variable))) {
        priced.setBounds(variable, now.value(variable), now.value(variable));
      }
    }
    priced.addCost(
        model.limitSlack().times(GIVE_PRICE * Gap.scale(model.objectiveAt(now.values()))));
    return options.solver().solve(priced, options.budget().withRounds(0), now.choices());
  }
}
