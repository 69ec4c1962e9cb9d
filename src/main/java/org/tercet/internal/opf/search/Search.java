package org.tercet.internal.opf.search;

import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.tercet.internal.opf.evaluate.Evaluation;
import org.tercet.internal.opf.evaluate.Evaluator;
import org.tercet.internal.opf.subproblem.ActiveSet;
import org.tercet.internal.solver.model.Budget;

/** Picks the searches that suit a study. */
public final class Search {
  /**
   * With hundreds of devices each further try is dear, and the relaxation's bound stays about this
   * far away.
   */
  private static final double LARGE_GAP = 1e-3;

  private Search() {}

  /**
   * Improves on a start. When a gap is asked for, the usual search comes first, so that a time
   * limit cannot leave a worse answer than that gives.
   *
   * @param warm whether the start's own integers are worth trying first
   * @param onBest hears of the best schedule so far that holds the equipment's own limits
   */
  public static IntegerSearch.SearchResult run(
      Evaluator evaluator,
      OpfOptions options,
      ActiveSet activeSet,
      Evaluation start,
      boolean warm,
      Consumer<Evaluation> onBest) {
    IterationLog log = new IterationLog(options);
    Budget asked = options.budget();
    OpfOptions usual =
        asked.isUnlimited()
            ? options
                .withBudget(Budget.DEFAULT.withStop(asked.stop()))
                .withIntegerRounds(OpfOptions.DEFAULT.integerRounds())
            : options;
    if (!evaluator.equipment().controls().isEmpty() && activeSet.isSparse(evaluator, start)) {
      usual =
          usual.withBudget(
              usual.budget().withRelativeGap(Math.max(usual.budget().relativeGap(), LARGE_GAP)));
    }
    boolean apart = !warm && PeriodsApart.suits(evaluator);
    IntegerSearch.SearchResult first =
        apart
            ? PeriodsApart.run(evaluator, log.following(usual), activeSet, start, false)
            : ResponseSearch.run(evaluator, log.following(usual), activeSet, start, warm, onBest);
    if (!asked.isUnlimited() || log.isSpent() || first.gap().orElse(0) <= asked.relativeGap()) {
      return first;
    }
    Evaluation reached = first.point().exact();
    IntegerSearch.SearchResult further =
        apart
            ? PeriodsApart.run(evaluator, log.following(options), activeSet, reached, true)
            : ResponseSearch.run(
                evaluator, log.following(options), activeSet, reached, true, onBest);
    IntegerSearch.SearchResult best =
        first.point().isClearlyBetterThan(further.point()) ? first : further;
    OptionalDouble gap = DoubleStream.concat(first.gap().stream(), best.gap().stream()).min();
    return new IntegerSearch.SearchResult(
        best.point(), log.isSpent() ? best.point().ending(false) : best.ending(), gap, log.all());
  }
}
