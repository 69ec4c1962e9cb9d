package org.tercet.internal.job.converter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.tercet.internal.job.converter.ConverterResponse.Sample;
import org.tercet.internal.job.converter.ConverterResponse.StepOutcome;
import org.tercet.internal.job.converter.ConverterScenario.SetpointStep;

class SimulationTest {
  // Table 1 and the step sequence of Montoya et al.; the grid voltage is ours.
  private static final ConverterCircuit CIRCUIT =
      new ConverterCircuit(208, 50, 0.2, 1.25e-3, 400, ConverterCircuit.SPACE_VECTOR_LIMIT);
  private static final double CAPACITY_KWH = 390 * 0.75 / 1e3;
  private static final List<SetpointStep> FOUR_QUADRANTS =
      List.of(
          new SetpointStep(0, -7, 5),
          new SetpointStep(150, 0, 5),
          new SetpointStep(200, 0, -6),
          new SetpointStep(250, 6, -6));

  private static ConverterResponse run(
      List<SetpointStep> steps, double settlingMs, boolean asPrinted, double dt) {
    Gains gains = Gains.settlingIn(settlingMs, CIRCUIT);
    return ConverterSimulation.run(
        new ConverterScenario(
            "test",
            CIRCUIT,
            new ConverterScenario.ControlLoops(gains, gains, asPrinted),
            new ConverterScenario.BatteryPack(CAPACITY_KWH, 0.45),
            steps,
            400,
            dt,
            List.of()));
  }

  private static ConverterResponse run(List<SetpointStep> steps) {
    return run(steps, 15, false, 0.1);
  }

  private static Sample at(ConverterResponse response, double ms) {
    return response.samples().get((int) Math.round(ms / response.scenario().sampleMs()));
  }

  @Test
  void followsTheClosedFormOfACriticallyDampedLoop() {
    ConverterResponse response = run(List.of(new SetpointStep(0, 4, -3)));
    double pole = response.scenario().control().active().fastestRate(CIRCUIT) / 2;
    for (Sample sample : response.samples()) {
      double x = pole * sample.ms() / 1e3;
      double share = 1 - (1 - x) * Math.exp(-x);
      assertThat(sample.power().minus(new ComplexPower(4 * share, -3 * share)).kva())
          .isLessThan(1e-7);
    }
    assertThat(response.steps().get(0).overshootPercent())
        .isCloseTo(100 * Math.exp(-2), within(1e-3));
  }

  @Test
  void thePapersSequenceSettlesIn15MillisecondsWithPAndQDecoupled() {
    ConverterResponse response = run(FOUR_QUADRANTS);
    assertThat(response.status()).isEqualTo(ConverterResponse.StepStatus.SETTLED);
    for (StepOutcome step : response.steps()) {
      assertThat(step.settlingMs().orElseThrow()).isCloseTo(15, within(1e-3));
    }
    assertThat(response.worstCouplingKva().orElseThrow()).isLessThan(1e-5);
    assertThat(response.limitedMs()).isZero();
  }

  @Test
  void theChargeFollowsActivePowerAlone() {
    ConverterResponse response = run(FOUR_QUADRANTS);
    ConverterResponse noReactive =
        run(
            FOUR_QUADRANTS.stream()
                .map(s -> new SetpointStep(s.atMs(), s.setpoint().kw(), 0))
                .toList());
    for (double ms = 0; ms <= 400; ms += 5) {
      assertThat(at(response, ms).soc()).isCloseTo(at(noReactive, ms).soc(), within(1e-11));
    }
    // The integral action pays back whatever the transient owed: 7 kW in and 6 kW out, 0.15 s each.
    double perKw = 0.15 / 3600 / CAPACITY_KWH;
    assertThat(at(response, 249).soc()).isCloseTo(0.45 + 7 * perKw, within(1e-10));
    assertThat(response.last().soc()).isCloseTo(0.45 + perKw, within(1e-10));
  }

  @Test
  void reactivePowerCostsTheBatteryTheFilterLoss() {
    ConverterResponse response = run(List.of(new SetpointStep(0, 0, 5)));
    double lossKw = 0.2 * Math.pow(5000.0 / 208, 2) / 1e3;
    assertThat(at(response, 100).socWithFilterLoss() - at(response, 400).socWithFilterLoss())
        .isCloseTo(lossKw * 0.3 / 3600 / CAPACITY_KWH, within(1e-11));
  }

