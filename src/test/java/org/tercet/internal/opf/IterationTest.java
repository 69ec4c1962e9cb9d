package org.tercet.internal.opf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tercet.Kinds;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.opf.equipment.EquipmentModel;
import org.tercet.internal.opf.evaluate.Evaluator;
import org.tercet.internal.opf.search.GoldenSection;
import org.tercet.internal.opf.search.OpfOptions;
import org.tercet.internal.result.Ending;
import org.tercet.internal.result.IterationRecord;
import org.tercet.internal.result.Result;
import org.tercet.internal.solver.model.Budget;
import org.tercet.internal.study.StudyModel;

class IterationTest {
  /** Loss is least with the inverter's kvar well inside its range, which no linear model sees. */
  private static final String INTERIOR_OPTIMUM =
      """
      limits: {voltage_pu: [0.8, 1.2]}
      objective: {weights: {loss: 1}}
      storage: [{name: s, bus: end, mode: reactive-only, max_kw: 600, capacity_kwh: 100}]
      """;

  private static final String DAY =
      """
      periods: 4
      loads: {scale: [0.6, 1.0, 1.3, 0.8]}
      grid: {price: [0.05, 0.2, 0.3, 0.1]}
      generators: [{name: g, bus: mid, min_kw: 100, max_kw: 300, startup_cost: 5, cost: {linear: 0.15}}]
      storage: [{name: s, bus: end, control: per-phase, max_kw: 300, capacity_kwh: 600, efficiency: 0.9}]
      """;

  private static final OpfOptions FIRST_ORDER =
      OpfOptions.DEFAULT.withMethod(OpfOptions.LossOrder.FIRST_ORDER).withMaxIterations(40);

  @Test
  void oscillatesWithoutTheSearchAndConvergesWithIt() {
    StudyModel study = Village.study(INTERIOR_OPTIMUM);
    Result without = Optimiser.solve(study, FIRST_ORDER.withoutLineSearch());
    List<IterationRecord> steps = without.iterations();
    assertThat(without.ending()).isEqualTo(Ending.FEASIBLE);
    assertThat(steps).hasSize(40);
    assertThat(steps.get(39).objective()).isCloseTo(steps.get(37).objective(), within(1e-6));
    assertThat(Math.abs(steps.get(39).objective() - steps.get(38).objective())).isGreaterThan(0.1);

    Result with = Optimiser.solve(study, FIRST_ORDER);
    assertThat(with.ending()).isEqualTo(Ending.CONVERGED);
    assertThat(with.lineSearches()).isPositive();
    assertThat(with.outcome().objective())
        .isCloseTo(leastLossByScan(study), withinPercentage(0.001));
  }

  private static double leastLossByScan(StudyModel study) {
    Evaluator evaluator = new Evaluator(study);
    double least = Double.POSITIVE_INFINITY;
    for (int kvarALeg = -200; kvarALeg <= 200; kvarALeg++) {
      for (double part : new double[] {0, 0.25, 0.5, 0.75}) {
        DeviceSchedule schedule = DeviceSchedule.idle(study);
        Arrays.fill(schedule.at(0).kvar()[0], kvarALeg + part);
        least = Math.min(least, evaluator.evaluate(schedule).objective());
      }
    }
    return least;
  }

  @Test
  void goldenSectionFindsLongAndShortSteps() {
    for (double least : new double[] {0.01, 0.3, 0.8}) {
      GoldenSection.LinePoint<String> found =
          GoldenSection.minimise(
              x -> new GoldenSection.LinePoint<>(x, "", (x - least) * (x - least)), () -> false);
      assertThat(found.fraction()).isCloseTo(least, withinPercentage(12));
    }
  }

