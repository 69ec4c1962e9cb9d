package org.tercet.convex;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.tercet.opf.Options;
import org.tercet.opf.exact.Evaluator;
import org.tercet.result.Certificate;
import org.tercet.result.Ending;
import org.tercet.result.Result;
import org.tercet.solver.Solution;
import org.tercet.solver.Status;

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

  private Certifier() {}

  static Certificate of(Result result, Options options) {
    RadialStudy radial;
    try {
      radial = new RadialStudy(new Evaluator(result.study()));
    } catch (NotCovered reason) {
      return new Certificate.None(reason.reason());
    }
    NetworkModel model = model(radial, false);
    if (!model.doubts.isEmpty()) {
      Map.Entry<Doubt, String> doubt = model.doubts.entrySet().iterator().next();
      return new Certificate.None(doubt.getKey().reason(doubt.getValue()));
    }
    Solution relaxed = options.solver().relax(model.problem, options::isStopped);
    boolean holds = result.ending() == Ending.CONVERGED || result.ending() == Ending.FEASIBLE;
    if (!relaxed.status().hasAnswer() || !Double.isFinite(relaxed.bound())) {
      return new Certificate.None(
          relaxed.status() == Status.INFEASIBLE && !holds
              ? "even the relaxation cannot meet the limits, which proves that no schedule can"
              : options.isStopped()
                  ? "time ran out before the relaxation was solved"
                  : "the relaxation could not be solved");
    }
    double objective = result.outcome().objective();
    double wanted = options.budget().relativeGap();
    double bound = relaxed.bound();
    if (holds && gap(objective, bound) > wanted && NetworkModel.canBranch(radial)) {
      Solution branched =
          options.solver().solve(model(radial, true).problem, options.budget(), null);
      bound = branched.status().hasAnswer() ? Math.max(bound, branched.bound()) : bound;
    }
    bound -= ROUNDING * Math.max(Math.abs(bound), TINY_OBJECTIVE);
    if (holds && bound > objective) {
      return new Certificate.None("the relaxation could not be solved accurately enough");
    }
    return new Certificate.Bound(
        bound,
        holds ? OptionalDouble.of(gap(objective, bound)) : OptionalDouble.empty(),
        holds && gap(objective, bound) <= wanted ? List.of() : model.slack(relaxed.values()));
  }

  private static NetworkModel model(RadialStudy radial, boolean exact) {
    return new NetworkModel(radial, radial.equipment.problem(), CONES, Purpose.BOUND, exact);
  }

  static double gap(double objective, double bound) {
    return Math.max(0, objective - bound) / Math.max(Math.abs(objective), TINY_OBJECTIVE);
  }
}
