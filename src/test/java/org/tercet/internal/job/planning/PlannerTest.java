package org.tercet.internal.job.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tercet.Kinds;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.job.convex.Approximation;
import org.tercet.internal.job.convex.Convex;
import org.tercet.internal.job.planning.operation.Collapse;
import org.tercet.internal.job.planning.scenario.CostItem;
import org.tercet.internal.job.planning.scenario.Costs;
import org.tercet.internal.job.planning.scenario.Day;
import org.tercet.internal.job.planning.scenario.EquipmentPrice;
import org.tercet.internal.job.planning.scenario.PlanScenario;
import org.tercet.internal.job.planning.scenario.PlanningModel;
import org.tercet.internal.job.planning.scenario.Purchase;
import org.tercet.internal.limit.LimitKind;
import org.tercet.internal.limit.VoltageLimit;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.opf.evaluate.Evaluator;
import org.tercet.internal.opf.search.OpfOptions;
import org.tercet.internal.result.Result;
import org.tercet.internal.study.StudyModel;

class PlannerTest {
  private static final String SOLAR =
      "renewables: [{name: pv, bus: e, max_kw: 3000, available: sun}]\n";

  /** At noon on the second day bus e is too high while bus c is too low. */
  private static final String NOONS =
      """
      profiles:
        load: [0.4, 0.6, 0.6, 0.9,  0.4, 0.6, 0.7, 0.9]
        sun: [0, 0.2, 0.3, 0,  0, 0.4, 0.9, 0]
        price: [0.03, 0.05, 0.05, 0.08,  0.03, 0.05, 0.04, 0.09]
      """;

  @TempDir Path folder;
  private Fork fork;

  @BeforeEach
  void setUp() {
    fork = new Fork(folder);
  }

  private static double cost(InvestmentPlan plan) {
    return plan.proposal().orElseThrow().costs().total();
  }

  private static void assertCured(InvestmentPlan plan) {
    assertThat(plan.verdict()).isEqualTo(InvestmentPlan.PlanVerdict.OPTIMAL);
    assertThat(plan.before().hoursViolated()).isPositive();
    assertThat(plan.lastSurvey().isComplete()).isTrue();
    assertThat(plan.lastSurvey().hoursViolated()).isZero();
  }

  @Test
  void theJointPlanCostsNoMoreThanEitherAlone() {
    for (String year : List.of(Fork.EVENINGS, NOONS + SOLAR)) {
      InvestmentPlan joint = fork.plan(year, Fork.STORAGE + Fork.OLTC);
      InvestmentPlan storage = fork.plan(year, Fork.STORAGE);
      InvestmentPlan oltc = fork.plan(year, Fork.OLTC);
      List.of(joint, storage, oltc).forEach(PlannerTest::assertCured);
      assertThat(cost(joint)).isLessThanOrEqualTo(Math.min(cost(storage), cost(oltc)) + 1e-6);
    }
  }

  @Test
  void aLinDistFlowPlanFailsTheExactCheckWhereTheConePlanPasses() {
    PlanScenario scenario = fork.scenario(Fork.EVENINGS, Fork.STORAGE + Fork.OLTC);
    InvestmentPlan lossless = Fork.plan(scenario, PlanningModel.LINDISTFLOW);
    assertThat(lossless.verdict()).isEqualTo(InvestmentPlan.PlanVerdict.FAILS_CHECK);
    assertThat(lossless.lastSurvey().hoursViolated()).isEqualTo(6);
    assertThat(lossless.lastSurvey().troubles().get(0).worst().reading().limit())
        .isEqualTo(LimitKind.MIN_VOLTAGE);
    assertCured(Fork.plan(scenario, PlanningModel.SOCP));
  }

