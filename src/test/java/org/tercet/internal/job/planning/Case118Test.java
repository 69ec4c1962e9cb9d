package org.tercet.internal.job.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.tercet.Kinds;
import org.tercet.Shared;
import org.tercet.internal.device.renewable.Renewable;
import org.tercet.internal.input.Place;
import org.tercet.internal.io.feeder.FeederFiles;
import org.tercet.internal.job.planning.file.PlanFile;
import org.tercet.internal.job.planning.scenario.PlanScenario;
import org.tercet.internal.job.planning.scenario.Purchase;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.powerflow.solve.PowerFlowSolver;
import org.tercet.internal.study.StudyModel;

/** The shipped 118-bus files. Their whole years are planned in the benchmarks. */
class Case118Test {
  private static FlowSolution nominal(Path feeder) {
    PowerFlowSolver flow = PowerFlowSolver.compile(FeederFiles.read(feeder, Place.NOWHERE));
    return flow.solve(flow.nominal());
  }

  @Test
  void theFeederIsMatpowersCase118zh() {
    FlowSolution theirs = nominal(Shared.file("conformance/public/matpower/case118zh.m"));
    FlowSolution ours = nominal(Path.of("feeders/case118/case118.dss"));
    for (int bus = 1; bus <= 118; bus++) {
      assertThat(ours.voltagePu(ours.flow().nodes().index("" + bus, 1)))
          .isCloseTo(theirs.voltagePu(theirs.flow().nodes().index("" + bus, 1)), within(1e-6));
    }
  }

  @Test
  void theCarsWorstWeekIsCured() {
    PlanScenario year = PlanFile.read(Path.of("feeders/case118/plan-ev.yaml")).scenario();
    assertThat(year.study().periods()).isEqualTo(8760);
    InvestmentPlan plan =
        Fork.plan(
            new PlanScenario(
                year.place(),
                year.study().window(357 * 24, 7 * 24),
                Optional.empty(),
                year.oltc(),
                year.clusters(),
                List.of(),
                0,
                year.gap(),
                List.of()),
            null);
    assertThat(plan.before().hoursViolated()).isPositive();
    assertThat(plan.verdict()).isEqualTo(InvestmentPlan.PlanVerdict.OPTIMAL);
    // The paper's eight tap changers, at its buses 69 to 76; it counts buses from 0.
    assertThat(plan.purchases())
        .extracting(Purchase::bus)
        .containsExactly("70", "71", "72", "73", "74", "75", "76", "77");
  }

  @Test
  void theSolarYearHasThePapers59Megawatts() {
    StudyModel study = PlanFile.read(Path.of("feeders/case118/plan-solar.yaml")).scenario().study();
    assertThat(Kinds.renewables(study).stream().mapToDouble(Renewable::maxKw).sum())
        .isCloseTo(59_000, within(500.0));
  }
}
