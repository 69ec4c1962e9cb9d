package org.tercet.internal.powerflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tercet.internal.powerflow.Feeders.PHASE_KV;
import static org.tercet.internal.powerflow.Feeders.PHASE_VOLTS;
import static org.tercet.internal.powerflow.Feeders.idealSource;
import static org.tercet.internal.powerflow.Feeders.line;
import static org.tercet.internal.powerflow.Feeders.load;

import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tercet.internal.input.Place;
import org.tercet.internal.network.Capacitor;
import org.tercet.internal.network.CapacitorControl;
import org.tercet.internal.network.CapacitorControl.Measure;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.NetworkBuilder;
import org.tercet.internal.network.PhaseChoice;
import org.tercet.internal.network.RegulatorControl;
import org.tercet.internal.network.RegulatorControl.BandSetting;
import org.tercet.internal.network.RegulatorControl.Reverse;
import org.tercet.internal.network.RegulatorControl.ReverseMode;
import org.tercet.internal.network.Terminal;
import org.tercet.internal.powerflow.control.LocalControls;
import org.tercet.internal.powerflow.control.Settled;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.powerflow.solve.PowerFlowSolver;

/** On a 120 V secondary a tap step is 0.75 V, which gives each expected position. */
class LocalControlsTest {
  private static final double PT_RATIO = PHASE_VOLTS / 120;

  @ParameterizedTest
  @CsvSource({"120.4, 0", "123, 4", "117, -4", "140, 16"})
  void aRegulatorStopsInsideItsBandOrAtItsEnd(double volts, double tap) {
    Settled settled = settle(regulated(300).add(regulator(setting(volts, 1), null, 0)));
    assertThat(settled.solution().point().tap(0)).isEqualTo(tap);
    assertThat(settled.hunting()).isEmpty();
  }

  @Test
  void compensationRegulatesTheFarEndOfTheLine() {
    BandSetting lineInVolts = new BandSetting(120, 1, new Complex(1, 2).times(100 / PT_RATIO), 0);
    FlowSolution solution = settle(regulated(4000).add(regulator(lineInVolts, null, 0))).solution();
    assertThat(solution.point().tap(0)).isPositive();
    assertThat(120 * Feeders.voltagePu(solution, "a", 1)).isCloseTo(120, within(0.5));
  }

  @Test
  void aTargetAboveTheVoltageLimitHunts() {
    Settled settled = settle(regulated(300).add(regulator(setting(130, 1), null, 123.1)));
    assertThat(settled.hunting()).containsExactly("transformer.reg");
  }

  @ParameterizedTest
  @CsvSource({"NEUTRAL, 0", "COGENERATION, -4"})
  void reverseFlowChangesTheTarget(ReverseMode mode, double tap) {
    Reverse reverse = new Reverse(mode, setting(117, 1), 100, 60);
    assertThat(
            settle(regulated(-500).add(regulator(setting(123, 1), reverse, 0)))
                .solution()
                .point()
                .tap(0))
        .isEqualTo(tap);
  }

  @Test
  void controlsThatAreOffOrLeftOutDoNothing() {
    NetworkBuilder builder = regulated(300).add(regulator(setting(123, 1), null, 0));
    assertThat(LocalControls.except(Feeders.compile(builder), Set.of("reg"), Set.of()).isEmpty())
        .isTrue();
    assertThat(settle(builder.controlsOn(false)).solution().point().tap(0)).isZero();
  }

  /** The load draws 1000 kW and 500 kvar at 52 A, and each of four steps gives 150 kvar. */
  @ParameterizedTest
  @CsvSource({
    "KVAR, 250, -100, 2",
    "KVAR, 600, -100, 0",
    "POWER_FACTOR, 0.99, -0.95, 3",
    "VOLTAGE, 125, 130, 4",
    "VOLTAGE, 110, 115, 0",
    "CURRENT, 51, 10, 1",
    "TIME, 22, 6, 4",
    "TIME, 6, 22, 0"
  })
  void aCapacitorClosesStepsUntilItIsContent(
      Measure measure, double on, double off, double position) {
    Settled settled = settle(switched(measure, on, off, null));
    assertThat(settled.solution().point().capacitor(0)).isEqualTo(position);
    assertThat(settled.hunting()).isEmpty();
  }

  @Test
  void aLowVoltageOverridesTheMeasure() {
    CapacitorControl.VoltageOverride override = new CapacitorControl.VoltageOverride(121, 130, "a");
    assertThat(settle(switched(Measure.KVAR, 600, -100, override)).solution().point().capacitor(0))
        .isEqualTo(1);
  }

  @Test
  void aStepLargerThanTheDeadBandHunts() {
    assertThat(settle(switched(Measure.KVAR, 450, 400, null)).hunting())
        .containsExactly("capacitor.c");
  }

  private static NetworkBuilder switched(
      Measure measure, double on, double off, CapacitorControl.VoltageOverride override) {
    return idealSource(1)
        .add(line("s", "a", 0.1, 0.2, 1, 2, 3))
        .add(load("a", 1000, 500, 1, 2, 3))
        .add(
            Capacitor.wye("c", Terminal.of("a", 1, 2, 3), PHASE_KV, 600)
                .withEqualSteps(4)
                .withPosition(0))
        .add(
            new CapacitorControl(
                "c",
                Place.NOWHERE,
                "c",
                "line.s-a",
                0,
                measure,
                on,
                off,
                PT_RATIO,
                1,
                1,
                PhaseChoice.MEAN,
                override,
                0.5,
                15,
                15,
                300));
  }

  private static NetworkBuilder regulated(double kw) {
    return idealSource(1)
        .add(Feeders.regulator("s", "r"))
        .add(line("r", "a", 1, 2, 1, 2, 3))
        .add(load("a", kw, kw / 3, 1, 2, 3));
  }

  private static BandSetting setting(double volts, double bandVolts) {
    return new BandSetting(volts, bandVolts, Complex.ZERO, 0);
  }

  private static RegulatorControl regulator(
      BandSetting setting, Reverse reverse, double limitVolts) {
    return new RegulatorControl(
        "reg",
        Place.NOWHERE,
        "reg",
        1,
        1,
        PT_RATIO,
        100,
        setting,
        reverse,
        null,
        limitVolts,
        16,
        15,
        false);
  }

  private static Settled settle(NetworkBuilder builder) {
    PowerFlowSolver flow = Feeders.compile(builder);
    return LocalControls.of(flow).settle(flow.nominal());
  }
}
