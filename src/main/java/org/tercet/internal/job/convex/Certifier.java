package org.tercet.internal.job.convex;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.tercet.internal.opf.evaluate.Evaluator;
import org.tercet.internal.opf.search.OpfOptions;
import org.tercet.internal.result.Certificate;
import org.tercet.internal.result.Ending;
import org.tercet.internal.result.Result;
import org.tercet.internal.solver.mip.MipSolution;
import org.tercet.internal.solver.model.Gap;
import org.tercet.internal.solver.model.SolverStatus;
import org.tercet.internal.study.StudyModel;

/**
 * Bounds a study's objective by the dual of its cone relaxation. Every schedule that holds the
 * limits is a point of that relaxation, at the same objective, so none can be lower.
 */
final class Certifier {
  private static final Approximation CONES = Approximation.of(Approximation.ModelKind.SOCP);

  /** The share of itself by which a bound is lowered, to cover the solvers' rounding. */
  private static final double ROUNDING = 2e-7;

  private final RadialStudy radial;
  private final OpfOptions options;
  private final ConvexNetwork model;
  private final MipSolution relaxed;

  /** Solves the relaxation, or throws {@link NotCovered}. */
  Certifier(StudyModel study, OpfOptions options) {
    this.options = options;
    radial = new RadialStudy(new Evaluator(study));
    if (radial.evaluator.followsControls()) {
      throw new NotCovered(
          study.place(),
          "the relaxation cannot follow the feeder's own regulator and capacitor controls; 'local_controls: held' holds them still");
    }
    model = model(radial, false);
    if (!model.relaxationErrors.isEmpty()) {
      Map.Entry<RelaxationError, String> error =
          model.relaxationErrors.entrySet().iterator().next();
      throw new NotCovered(study.limits().place(), error.getKey().reason(error.getValue()));
    }
    relaxed = options.boundingSolver().relax(model.problem, options::isStopped);
  }

  /** Does the part of the work that needs no schedule, and returns the rest. */
  static Function<Result, Certificate> prepare(StudyModel study, OpfOptions options) {
    try {
      return new Certifier(study, options)::judge;
    } catch (NotCovered reason) {
      return result -> new Certificate.None(reason.reason());
    }
  }

  private Certificate judge(Result result) {
    double objective = result.outcome().objective();
    boolean holds = result.ending() == Ending.CONVERGED || result.ending() == Ending.FEASIBLE;
    if (relaxed.status() == SolverStatus.INFEASIBLE && !holds) {
      return new Certificate.None(
          "even the relaxation cannot meet the limits, which proves that no schedule can");
    }
    if (!relaxed.status().hasAnswer() || !Double.isFinite(relaxed.bound())) {
      return new Certificate.None(
          options.isStopped()
              ? "time ran out before the relaxation was solved"
              : "the relaxation could not be solved");
    }
    double bound = bound(holds ? objective : Double.NEGATIVE_INFINITY);
    if (holds && bound > objective) {
      return new Certificate.None("the relaxation could not be solved accurately enough");
    }
    boolean closed = holds && Gap.of(objective, bound) <= options.budget().relativeGap();
    return new Certificate.Bound(
        bound,
        holds ? OptionalDouble.of(Gap.of(objective, bound)) : OptionalDouble.empty(),
        closed ? List.of() : model.relaxationGaps(relaxed.values()));
  }

  /** The relaxation's bound; on a small study, raised by branching if it is short of a target. */
  double bound(double target) {
    double bound = relaxed.bound();
    boolean fallsShort = target - bound > options.budget().relativeGap() * Gap.scale(bound);
    boolean hasChoices = radial.equipment.hasIntegers() || !model.problem.exclusives().isEmpty();
    if (fallsShort && hasChoices && ConvexNetwork.canBranch(radial)) {
      MipSolution branched =
          options.solver().solve(model(radial, true).problem, options.budget(), null);
      bound = branched.status().hasAnswer() ? Math.max(bound, branched.bound()) : bound;
    }
    return bound - ROUNDING * Gap.scale(bound);
  }

  private static ConvexNetwork model(RadialStudy radial, boolean exact) {
    return new ConvexNetwork(radial, radial.equipment.problem(), CONES, Purpose.BOUND, exact);
  }
}
