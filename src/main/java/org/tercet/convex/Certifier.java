package org.tercet.convex;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.tercet.opf.Options;
import org.tercet.opf.exact.Evaluator;
import org.tercet.result.Certificate;
import org.tercet.result.Ending;
import org.tercet.result.Result;
import org.tercet.solver.Solution;
import org.tercet.solver.Status;
import org.tercet.study.Study;

/**
 * Bounds a study's objective by the dual of its cone relaxation. Every schedule that holds the
 * limits is a point of that relaxation, at the same objective, so none can be lower.
 */
final class Certifier {
  private static final Approximation CONES = Approximation.of(Approximation.Model.SOCP);

  /** Objectives smaller than this are compared absolutely. */
  private static final double TINY_OBJECTIVE = 1e-3;

  /** The share of itself by which a bound is lowered, to cover the solvers' rounding. */
  private static final double ROUNDING = 2e-7;

  private final RadialStudy radial;
  private final Options options;
  private final NetworkModel model;
  private final Solution relaxed;

  /** Solves the relaxation, or throws {@link NotCovered}. */
  Certifier(Study study, Options options) {
    this.options = options;
    radial = new RadialStudy(new Evaluator(study));
    model = model(radial, false);
    if (!model.doubts.isEmpty()) {
      Map.Entry<Doubt, String> doubt = model.doubts.entrySet().iterator().next();
      throw new NotCovered(study.limits().place(), doubt.getKey().reason(doubt.getValue()));
    }
    relaxed = options.boundingSolver().relax(model.problem, options::isStopped);
  }

  /** Does the part of the work that needs no schedule, and returns the rest. */
  static Function<Result, Certificate> prepare(Study study, Options options) {
    try {
      return new Certifier(study, options)::judge;
    } catch (NotCovered reason) {
      return result -> new Certificate.None(reason.reason());
    }
  }

  private Certificate judge(Result result) {
    double objective = result.outcome().objective();
    boolean holds = result.ending() == Ending.CONVERGED || result.ending() == Ending.FEASIBLE;
    if (relaxed.status() == Status.INFEASIBLE && !holds) {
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
    boolean closed = holds && gap(objective, bound) <= options.budget().relativeGap();
    return new Certificate.Bound(
        bound,
        holds ? OptionalDouble.of(gap(objective, bound)) : OptionalDouble.empty(),
        closed ? List.of() : model.slack(relaxed.values()));
  }

  /** The relaxation's bound; on a small study, raised by branching if it is short of a target. */
  double bound(double target) {
    double bound = relaxed.bound();
    boolean fallsShort = target - bound > options.budget().relativeGap() * size(bound);
    boolean hasChoices = radial.equipment.hasIntegers() || !model.problem.exclusives().isEmpty();
    if (fallsShort && hasChoices && NetworkModel.canBranch(radial)) {
      Solution branched =
          options.solver().solve(model(radial, true).problem, options.budget(), null);
      bound = branched.status().hasAnswer() ? Math.max(bound, branched.bound()) : bound;
    }
    return bound - ROUNDING * size(bound);
  }

  private static NetworkModel model(RadialStudy radial, boolean exact) {
    return new NetworkModel(radial, radial.equipment.problem(), CONES, Purpose.BOUND, exact);
  }

  static double gap(double objective, double bound) {
    return Math.max(0, objective - bound) / size(objective);
  }

  /** What gaps and tolerances are relative to. */
  static double size(double objective) {
    return Math.max(Math.abs(objective), TINY_OBJECTIVE);
  }
}