  /** The reference is the whole cone model of the same day, with every cone and the cap in it. */
  @Test
  void theCutsPriceADayAsTheConeModelDoes() {
    String noon =
        "profiles: {load: [0.4, 0.6, 0.7, 0.9], sun: [0, 0.4, 0.65, 0], price: [0.03, 0.05, 0.04, 0.09]}\n";
    InvestmentPlan plan =
        fork.plan(
            noon + SOLAR,
            "gap: 0.0001\n"
                + Fork.STORAGE
                    .replace("min_soc", "kvar_per_kw: 0, min_soc")
                    .replace("min_kwh: 100,", "min_kwh: 4000,"));
    assertCured(plan);
    StudyModel study =
        plan.lastSurvey().year().study().withWeights(Map.of(ObjectiveTerm.PURCHASE, 1.0));
    Result cone =
        Convex.solve(
            study, OpfOptions.DEFAULT, new Approximation(Approximation.ModelKind.SOCP, 1, true));
    double demandCost = 0;
    for (int t = 0; t < 4; t++) {
      double netKw =
          2400 * study.demand().scale().at(t) - Kinds.renewables(study).get(0).availableKw(t);
      demandCost += 6 * study.grid().price().at(t) * netKw;
    }
    Costs costs = plan.proposal().orElseThrow().costs();
    assertThat((costs.get(CostItem.LOSSES) + costs.get(CostItem.ARBITRAGE)) / 365)
        .isCloseTo(cone.outcome().objective() - demandCost, within(0.05));
  }

  @Test
  void wearOfNewTapChangersIsChargedAndLeavesTheGapOpen() {
    InvestmentPlan plan =
        fork.plan(
            Fork.EVENINGS.replace("0.5, 0.8", "0.2, 0.8"),
            Fork.OLTC.replace("630", "630, move_cost: 20"));
    assertThat(plan.verdict()).isEqualTo(InvestmentPlan.PlanVerdict.HOLDS);
    // On one day in three, the taps at b and c go down a step for the evening and up for the night.
    assertThat(plan.proposal().orElseThrow().costs().get(CostItem.OLTC_WEAR))
        .isCloseTo(4 * 20 * 365.0 / 3, within(1e-6));
  }

  /** Day 1 has the lowest voltage, but day 2 is low for longer and so needs more energy. */
  @Test
  void aDayThatFailsTheCheckBecomesCritical() {
    InvestmentPlan plan =
        fork.plan(
            "profiles: {load: [0.4, 0.4, 0.4, 1.42,  0.4, 0.4, 1.4, 1.4,  0.4, 0.4, 0.4, 0.4,  0.4, 0.4, 0.4, 0.4]}\ngrid: {price: 0.05}\n",
            Fork.STORAGE.replace("min_soc", "kvar_per_kw: 0, min_soc"));
    assertCured(plan);
    assertThat(plan.rounds()).isEqualTo(2);
    assertThat(plan.days())
        .filteredOn(Day::critical)
        .extracting(Day::name)
        .containsExactly("day 1", "day 2");
    assertThat(plan.days().stream().mapToDouble(Day::weight).sum()).isCloseTo(365, within(1e-9));
  }

  /** Two days pin the energy at midnight, so rounding the sizes up leaves no margin. */
  @Test
  void aDesignWithNoMarginCanStillBeOperated() {
    String year =
        """
        profiles:
          load: [0.6401, 0.2062, 1.482, 0.2499, 1.5847, 0.8793, 0.9799, 1.4605,
            0.571, 1.0306, 0.3663, 1.3779, 0.7663, 0.6129, 1.6237, 0.9832,
            1.2111, 0.7015, 1.3953, 0.4574]
          price: [0.0838, 0.0299, 0.0286, 0.0226, 0.0946, 0.0413, 0.0644, 0.0382,
            0.0314, 0.0241, 0.0305, 0.0246, 0.0568, 0.0574, 0.0402, 0.0831,
            0.0818, 0.0476, 0.078, 0.0908]
        """;
    assertCured(
        fork.plan(
            year,
            Fork.STORAGE.replace("400", "368").replace("min_soc", "kvar_per_kw: 0, min_soc")));
  }

