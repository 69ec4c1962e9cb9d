package org.tercet.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.tercet.Shared;
import org.tercet.input.Place;
import org.tercet.io.FeederFiles;
import org.tercet.io.plan.PlanFile;
import org.tercet.powerflow.PowerFlow;
import org.tercet.powerflow.Solution;
import org.tercet.study.Renewable;
import org.tercet.study.Study;

/** The shipped 118-bus files. Their whole years are planned in the benchmarks. */
class Case118Test {
  private static Solution nominal(Path feeder) {
    PowerFlow flow = PowerFlow.compile(FeederFiles.read(feeder, Place.NOWHERE));
    return flow.solve(flow.nominal());
  }

  @Test
  void theFeederIsMatpowersCase118zh() {
    Solution theirs = nominal(Shared.file("conformance/public/matpower/case118zh.m"));
    Solution ours = nominal(Path.of("feeders/case118/case118.dss"));
    for (int bus = 1; bus <= 118; bus++) {
      assertThat(ours.voltagePu(ours.flow().nodes().index("" + bus, 1)))
          .isCloseTo(theirs.voltagePu(theirs.flow().nodes().index("" + bus, 1)), within(1e-6));
    }
  }

  @Test
  void theCarsWorstWeekIsCured() {
    Scenario year = PlanFile.read(Path.of("feeders/case118/plan-ev.yaml")).scenario();
    assertThat(year.study().periods()).isEqualTo(8760);
    Plan plan =
        Fork.plan(
            new Scenario(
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
    assertThat(plan.verdict()).isEqualTo(Plan.Verdict.OPTIMAL);
    // The paper's eight tap changers, at its buses 69 to 76; it counts buses from 0.
    assertThat(plan.purchases())
        .extracting(Purchase::bus)
        .containsExactly("70", "71", "72", "73", "74", "75", "76", "77");
  }

  @Test
  void theSolarYearHasThePapers59Megawatts() {
    Study study = PlanFile.read(Path.of("feeders/case118/plan-solar.yaml")).scenario().study();
    assertThat(study.renewables().stream().mapToDouble(Renewable::maxKw).sum())
        .isCloseTo(59_000, within(500.0));
  }
}
