package org.tercet.convex;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.tercet.opf.linear.Shadow;
import org.tercet.result.Slack;
import org.tercet.solver.Linear;
import org.tercet.solver.Problem;
import org.tercet.solver.Solution;

/** The equipment's problem, completed with a convex model of the network in every period. */
final class NetworkModel {
  /** Beyond this many sections over all periods, branch and bound would take minutes. */
  private static final int MOST_SECTIONS_TO_BRANCH = 400;

  final Problem problem;
  final Map<Doubt, String> doubts = new EnumMap<>(Doubt.class);
  private final List<PeriodModel> periods = new ArrayList<>();
  private double penalty;

  /**
   * Writes the network into a problem of the equipment's, within the positions that its bounds
   * allow.
   *
   * @param exact whether each position gets a binary; see {@link Products}
   */
  NetworkModel(
      RadialStudy radial,
      Problem equipment,
      Approximation approximation,
      Purpose purpose,
      boolean exact) {
    problem = equipment;
    for (int t = 0; t < radial.study.periods(); t++) {
      Reach reach = new Reach(radial, problem, t, purpose.givePu);
      reach.unbounded().ifPresent(bus -> doubts.putIfAbsent(Doubt.UNBOUNDED, bus));
      Canvas canvas =
          new Canvas(radial, problem, t, purpose, reach, new Products(problem, t, exact), doubts);
      periods.add(new PeriodModel(canvas, approximation));
    }
  }

  /** Whether a study is small enough for branch and bound over the whole model. */
  static boolean canBranch(RadialStudy radial) {
    return radial.feeder.size() * radial.study.periods() <= MOST_SECTIONS_TO_BRANCH;
  }

  /** How far the limits are passed, summed over limits and periods, in pu. */
  Linear give() {
    return Linear.sum(periods.stream().flatMap(period -> period.gives.stream()).toList());
  }

  /** Charges for each pu by which the limits are passed. */
  void penalise(double cost) {
    penalty += cost;
    problem.addCost(give().times(cost));
  }

  /** The study's objective as the model sees it, with no penalty. */
  double objectiveAt(double[] x) {
    return problem.objectiveAt(x) - penalty * give().valueAt(x);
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
  List<Slack> slack(double[] x) {
    return periods.stream()
        .flatMap(period -> period.flows.slack(x).stream())
        .sorted(Comparator.comparingDouble(Slack::kva).reversed())
        .toList();
  }

  List<Shadow> shadows(Solution solved) {
    return periods.stream().map(period -> period.shadow(solved)).toList();
  }
}
