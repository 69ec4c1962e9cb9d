package org.tercet.internal.job.redispatch.tick;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.tercet.internal.device.CarriedPlan;
import org.tercet.internal.device.ControlVariable;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.job.redispatch.horizon.LoopSettings;
import org.tercet.internal.opf.evaluate.Evaluation;
import org.tercet.internal.opf.evaluate.Evaluator;
import org.tercet.internal.opf.search.OpfOptions;
import org.tercet.internal.opf.subproblem.ActiveSet;
import org.tercet.internal.opf.subproblem.PeriodDuals;
import org.tercet.internal.opf.subproblem.Step;
import org.tercet.internal.opf.subproblem.Subproblem;
import org.tercet.internal.solver.mip.MipSolution;
import org.tercet.internal.solver.model.Problem;
import org.tercet.internal.study.StudyModel;

/**
 * A tick's first try: one subproblem at the carried plan, with its integers relaxed. After a small
 * disturbance that step lands on the optimum, and its bound shows it. A search would spend further
 * steps on the last digits and on landing just inside the limits.
 */
final class SingleStep {
  /** Kept from each limit, so that the curvature which the subproblem lacks breaks none. */
  private static final double MARGIN_PU = 1e-5;

  /** A step that gains more than so many tolerances could match its prediction by chance. */
  private static final double SMALL_STEP = 30;

  /** Times the objective scale. It holds still the controls that the objective ignores. */
  private static final double DAMPING = 1e-6;

  /** Times the objective scale, per pu. It is far above the dual of any limit that can be met. */
  private static final double SLACK_PENALTY = 1e4;

  private SingleStep() {}

  /**
   * Where the step led. It holds the equipment's own limits.
   *
   * @param optimal whether it holds the network's too, within the tolerance of the bound
   */
  record Landing(Evaluation exact, boolean optimal) {
    boolean improves(Evaluation start) {
      return start.isWithinLimits()
          ? exact.isWithinLimits() && exact.objective() < start.objective()
          : exact.violationPu() < start.violationPu();
    }
  }

  /** Local controls need their bands, and relaxed taps hardly ever land on whole steps. */
  static boolean suits(Evaluator evaluator, OpfOptions options) {
    List<ControlVariable> controls = evaluator.equipment().controls();
    return options.method() == OpfOptions.LossOrder.SECOND_ORDER
        && !evaluator.followsControls()
        && !controls.isEmpty()
        && controls.stream().noneMatch(ControlVariable.Position.class::isInstance);
  }

  /** Empty if the step has no answer, no power flow, or breaks a limit of the equipment. */
  static Optional<Landing> from(
      Evaluation start, Evaluator evaluator, ActiveSet activeSet, OpfOptions options) {
    Step step = propose(start, evaluator, activeSet, options).orElse(null);
    if (step == null) {
      return Optional.empty();
    }
    // Relaxed integers and the solver's rounding leave it a little outside the equipment's limits.
    StudyModel study = evaluator.study();
    DeviceSchedule schedule = CarriedPlan.over(step.schedule().periods(), study, study);
    double tolerance = Math.min(LoopSettings.TOLERANCE, options.budget().relativeGap());
    return evaluator.equipment().admits(schedule)
        ? evaluator
            .tryEvaluate(schedule, start.flows())
            .map(exact -> new Landing(exact, isOptimal(start, step, exact, tolerance)))
        : Optional.empty();
  }

  private static Optional<Step> propose(
      Evaluation start, Evaluator evaluator, ActiveSet activeSet, OpfOptions options) {
    double[] marginsPu = new double[evaluator.operatingLimits().count()];
    Arrays.fill(marginsPu, MARGIN_PU);
    Evaluator cautious =
        evaluator.tightened(Collections.nCopies(evaluator.study().periods(), marginsPu));
    Subproblem subproblem = new Subproblem(cautious, start, activeSet, true);
    double scale = subproblem.objectiveScale();
    Function<Problem, MipSolution> relaxed =
        problem -> options.boundingSolver().relax(problem, options::isStopped);
    return subproblem.solve(
        DAMPING * scale,
        SLACK_PENALTY * scale,
        relaxed,
        (problem, before) -> relaxed.apply(problem));
  }

  /** What could still be gained is the distance to the bound, plus the model's error. */
  private static boolean isOptimal(
      Evaluation start, Step step, Evaluation exact, double tolerance) {
    double marginsCost =
        MARGIN_PU * step.duals().stream().mapToDouble(PeriodDuals::totalPerPu).sum();
    double aboveBound = Math.max(0, exact.objective() - (step.bound() - marginsCost));
    double modelError = Math.abs(exact.objective() - step.objective());
    double negligible = tolerance * Math.abs(exact.objective());
    return exact.isWithinLimits()
        && aboveBound + modelError <= negligible
        && Math.abs(start.objective() - step.objective()) <= SMALL_STEP * negligible;
  }
}
