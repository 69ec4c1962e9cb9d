package org.tercet.internal.opf.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.tercet.internal.opf.evaluate.Evaluation;
import org.tercet.internal.opf.evaluate.Evaluator;
import org.tercet.internal.opf.subproblem.ActiveSet;
import org.tercet.internal.opf.subproblem.Step;
import org.tercet.internal.result.Ending;
import org.tercet.internal.result.IterationRecord;
import org.tercet.internal.solver.mip.Choices;
import org.tercet.internal.solver.model.Budget;
import org.tercet.internal.solver.model.Gap;

/**
 * Chooses integers in the subproblem, descends with them held, and looks again from there. It ends
 * when the subproblem knows nothing better, repeats itself or has had its rounds, so it cannot
 * cycle and always finishes at fixed integers.
 */
public final class IntegerSearch {
  /** The share of a violation that the search may leave unproven. */
  private static final double VIOLATION_GAP = 0.02;

  /** A point that breaks a limit by more than this is still far from the optimum. */
  private static final double FAR_PU = 0.02;

  private final Evaluator evaluator;
  private final OpfOptions options;
  private final StepProposer proposer;
  private final Descent descent;
  private final List<Choices> tried = new ArrayList<>();
  private Descent.DescentEnd last;
  private Descent.DescentEnd bestEnd;
  private double bound = Double.NEGATIVE_INFINITY;
  private boolean boundIsAtBest;

  /** The best point with all that is known about it. */
  public record SearchResult(
      SearchPoint point, Ending ending, OptionalDouble gap, List<IterationRecord> iterations) {}

  public IntegerSearch(
      Evaluator evaluator,
      OpfOptions options,
      ActiveSet activeSet,
      Evaluation from,
      Consumer<Evaluation> onBest) {
    this.evaluator = evaluator;
    this.options = options;
    SearchPoint start = SearchPoint.start(evaluator, from);
    proposer = new StepProposer(evaluator, options, activeSet);
    descent = new Descent(evaluator, options, proposer, start, onBest);
    last = new Descent.DescentEnd(start, false);
    bestEnd = last;
  }

  /**
   * Runs the search.
   *
   * @param warm whether the start's own integers are worth trying first
   */
  public SearchResult run(boolean warm) {
    if (evaluator.equipment().controls().isEmpty()) {
      return found(
          descent.best().exact().controls().areAtRest(evaluator.followsControls()),
          OptionalDouble.of(0));
    }
    OptionalDouble gap =
        warm && descend(descent.hold(last.point(), last.point().choices()))
            ? OptionalDouble.empty()
            : chooseFirst();
    if (gap.isEmpty()) {
      improve();
      gap = gap();
    }
    if (bestEnd.converged() && !descent.best().isFeasible() && !descent.isSpent()) {
      double violationPu = descent.best().exact().violationPu();
      proposer.raisePenalty();
      last = bestEnd;
      descend(descent.hold(last.point(), last.point().choices()));
      if (descent.best().exact().violationPu() < 0.99 * violationPu) {
        bound = Double.NEGATIVE_INFINITY;
        improve();
        gap = gap();
      }
    }
    return found(bestEnd.converged() && !descent.isSpent(), gap);
  }

  /** Returns the first choice's gap if that makes another search needless. */
  private OptionalDouble chooseFirst() {
    SearchPoint at = last.point();
    SearchPoint relaxed =
        evaluator.equipment().hasIntegers() || proposer.isLarge(at) ? descent.relax(at) : at;
    if (proposer.isLarge(at) && relaxed.exact().worstPu() > FAR_PU) {
      relaxed = descent.relax(relaxed);
    }
    last = new Descent.DescentEnd(relaxed, false);
    // This far from the optimum the model is too rough to be worth more than rounding.
    Optional<Step> step = descent.round(last.point());
    descend(step.isPresent() ? step : descent.search(last.point(), options.budget()));
    // A large problem's rough step lands so near the optimum that a second search would repeat the
    // first.
    double gap = step.map(first -> Gap.of(proposer.penalised(first), first.bound())).orElse(1.0);
    return proposer.isLarge(at)
            && !hasNoChoices()
            && gap <= options.budget().relativeGap()
            && last.converged()
            && last.point().isFeasible()
        ? OptionalDouble.of(gap)
        : OptionalDouble.empty();
  }

  private boolean hasNoChoices() {
    return !evaluator.equipment().hasIntegers() && last.point().choices().equals(Choices.NONE);
  }

  private void improve() {
    for (int round = 0; round < options.integerRounds() && !descent.isSpent(); round++) {
      SearchPoint at = last.point();
      if (hasNoChoices() && last.converged()) {
        bound = proposer.penalised(at);
        return;
      }
      if (last.proof().isPresent() && last.equals(bestEnd)) {
        bound = last.proof().getAsDouble();
        return;
      }
      Budget budget = budgetAt(at);
      Step step = descent.search(at, budget).orElse(null);
      if (step == null) {
        return;
      }
      boolean atBest = last.equals(bestEnd);
      if (atBest || !boundIsAtBest) {
        bound = step.bound();
        boundIsAtBest = atBest;
      }
      double target = proposer.penalised(bestEnd.point());
      boolean promising =
          proposer.penalised(step) < target - budget.relativeGap() / 10 * Math.abs(target);
      if ((bestEnd.point().admitted() && !promising) || tried.contains(step.choices())) {
        return;
      }
      descend(Optional.of(step));
    }
  }

  /** Nobody needs an unavoidable violation to four digits, and proving them is slow. */
  private Budget budgetAt(SearchPoint at) {
    Budget budget = options.budget();
    double penalty = proposer.penalised(at) - at.exact().objective();
    double share = penalty > 0 ? penalty / (penalty + Math.abs(at.exact().objective())) : 0;
    return budget.withRelativeGap(Math.max(budget.relativeGap(), VIOLATION_GAP * share));
  }

  /** False if there is no step to take. */
  private boolean descend(Optional<Step> step) {
    if (step.isPresent()) {
      last = descent.run(last.point(), step.get());
      tried.add(step.get().choices());
      tried.add(last.point().choices());
      if (!bestEnd.converged() || !bestEnd.point().isClearlyBetterThan(last.point())) {
        bestEnd = last;
        boundIsAtBest = false;
      }
    }
    return step.isPresent();
  }

  private OptionalDouble gap() {
    double value = proposer.penalised(descent.best());
    return Double.isFinite(bound)
        ? OptionalDouble.of(Gap.of(value, bound))
        : OptionalDouble.empty();
  }

  private SearchResult found(boolean converged, OptionalDouble gap) {
    SearchPoint best = descent.best();
    return new SearchResult(best, best.ending(converged), gap, descent.iterations());
  }
}