  @Test
  void theCheckedYearIsOneUnbrokenScheduleWithinTheBatterysRatings() {
    InvestmentPlan plan = fork.plan(NOONS + SOLAR, Fork.STORAGE);
    InvestmentPlan.Proposal proposal = plan.proposal().orElseThrow();
    StudyModel study = proposal.after().year().study();
    DeviceSchedule year =
        new DeviceSchedule(
            proposal.after().days().stream()
                .flatMap(day -> day.schedule().periods().stream())
                .toList());
    Evaluator evaluator = new Evaluator(study);
    assertThat(proposal.storage()).isNotEmpty();
    assertThat(evaluator.equipment().admits(year)).isTrue();
    assertThat(evaluator.evaluate(year).isWithinLimits()).isTrue();
  }

  @Test
  void anUnbalancedFeederGetsPerPhaseStorageThroughSensitivities() throws IOException {
    String perPhase = Fork.STORAGE.replace("min_soc", "control: per-phase, min_soc");
    fork.write("", "");
    Files.writeString(
        folder.resolve("lopsided.dss"),
        "Redirect fork.dss\nNew Load.farm bus1=c.2 phases=1 kv=6.35 kw=150 kvar=60\n");
    PlanScenario scenario = fork.scenario(Fork.EVENINGS + "feeder: lopsided.dss\n", perPhase);
    InvestmentPlan plan = Fork.plan(scenario, null);
    assertCured(plan);
    assertThat(plan.model()).isEqualTo(PlanningModel.SENSITIVITY);
    assertThat(plan.proposal().orElseThrow().lowerBound()).isEmpty();
    assertThat(plan.proposal().orElseThrow().storage().get(0).batteries()).hasSize(3);
    assertThatThrownBy(() -> Fork.plan(scenario, PlanningModel.SOCP))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("lopsided.dss:2")
        .hasMessageContaining("sensitivity");
  }

  @Test
  void storageAlsoRelievesAnOverloadedLine() {
    InvestmentPlan plan =
        fork.plan(
            Fork.EVENINGS + "limits: {voltage_pu: [0.9, 1.1], ampacity: {bc: 55}}\n", Fork.STORAGE);
    assertCured(plan);
    assertThat(plan.purchases()).extracting(Purchase::bus).containsExactly("c");
  }

  @Test
  void theStudysOwnDevicesAreUsedBeforeAnythingIsBought() {
    InvestmentPlan plan =
        fork.plan(
            Fork.EVENINGS
                + """
        generators: [{name: diesel, bus: c, min_kw: 50, max_kw: 300, cost: {linear: 0.1, quadratic: 0.00001, blocks: 0}}]
        storage: [{name: old, bus: c, max_kw: 300, capacity_kwh: 2000, efficiency: 0.95}]
        """,
            Fork.STORAGE + Fork.OLTC);
    assertCured(plan);
    assertThat(plan.purchases()).isEmpty();
  }

  @Test
  void saysWhenNoPlanCanWork() {
    InvestmentPlan plan = fork.plan(Fork.EVENINGS, Fork.STORAGE.replace("5000", "100"));
    assertThat(plan.verdict()).isEqualTo(InvestmentPlan.PlanVerdict.IMPOSSIBLE);
    assertThat(plan.proposal()).isEmpty();
    assertThat(plan.binding()).extracting(Day::name).containsExactly("day 2");
  }

  @Test
  void aFeederThatHoldsBuysOnlyWhatPays() {
    String mild = Fork.EVENINGS.replace("1.55", "1.0");
    assertThat(fork.plan(mild, "candidates: c\n" + Fork.STORAGE + Fork.OLTC).purchases()).isEmpty();
    InvestmentPlan cheap =
        fork.plan(
            mild,
            "candidates: c\n"
                + Fork.STORAGE
                    .replace("cost_per_kwh: 400", "cost_per_kwh: 10")
                    .replace("5000", "500000"));
    assertThat(cheap.verdict()).isEqualTo(InvestmentPlan.PlanVerdict.OPTIMAL);
    assertThat(cheap.proposal().orElseThrow().costs().get(CostItem.ARBITRAGE)).isNegative();
  }

