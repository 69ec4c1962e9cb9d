package org.tercet.internal.opf.search;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.tercet.internal.opf.evaluate.Evaluator;
import org.tercet.internal.opf.subproblem.ActiveSet;
import org.tercet.internal.opf.subproblem.Step;
import org.tercet.internal.opf.subproblem.Subproblem;
import org.tercet.internal.solver.interior.InteriorPointSolver.Precision;
import org.tercet.internal.solver.interior.WarmStartingSolver;
import org.tercet.internal.solver.mip.Choices;
import org.tercet.internal.solver.mip.MipSolution;
import org.tercet.internal.solver.mip.MixedIntegerSolver;
import org.tercet.internal.solver.model.Budget;
import org.tercet.internal.solver.model.Problem;

/** Solves the subproblem around a point, with its integers relaxed, rounded, held or free. */
final class StepProposer {
  /** A gap this small is the solver's rounding. */
  private static final double NO_GAP = 1e-7;

  // Damping and penalties are multiples of the objective scale.

  /** Holds still the controls that the objective ignores, and is too small to move the optimum. */
  private static final double LEAST_DAMPING = 1e-6;

  /** Per pu of slack in the subproblem: far above any dual of a limit that can be met. */
  private static final double SLACK_PENALTY = 1e4;

  /** Makes the objective negligible beside a violation, without ruining the conditioning. */
  private static final double PENALTY_RAISE = 100;

  private final Evaluator evaluator;
  private final OpfOptions options;
  private final ActiveSet activeSet;
  private final WarmStartingSolver interior = new WarmStartingSolver();
  private final MixedIntegerSolver solver;
  private double objectiveScale;
  private double slackPenalty = SLACK_PENALTY;

  /** Whether relaxations have been landing on whole integers, and so cost no more than holding. */
  private boolean tight = true;

  private boolean proven;
  private boolean imprecise;

  StepProposer(Evaluator evaluator, OpfOptions options, ActiveSet activeSet) {
    this.evaluator = evaluator;
    this.options = options;
    this.activeSet = activeSet;
    solver = options.solver(interior);
  }

  /** That of the first subproblem; zero before it. */
  double objectiveScale() {
    return objectiveScale;
  }

  double slackCostPerPu() {
    return slackPenalty * objectiveScale;
  }

  /** Whether the last step's bound covers all other integers too. */
  boolean isProven() {
    return proven;
  }

  /** Whether the last step was solved to too few digits to end on. */
  boolean isImprecise() {
    return imprecise;
  }

  /** Makes violation dearer, to see whether what is left of it is really unavoidable. */
  void raisePenalty() {
    slackPenalty *= PENALTY_RAISE;
  }

  /** The value that the subproblem gives a point, to set beside its bound. */
  double penalised(SearchPoint point) {
    return point.exact().objective()
        + (point.isFeasible() ? 0 : slackCostPerPu() * point.exact().violationPu());
  }

  /** The same for the end of a step. */
  double penalised(Step step) {
    return step.objective()
        + (step.isWithinLimits() ? 0 : slackCostPerPu() * Arrays.stream(step.violationPu()).sum());
  }

  /** A step with the integers free. */
  Optional<Step> search(SearchPoint at, Budget budget) {
    Choices incumbent = at.admitted() ? at.choices() : null;
    return propose(
        at,
        0,
        problem -> {
          MipSolution found = solver.solve(problem, budget, incumbent);
          tight = found.gap() <= NO_GAP;
          return found;
        },
        (problem, before) -> {
          // Integers chosen without a limit's row stand only if the row costs them little.
          MipSolution held = again(problem, before);
          double allowed =
              Math.max(budget.relativeGap(), before.gap() / 2) * Math.abs(before.objective());
          return held.objective() <= before.objective() + allowed
              ? new MipSolution(held.status(), held.continuous(), before.bound(), held.choices())
              : solver.solve(problem, budget, incumbent);
        });
  }

  /** A step with the integers rounded. From outside the limits, it is unlikely to be the last. */
  Optional<Step> round(SearchPoint at) {
    return within(
        at.exact().isWithinLimits() ? Precision.FULL : Precision.NEAR,
        at,
        () -> search(at, options.budget().withRounds(0)));
  }

  /** Solves a large problem only to this precision. */
  private Optional<Step> within(
      Precision precision, SearchPoint at, Supplier<Optional<Step>> step) {
    interior.setPrecision(isLarge(at) ? precision : Precision.FULL);
    Optional<Step> found = step.get();
    imprecise = isLarge(at) && precision != Precision.FULL;
    interior.setPrecision(Precision.FULL);
    return found;
  }

  /** A step with these integers. */
  Optional<Step> hold(SearchPoint at, Choices choices, double extraDamping) {
    return propose(
        at,
        extraDamping,
        problem -> held(problem, choices, extraDamping),
        (problem, before) -> held(problem, before.choices(), extraDamping));
  }

  /**
   * While the relaxation lands on these integers, it is solved in their place. Its bound then
   * covers all other integers too, and saves the last search.
   */
  private MipSolution held(Problem problem, Choices choices, double extraDamping) {
    if (tight && extraDamping == 0 && evaluator.equipment().hasIntegers()) {
      Budget anyGap = options.budget().withRelativeGap(Double.POSITIVE_INFINITY);
      MipSolution found = solver.solve(problem, anyGap, choices);
      if (found.status().hasAnswer() && found.choices().sameIntegers(choices)) {
        tight = found.gap() <= NO_GAP;
        proven = found.gap() <= options.budget().relativeGap();
        return found;
      }
    }
    tight = false;
    proven = false;
    return solver.solveFixed(problem, choices, options::isStopped);
  }

  /** A step with fractional integers. A large problem is solved only roughly. */
  Optional<Step> relax(SearchPoint at, double extraDamping) {
    Function<Problem, MipSolution> relaxed = problem -> solver.relax(problem, options::isStopped);
    return within(
        Precision.ROUGH,
        at,
        () -> propose(at, extraDamping, relaxed, (problem, before) -> relaxed.apply(problem)));
  }

  /** Whether subproblems hold the network in segments. */
  boolean isLarge(SearchPoint at) {
    return activeSet.isSparse(evaluator, at.exact());
  }

  private MipSolution again(Problem problem, MipSolution before) {
    return solver.solveFixed(problem, before.choices(), options::isStopped);
  }

  private Optional<Step> propose(
      SearchPoint at,
      double extraDamping,
      Function<Problem, MipSolution> first,
      BiFunction<Problem, MipSolution, MipSolution> again) {
    proven = false;
    imprecise = false;
    if (options.isStopped()) {
      return Optional.empty();
    }
    Subproblem subproblem =
        new Subproblem(
            evaluator,
            at.exact(),
            activeSet,
            at.duals(),
            options.method() == OpfOptions.LossOrder.SECOND_ORDER);
    objectiveScale = objectiveScale > 0 ? objectiveScale : subproblem.objectiveScale();
    return subproblem.solve(
        LEAST_DAMPING * objectiveScale + extraDamping, slackCostPerPu(), first, again);
  }
}
