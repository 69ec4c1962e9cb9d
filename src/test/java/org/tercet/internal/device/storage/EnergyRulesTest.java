package org.tercet.internal.device.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tercet.Measurement;
import org.tercet.Redispatch;
import org.tercet.Study;
import org.tercet.Term;
import org.tercet.Tick;
import org.tercet.Violation;
import org.tercet.internal.device.Plate;

/** Expected powers are worked by hand, for a lossless battery of 50 kW and 100 kWh. */
class EnergyRulesTest {
  @TempDir Path folder;

  private Study battery(String keys) {
    return Plate.study(
        folder,
        """
        profiles: {p: [0.1, 0.2, 0.5], sun: [0, 0.2, 0]}
        grid: {price: p}
        renewables: [{name: pv, bus: b, max_kw: 100, available: sun}]
        storage: [{name: b, bus: b, max_kw: 50, capacity_kwh: 100, %s}]
        """
            .formatted(keys));
  }

  private void assertKw(String keys, double... kw) {
    assertThat(Plate.kw(battery(keys).solve(), "b", 3)).as(keys).containsExactly(kw, within(0.01));
  }

  @Test
  void eachRuleShapesTheSchedule() {
    assertKw("soc: {min: [0, 0.9, 0], final: free}", -50, 10, 50);
    assertKw("soc: {max: [0.6, 1, 1], final: free}", -10, 10, 50);
    assertKw("soc: {final: {at_least: 0.2}}, final_value: 0.3", -50, 0, 50);
    assertKw("soc: {final: {at_least: 0.7}}, final_value: 0.3", -50, 0, 30);
    assertKw("max_discharge_kwh: 15", -15, 0, 15);
    assertKw("soc: {initial: 0}, charge_from_grid: false", 0, -20, 20);
    assertKw("soc: {min: 0.8, initial: 0.1}", -50, -40, 20);
  }

  @Test
  void theFinalValueComesOffThePurchase() {
    assertThat(battery("soc: {final: free}, final_value: 0.3").solve().term(Term.PURCHASE))
        .isCloseTo(150 * 0.1 + 80 * 0.2 + 50 * 0.5 - 50 * 0.3, within(1e-3));
  }

  @Test
  void aChargeOutOfReachNamesItsBattery() {
    assertThatThrownBy(() -> battery("soc: {initial: 0, min: [0.6, 0, 0]}"))
        .hasMessageContaining("storage[b].soc.min: 0.6 cannot be reached by the end of period 1");
    assertThat(battery("min_kw: 50, soc: {final: 0.7}").solve().notes())
        .anyMatch(note -> note.startsWith("b: the final charge, 0.7, cannot be reached"));
    assertThat(battery("charge_from_grid: false, soc: {final: 0.9}").solve().notes())
        .anyMatch(note -> note.startsWith("b: the final charge, 0.9, cannot be reached"));
  }

  @Test
  void redispatchCarriesWhatIsLeftOfTheThroughput() {

    try (Redispatch loop = Redispatch.start(battery("soc: {final: free}, max_discharge_kwh: 60"))) {
      loop.tick(Measurement.at(1).withForecast("p", 0.9, 0.2, 0.5));
      assertThat(Plate.kw(loop.tick(Measurement.at(3)).setpoints(), "b"))
          .isCloseTo(10, within(0.01));
    }
  }

  @Test
  void inRedispatchAFinalChargeGivesWayToTheSun() {
    try (Redispatch loop =
        Redispatch.start(battery("charge_from_grid: false, soc: {final: 0.7}"))) {
      Tick tick = loop.tick(Measurement.at(2).withForecast("sun", 0.05));
      assertThat(Plate.kw(tick.setpoints(), "b")).isCloseTo(-5, within(0.01));
      assertThat(tick.violations()).extracting(Violation::limit).containsExactly("final_soc");
    }
  }
}
