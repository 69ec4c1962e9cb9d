package org.tercet.internal.job.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.job.planning.investment.InvestmentProblem;
import org.tercet.internal.job.planning.operation.DayModel;
import org.tercet.internal.job.planning.scenario.PlanContext;
import org.tercet.internal.job.planning.scenario.PlanScenario;
import org.tercet.internal.job.planning.scenario.PlanningModel;
import org.tercet.internal.job.planning.scenario.Sites;
import org.tercet.internal.objective.Objective;
import org.tercet.internal.opf.evaluate.Evaluator;
import org.tercet.internal.powerflow.admittance.Nodes;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.study.StudyModel;

/** The plan against every placement there is. */
class EnumerationTest {
  private static final String EXACT = "gap: 0.00001\ncandidates: [a]\n";

  @TempDir Path folder;

  private record Placement(List<String> bought, double cost) {}

  private static List<String> bought(InvestmentPlan plan) {
    return plan.purchases().stream().map(item -> item.kind() + " " + item.bus()).toList();
  }

  private static <T> List<T> subset(List<T> all, int bits) {
    return IntStream.range(0, all.size())
        .filter(k -> (bits >> k & 1) == 1)
        .mapToObj(all::get)
        .toList();
  }

  /** Each placement is sized and operated with all days in full, so no decomposition takes part. */
  @Test
  void theJointPlanIsTheCheapestOfAllPlacements() {
    PlanScenario scenario =
        new Fork(folder)
            .scenario(Fork.EVENINGS, EXACT + Fork.STORAGE + Fork.OLTC.replace("60000", "120000"));
    InvestmentPlan plan = Fork.plan(scenario, null);
    assertThat(plan.storageCandidates()).containsExactly("a", "b", "c");
    StudyModel study = scenario.study().withObjective(Objective.of(Map.of()));
    List<String> buses = plan.storageCandidates();
    Sites all = Sites.of(scenario, study, Nodes.of(study.network()), buses, buses);
    List<Placement> placements = new ArrayList<>();
    for (int bits = 0; bits < 64; bits++) {
      Sites sites =
          new Sites(scenario, study, subset(all.storage(), bits), subset(all.oltcs(), bits >> 3));
      PlanContext setting = PlanContext.of(sites, PlanningModel.SOCP, () -> false);
      InvestmentProblem problem = new InvestmentProblem(setting);
      Arrays.stream(problem.problem.integers())
          .forEach(built -> problem.problem.setBounds(built, 1, 1));
      plan.days().forEach(day -> problem.addInFull(new DayModel(setting, day)));
      placements.add(
          new Placement(
              Stream.concat(
                      sites.storage().stream().map(unit -> "storage " + unit.site().bus()),
                      sites.oltcBuses().stream().map(bus -> "oltc " + bus))
                  .toList(),
              problem.solve(1e-4).bound()));
    }
    Placement best = Collections.min(placements, Comparator.comparingDouble(Placement::cost));

    assertThat(placements).anyMatch(placement -> Double.isInfinite(placement.cost()));
    assertThat(best.bought())
        .anyMatch(item -> item.startsWith("storage"))
        .anyMatch(item -> item.startsWith("oltc"));
    assertThat(bought(plan)).isEqualTo(best.bought());
    assertThat(plan.proposal().orElseThrow().costs().total())
        .isCloseTo(best.cost(), withinPercentage(0.02));
  }

  /** The reference is the power flow alone: every placement, and every tap in every period. */
  @Test
  void tapChangersMatchBruteForceInThePowerFlow() {
    PlanScenario scenario =
        new Fork(folder).scenario(Fork.EVENINGS, EXACT + "critical_days: [1, 2, 3]\n" + Fork.OLTC);
    StudyModel study = scenario.study();
    Evaluator evaluator = new Evaluator(study);
    // 60,000 and 20 a kVA over 30 years, for the peak of 1.55 times each load.
    Map<String, Double> annual = new TreeMap<>(Map.of("a", 1033.0, "b", 1380.0, "c", 1207.0));
    annual.replaceAll((bus, kva) -> (60000 + 20 * kva) / 30);
    List<Placement> placements = new ArrayList<>();
    for (int bits = 0; bits < 8; bits++) {
      List<String> buses = subset(List.copyOf(annual.keySet()), bits);
      double cost = buses.stream().mapToDouble(annual::get).sum();
      for (int t = 0; t < study.periods(); t++) {
        cost += 365.0 / 3 * 6 * study.grid().price().at(t) * leastLossKw(evaluator, t, buses);
      }
      placements.add(new Placement(buses.stream().map(bus -> "oltc " + bus).toList(), cost));
    }
    Placement best = Collections.min(placements, Comparator.comparingDouble(Placement::cost));

    InvestmentPlan plan = Fork.plan(scenario, null);
    assertThat(bought(plan)).isEqualTo(best.bought()).containsExactly("oltc b", "oltc c");
    assertThat(plan.proposal().orElseThrow().costs().total())
        .isCloseTo(best.cost(), withinPercentage(1e-4));
    assertThat(plan.proposal().orElseThrow().lowerBound().orElseThrow())
        .isLessThanOrEqualTo(best.cost() * (1 + 1e-9));
  }

  private static double leastLossKw(Evaluator evaluator, int period, List<String> tapped) {
    Nodes nodes = evaluator.flow().nodes();
    double least = Double.POSITIVE_INFINITY;
    for (int tap = -2; tap <= 2; tap++) {
      Dispatch dispatch = Dispatch.idle(evaluator.study(), period);
      dispatch.positions()[0] = tap;
      FlowSolution flow = evaluator.flow().solve(evaluator.point(period, dispatch));
      boolean holds =
          IntStream.range(0, nodes.count())
              .allMatch(
                  node ->
                      (tapped.contains(nodes.busName(node))
                              ? DoubleStream.of(0.95, 0.975, 1, 1.025, 1.05)
                              : DoubleStream.of(1))
                          .anyMatch(
                              ratio -> Math.abs(flow.voltagePu(node) / ratio - 1) <= 0.05 + 1e-6));
      least = holds ? Math.min(least, flow.lossKw()) : least;
    }
    return least;
  }
}
