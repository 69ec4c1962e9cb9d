package org.tercet.internal.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tercet.Schedule;

class ReactivePowerTest {
  @TempDir Path folder;

  private Schedule lowestVoltages(String devices) {
    return Plate.street(
            folder,
            "loads: {scale: 0.1}\nlimits: {voltage_pu: [0.8, 1.3]}\nobjective: {weights: {voltage: 1}}\n"
                + devices)
        .solve();
  }

  /**
   * The street is above 1 pu, so each device absorbs all that it may. At 0.8 that is 0.75 kvar a
   * kW.
   */
  @Test
  void boundsAndPowerFactorsHold() {
    assertThat(
            Plate.kvar(
                lowestVoltages(
                    "renewables: [{name: d, bus: p6, max_kw: 8, min_power_factor: 0.8}]"),
                "d"))
        .isCloseTo(-6, within(1e-3));
    assertThat(
            Plate.kvar(
                lowestVoltages(
                    "generators: [{name: d, bus: p6, max_kw: 8, min_kvar: -3, max_kvar: 9}]"),
                "d"))
        .isCloseTo(-3, within(1e-3));
    assertThat(
            Plate.kvar(
                lowestVoltages(
                    "generators: [{name: d, bus: p6, max_kw: 8, min_kvar: 2, max_kvar: 9, must_run: true}]"),
                "d"))
        .isCloseTo(2, within(1e-3));
    assertThat(
            Plate.kvar(
                lowestVoltages(
                    "generators: [{name: d, bus: p6, max_kw: 8, min_kvar: 2, max_kvar: 9}]"),
                "d"))
        .isZero();
  }

  /** At 1.07 pu, the curves of IEEE 1547 give -0.44 × 5/6 of the kVA and 3/4 of the kW. */
  @Test
  void setpointsShowWhatTheCurvesGive() {
    Schedule schedule =
        Plate.study(
                folder,
                """
        grid: {voltage_pu: 1.07}
        limits: {voltage_pu: [0.9, 1.1]}
        renewables: [{name: d, bus: b, max_kw: 100, kva: 120, volt_var: ieee1547-b, volt_watt: ieee1547-b}]
        """)
            .solve();
    assertThat(Plate.kvar(schedule, "d")).isCloseTo(-44, within(0.01));
    assertThat(Plate.kw(schedule.setpoints(1), "d")).isCloseTo(75, within(0.01));
    assertThat(schedule.summary()).contains("25.0 kWh by their curves");
  }

  @Test
  void anInverterThatItsCurvesHoldBackCanStillBeCurtailed() {
    Schedule schedule =
        Plate.street(
                folder,
                """
        loads: {scale: 0.3}
        grid: {price: 0.1}
        limits: {voltage_pu: [0.9, 1.07]}
        renewables: [{name: d, bus: p6, max_kw: 90, curtailable: true, volt_var: ieee1547-b, volt_watt: ieee1547-b}]
        """)
            .solve();
    assertThat(schedule.violations()).isEmpty();
    assertThat(schedule.summary()).contains("maximum voltage at p6");
  }

  @Test
  void aCurveWhoseVoltagesDoNotRiseIsRefused() {
    assertThatThrownBy(
            () ->
                Plate.study(
                    folder,
                    "renewables: [{name: d, bus: b, max_kw: 1, volt_watt: [[1.1, 1], [1.06, 0]]}]"))
        .hasMessageContaining("study.yaml:2: renewables[d].volt_watt[2]: the voltages must rise");
  }
}