  @Test
  void aLeapYearHas8784HoursAndWeightsThatSumTo366() {
    String load =
        IntStream.range(0, 366 * 4)
            .mapToObj(t -> t == 59 * 4 + 3 ? "1.55" : "0." + (4 + t % 4 + t / 500))
            .collect(Collectors.joining(", "));
    for (String days : List.of("seasons", "3")) {
      InvestmentPlan plan =
          fork.plan(
              "profiles: {load: [" + load + "]}\ngrid: {price: 0.05}\n",
              "design_days: " + days + "\n" + Fork.OLTC);
      assertCured(plan);
      assertThat(plan.lastSurvey().hoursChecked()).isEqualTo(8784);
      assertThat(plan.days().get(0).name()).isEqualTo("day 60 (29 February)");
      // The seasons begin on 21 March, 21 June, 23 September and 21 December; the load has three
      // levels.
      assertThat(plan.days())
          .extracting(Day::weight)
          .containsExactlyInAnyOrderElementsOf(
              days.equals("3")
                  ? List.of(1.0, 124.0, 125.0, 116.0)
                  : List.of(1.0, 90.0, 92.0, 94.0, 89.0));
    }
  }

  @Test
  void aStopAtAnyMomentNeverPassesAnUncheckedPlan() {
    PlanScenario scenario = fork.scenario(Fork.EVENINGS, Fork.STORAGE + Fork.OLTC);
    for (String moment : List.of("", "planning: 1 critical", "gap")) {
      AtomicBoolean stopped = new AtomicBoolean(moment.isEmpty());
      InvestmentPlan plan =
          Planner.plan(
              scenario,
              new Planner.Controls(
                  Optional.empty(),
                  () -> stopped.get() ? 0 : 1e6,
                  line -> stopped.compareAndSet(false, line.contains(moment))));
      assertThat(plan.verdict()).isEqualTo(InvestmentPlan.PlanVerdict.UNFINISHED);
    }
  }

  @Test
  void anHourWithNoPowerFlowIsNamed() {
    assertThatThrownBy(() -> fork.plan(Fork.EVENINGS.replace("1.55", "6"), Fork.STORAGE))
        .isInstanceOf(Collapse.class)
        .hasMessageContaining("day 2, period 4");
  }

  /** The capital recovery factor for 5% over 10 years is 0.129505 in any table of annuities. */
  @Test
  void interestAnnualisesAsAnAnnuity() {
    assertThat(new EquipmentPrice(1000, 2, 10, 0.05).annual(500)).isCloseTo(259.01, within(0.005));
    assertThat(new EquipmentPrice(1000, 2, 10, 0).annual(500)).isEqualTo(200);
  }

  @Test
  void aTapChangerMovesOnlyWhenItMust() {
    PlanScenario scenario = fork.scenario(Fork.EVENINGS, Fork.OLTC);
    // 0.93 needs a ratio under 0.979, and 1.04 one over 0.990.
    assertThat(
            scenario
                .oltc()
                .orElseThrow()
                .positions(new double[] {1, 1.04, 1, 0.93}, VoltageLimit.STANDARD))
        .containsExactly(-1, 0, 0, -1);
  }

  @Test
  void limitsBetweenPhasesGiveABalancedFeederTheSamePlan() {
    InvestmentPlan toGround = fork.plan(Fork.EVENINGS, Fork.STORAGE + Fork.OLTC);
    InvestmentPlan betweenPhases =
        fork.plan(Fork.EVENINGS + "limits: {measure: line}\n", Fork.STORAGE + Fork.OLTC);

    assertCured(betweenPhases);
    assertThat(cost(betweenPhases)).isCloseTo(cost(toGround), withinPercentage(0.1));
  }

  @Test
  void aLimitOnImportHoldsOnlyInItsOwnPeriods() {
    // The first period draws under 1,000 kW, and the evenings over 2,000 kW.
    String capped = "grid: {max_import_kw: [1100" + ", 9000".repeat(11) + "]}\n";
    InvestmentPlan plan = fork.plan(Fork.EVENINGS + capped, Fork.STORAGE + Fork.OLTC);

    assertCured(plan);
    assertThat(cost(plan))
        .isCloseTo(cost(fork.plan(Fork.EVENINGS, Fork.STORAGE + Fork.OLTC)), withinPercentage(0.1));
  }
}