  @Test
  void phaseCurrentsCarryThePowerByTheTextbookFormulas() {
    for (Sample s : run(FOUR_QUADRANTS, 15, false, 1.3).samples()) {
      double angle = 2 * Math.PI * 50 * s.ms() / 1e3;
      double peak = 208 * Math.sqrt(2) / Math.sqrt(3);
      double a = peak * Math.cos(angle);
      double b = peak * Math.cos(angle - 2 * Math.PI / 3);
      double c = peak * Math.cos(angle + 2 * Math.PI / 3);
      double watts = a * s.ampsA() + b * s.ampsB() + c * s.ampsC();
      double vars =
          ((b - c) * s.ampsA() + (c - a) * s.ampsB() + (a - b) * s.ampsC()) / Math.sqrt(3);
      assertThat(s.power().minus(new ComplexPower(watts / 1e3, vars / 1e3)).kva()).isLessThan(1e-9);
    }
  }

  @Test
  void equation24bAsPrintedOscillatesForEverAndCouplesQToP() {
    ConverterResponse reactive = run(List.of(new SetpointStep(0, 0, 5)), 15, true, 0.1);
    assertThat(reactive.status()).isEqualTo(ConverterResponse.StepStatus.UNSETTLED);
    // With no damping, q = q* (1 - cos ωt), which still swings from 0 to 2 q* at the end.
    var late = reactive.samples().stream().skip(3000).mapToDouble(s -> s.power().kvar());
    assertThat(late.max().orElseThrow()).isCloseTo(10, within(0.01));

    ConverterResponse active = run(List.of(new SetpointStep(0, 5, 0)), 15, true, 0.1);
    assertThat(active.worstCouplingKva().orElseThrow()).isGreaterThan(4);
  }

  @Test
  void aFastLoopMeetsTheModulationLimitAndStillSettles() {
    ConverterResponse response = run(FOUR_QUADRANTS, 1, false, 0.1);
    assertThat(response.status()).isEqualTo(ConverterResponse.StepStatus.SETTLED);
    assertThat(response.limitedMs()).isPositive();
    assertThat(response.peakModulation()).isEqualTo(ConverterCircuit.SPACE_VECTOR_LIMIT);
    assertThat(response.slowestSettlingMs().orElseThrow()).isBetween(1.01, 3.0);
  }

  @Test
  void anUnreachableSetpointKeepsItsActivePowerAndLeavesNoWindUp() {
    ConverterResponse response =
        run(List.of(new SetpointStep(0, 5, 80), new SetpointStep(200, 5, 0)));
    StepOutcome first = response.steps().get(0);
    assertThat(response.status()).isEqualTo(ConverterResponse.StepStatus.INFEASIBLE);
    assertThat(first.settlingMs()).isEmpty();
    assertThat(first.reached().kw()).isCloseTo(5, within(1e-3));
    // By phasors: the bridge makes at most 400 / √2 V between lines, and 1% is kept back.
    double p = 1e3 * first.reached().kw();
    double q = 1e3 * first.reached().kvar();
    double x = 2 * Math.PI * 50 * 1.25e-3;
    assertThat(Math.hypot(208 + (0.2 * p + x * q) / 208, (x * p - 0.2 * q) / 208))
        .isCloseTo(0.99 * 400 / Math.sqrt(2), within(1e-3));
    assertThat(response.steps().get(1).settlingMs().orElseThrow()).isLessThan(20);
  }

  @Test
  void anAbsurdSetpointOnALosslessFilterSpoilsNeitherActivePowerNorOtherSteps() {
    ConverterCircuit lossless =
        new ConverterCircuit(208, 50, 0, 1.25e-3, 400, ConverterCircuit.SPACE_VECTOR_LIMIT);
    Gains gains = Gains.settlingIn(15, lossless);
    List<SetpointStep> steps = List.of(new SetpointStep(0, -7, 5), new SetpointStep(100, 6, 9e6));
    ConverterResponse response =
        ConverterSimulation.run(
            new ConverterScenario(
                "",
                lossless,
                new ConverterScenario.ControlLoops(gains, gains, false),
                new ConverterScenario.BatteryPack(1, 0.5),
                steps,
                300,
                1,
                List.of()));
    assertThat(response.steps().get(0).settlingMs().orElseThrow()).isCloseTo(15, within(1e-3));
    assertThat(response.steps().get(1).reached().kw()).isCloseTo(6, within(1e-3));
    assertThat(response.limitedMs()).isGreaterThan(150);
  }

  @Test
  void figuresDoNotDependOnTheSampling() {
    ConverterResponse coarse = run(FOUR_QUADRANTS, 15, false, 70);
    assertThat(coarse.steps()).isEqualTo(run(FOUR_QUADRANTS).steps());
    assertThat(coarse.samples())
        .extracting(Sample::ms)
        .containsExactly(0.0, 70.0, 140.0, 210.0, 280.0, 350.0, 400.0);
  }

  @Test
  void aSetpointOfZeroStaysAtRest() {
    ConverterResponse response = run(List.of(new SetpointStep(0, 0, 0)));
    assertThat(response.slowestSettlingMs()).hasValue(0);
    assertThat(response.peakAmps()).isLessThan(1e-6);
  }
}
