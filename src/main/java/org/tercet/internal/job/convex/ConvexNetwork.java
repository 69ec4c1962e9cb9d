package org.tercet.internal.job.convex;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.tercet.internal.opf.subproblem.PeriodDuals;
import org.tercet.internal.result.RelaxationGap;
import org.tercet.internal.solver.mip.MipSolution;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.Problem;

/** The equipment's problem, completed with a convex model of the network in every period. */
final class ConvexNetwork {
  /** Beyond this many sections over all periods, branch and bound would take minutes. */
  private static final int MOST_SECTIONS_TO_BRANCH = 400;

  final Problem problem;
  final Map<RelaxationError, String> relaxationErrors = new EnumMap<>(RelaxationError.class);
  private final List<ConvexPeriod> periods = new ArrayList<>();
  private double penalty;

  /**
   * Writes the network into a problem of the equipment's, within the positions that its bounds
   * allow.
   *
   * @param exact whether each position gets a binary; see {@link Products}
   */
  ConvexNetwork(
      RadialStudy radial,
      Problem equipment,
      Approximation approximation,
      Purpose purpose,
      boolean exact) {
    problem = equipment;
    for (int t = 0; t < radial.study.periods(); t++) {
      FlowBounds reach = new FlowBounds(radial, problem, t, purpose.slackPu);
      reach
          .unbounded()
          .ifPresent(bus -> relaxationErrors.putIfAbsent(RelaxationError.UNBOUNDED, bus));
      PeriodBuilder builder =
          new PeriodBuilder(
              radial,
              problem,
              t,
              purpose,
              reach,
              new Products(problem, t, exact),
              relaxationErrors);
      periods.add(new ConvexPeriod(builder, approximation));
    }
  }

  /** Whether a study is small enough for branch and bound over the whole model. */
  static boolean canBranch(RadialStudy radial) {
    return radial.feeder.size() * radial.study.periods() <= MOST_SECTIONS_TO_BRANCH;
  }

  /** How far the limits are passed, summed over limits and periods, in pu. */
  Linear limitSlack() {
    return Linear.sum(periods.stream().flatMap(period -> period.slacks.stream()).toList());
  }

  /** Charges for each pu by which the limits are passed. */
  void penalise(double cost) {
    penalty += cost;
    problem.addCost(limitSlack().times(cost));
  }

  /** The study's objective as the model sees it, with no penalty. */
  double objectiveAt(double[] x) {
    return problem.objectiveAt(x) - penalty * limitSlack().valueAt(x);
  }

  /** Each period's excess loss as a share of its flows, linearised at a solution; their mean. */
  Linear excess(double[] x) {
    return Linear.sum(
            periods.stream()
                .map(period -> period.flows.excessKva(x).times(1 / period.flows.scaleKva()))
                .toList())
        .times(1.0 / periods.size());
  }

  /** Where a solution is not tight, the largest first. */
  List<RelaxationGap> relaxationGaps(double[] x) {
    return periods.stream()
        .flatMap(period -> period.flows.relaxationGaps(x).stream())
        .sorted(Comparator.comparingDouble(RelaxationGap::kva).reversed())
        .toList();
  }

  List<PeriodDuals> duals(MipSolution solved) {
    return periods.stream().map(period -> period.duals(solved)).toList();
  }
}