  @Test
  void aBlendThroughAChangeOfDirectionKeepsTheFinalCharge() {
    StudyModel study = Village.study(DAY);
    EquipmentModel equipment = new EquipmentModel(study);
    DeviceSchedule early = DeviceSchedule.idle(study);
    DeviceSchedule late = DeviceSchedule.idle(study);
    // 50 kW in gives 50 × 0.9 × 0.9 kW out.
    early.at(0).kw()[1][0] = -50;
    early.at(1).kw()[1][0] = 40.5;
    late.at(0).kw()[1][0] = 40.5;
    late.at(1).kw()[1][0] = -50;
    DeviceSchedule between = equipment.blend(early, late, 0.3);
    assertThat(equipment.admits(between)).isTrue();
    assertThat(Kinds.storage(study).get(0).energyKwh(between, 1, 0, study.stepHours())[3])
        .isCloseTo(100, within(1e-9));
  }

  @Test
  void aStopReturnsTheBestScheduleSoFar() {
    List<IterationRecord> heard = new ArrayList<>();
    Result result =
        Optimiser.solve(
            Village.study(DAY),
            OpfOptions.DEFAULT.withListener(heard::add).withStop(() -> !heard.isEmpty()));
    assertThat(result.ending()).isEqualTo(Ending.FEASIBLE);
    assertThat(result.iterations()).hasSize(1).isEqualTo(heard);
    assertThat(result.outcome().objective())
        .isLessThan(result.idle().get().orElseThrow().objective());
    Rules.assertHeld(result);
  }

  @Test
  void aStopBeforeAnyScheduleHoldsIsAFailure() {
    StudyModel study =
        Village.study(
            "generators: [{name: g, bus: mid, min_kw: 100, max_kw: 300, must_run: true}]");
    assertThat(Optimiser.solve(study, OpfOptions.DEFAULT.withStop(() -> true)).ending())
        .isEqualTo(Ending.FAILED);
  }

  @Test
  void aWarmStartAtTheOptimumStaysThere() {
    StudyModel study = Village.study(DAY);
    Optimiser.Solved cold = Optimiser.solve(study, OpfOptions.DEFAULT, null);
    Result warm = Optimiser.solve(study, OpfOptions.DEFAULT, cold.warmStart()).result();
    assertThat(warm.iterations()).hasSize(1);
    assertThat(warm.outcome().objective())
        .isCloseTo(cold.result().outcome().objective(), withinPercentage(1e-4));
  }

  @Test
  void aFeederThatCollapsesWhenIdleIsSavedByShedding() {
    StudyModel study = Village.study("loads: {scale: 30, shedding_cost: 5}\ngrid: {price: 0.1}\n");
    Result result = Optimiser.solve(study, OpfOptions.DEFAULT);
    assertThat(result.ending()).isEqualTo(Ending.CONVERGED);
    assertThat(result.outcome().minVoltagePu()).isCloseTo(0.95, within(1e-5));
    Rules.assertHeld(result);
  }

  @Test
  void periodsThatNothingCouplesCostTheSameTogetherAsApart() {
    String study =
        """
    loads: {scale: %s}
    periods: %d
    grid: {price: 0.1}
    objective: {weights: {purchase: 1, voltage: 400}}
    regulators: [{name: reg, range: [-16, 16], initial: 0}]
    capacitors: [{name: bank, steps: 3, initial: 0}]
    """;
    List<Double> scales = List.of(0.3, 0.7, 1.0, 1.25);
    double apart =
        scales.stream()
            .mapToDouble(scale -> Village.solve(study.formatted(scale, 1)).objective())
            .sum();

    assertThat(Village.solve(study.formatted(scales, 4)).objective())
        .isCloseTo(apart, withinPercentage(0.01));
  }

  @Test
  void askingForAGapNeverGivesAWorseSchedule() {
    StudyModel study =
        Village.study(
            DAY + "regulators: [{name: reg, range: [-8, 8], initial: 0, max_moves: 3}]\n");
    Result usual = Optimiser.solve(study, OpfOptions.DEFAULT);
    Result exact =
        Optimiser.solve(study, OpfOptions.DEFAULT.withBudget(Budget.DEFAULT.until(1e-5)));

    assertThat(exact.ending()).isEqualTo(Ending.CONVERGED);
    assertThat(exact.mipGap().orElseThrow()).isLessThanOrEqualTo(1e-5);
    assertThat(exact.outcome().objective()).isLessThanOrEqualTo(usual.outcome().objective());
  }
}
