package org.tercet.internal.opf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.io.study.StudyReader;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.opf.search.OpfOptions;
import org.tercet.internal.result.Outcome;

/** Prices are far enough apart that the best schedule follows from the limits by hand. */
class DevicesTest {
  private static final String LOOSE = "limits: {voltage_pu: [0.8, 1.2]}\n";

  private static double[] kw(String prices, String equipment) {
    int periods = prices.split(",").length;
    return Village.kw(
        Village.solve(
            LOOSE + "periods: %d\ngrid: {price: [%s]}\n%s\n".formatted(periods, prices, equipment)),
        0);
  }

  private static void assertKw(double[] actual, double... expected) {
    assertThat(actual).containsExactly(expected, within(0.01));
  }

  @Test
  void aStartMustPayForItself() {
    String unit =
        "generators: [{name: g, bus: mid, min_kw: 50, max_kw: 100, cost: {linear: 0.2}, startup_cost: %d}]";
    assertKw(kw("0.1, 0.5, 0.1", unit.formatted(20)), 0, 100, 0);
    assertKw(kw("0.1, 0.5, 0.1", unit.formatted(40)), 0, 0, 0);
  }

  @Test
  void minimumTimesKeepAUnitRunning() {
    String unit =
        "generators: [{name: g, bus: mid, min_kw: 50, max_kw: 100, cost: {linear: 0.2}, %s}]";
    assertKw(kw("0.05, 0.9, 0.1, 0.1, 0.05", unit.formatted("min_up_hours: 3")), 0, 100, 50, 50, 0);
    assertKw(
        kw("0.9, 0.1, 0.9, 0.1, 0.1", unit.formatted("min_down_hours: 2")), 100, 50, 100, 0, 0);
  }

  @Test
  void rampsLimitTheRise() {
    assertKw(
        kw("0.9, 0.9, 0.9", "generators: [{name: g, bus: mid, max_kw: 100, ramp_kw_per_hour: 40}]"),
        40,
        80,
        100);
  }

  @Test
  void anExactQuadraticRunsWhereItsSlopeMeetsThePrice() {
    // At the source there is no loss to save, so 0.1 + 2 × 0.001 kW = 0.3.
    String unit =
        "generators: [{name: g, bus: sub, max_kw: 300, cost: {linear: 0.1, quadratic: 0.001, blocks: 0}}]";
    assertThat(kw("0.3", unit)[0]).isCloseTo(100, within(0.1));
  }

  @Test
  void blocksStopAtTheEdgeWhereTheNextIsDearer() {
    // The secants' slopes are 0.2, 0.4 and 0.6.
    assertKw(
        kw(
            "0.5",
            "generators: [{name: g, bus: sub, max_kw: 300, cost: {linear: 0.1, quadratic: 0.001, blocks: 3}}]"),
        200);
  }

  @Test
  void thePowerFactorLimitDiffersByDirection() {
    String study =
        LOOSE
            + """
        periods: 2
        grid: {voltage_pu: [0.9, 1.1]}
        objective: {weights: {voltage: 1}}
        generators:
          - {name: g, bus: end, min_kw: 100, max_kw: 100, must_run: true, min_power_factor: {injecting: 0.8, absorbing: 0.96}}
        """;
    DeviceSchedule schedule = Village.solve(study).schedule();
    assertThat(schedule.at(0).totalKvar(0)).isCloseTo(100 * 0.6 / 0.8, within(0.01));
    assertThat(schedule.at(1).totalKvar(0)).isCloseTo(-100 * 0.28 / 0.96, within(0.01));
  }

  @Test
  void emissionsChooseTheCleanerSupply() {
    Outcome outcome =
        Village.solve(
            LOOSE
                + """
        periods: 2
        grid: {emissions_kg_per_kwh: [0.2, 0.9]}
        objective: {weights: {emissions: 1}}
        generators: [{name: g, bus: mid, max_kw: 100, emissions_kg_per_kwh: 0.5}]
        """);
    assertKw(Village.kw(outcome, 0), 0, 100);
    double expectedKg =
        0.2 * outcome.flows().get(0).importKw() + 0.9 * outcome.flows().get(1).importKw() + 50;
    assertThat(outcome.term(ObjectiveTerm.EMISSIONS)).isCloseTo(expectedKg, within(1e-3));
  }

  @Test
  void aBatteryHasSeparateEfficienciesAndPowers() {
    String battery =
        "storage: [{name: s, bus: mid, max_charge_kw: 50, max_discharge_kw: 90, capacity_kwh: 400, efficiency: {charge: 0.9, discharge: 0.8}}]";
    assertKw(kw("0.1, 0.5", battery), -50, 50 * 0.9 * 0.8);
  }

  @Test
  void selfDischargeMustBeMadeUp() {
    assertKw(
        kw(
            "0.1",
            "storage: [{name: s, bus: mid, max_kw: 50, capacity_kwh: 400, self_discharge_per_hour: 0.01}]"),
        -2);
  }

  @Test
  void aFreeFinalChargeIsSoldUnlessWearCostsMore() {
    String battery =
        "storage: [{name: s, bus: mid, max_kw: 50, capacity_kwh: 60, soc: {final: free}, wear_cost: %s}]";
    assertKw(kw("0.2", battery.formatted("0.1")), 30);
    assertKw(kw("0.2", battery.formatted("0.3")), 0);
  }

  @Test
  void aBatteryThatCannotReachItsMinimumPowerStandsStill() {
    String battery = "storage: [{name: s, bus: mid, max_kw: 50, min_kw: %d, capacity_kwh: 60}]";
    assertKw(kw("0.1, 0.5", battery.formatted(20)), -30, 30);
    assertKw(kw("0.1, 0.5", battery.formatted(40)), 0, 0);
  }

  @Test
  void oneModeChangeAllowsOnlyTheBestCycle() {
    String battery =
        "storage: [{name: s, bus: mid, max_kw: 50, capacity_kwh: 50, soc: {initial: 0}, max_mode_changes: 1}]";
    assertKw(kw("0.2, 0.4, 0.1, 0.6", battery), 0, 0, -50, 50);
  }

  @Test
  void negativePricesDoNotMakeABatteryBurnEnergy() {
    // Full from the start, it can take more only by first giving some back.
    String battery =
        "storage: [{name: s, bus: mid, max_kw: 100, mode: active-only, capacity_kwh: 200, efficiency: 0.8, soc: {initial: 1}}]";
    assertKw(kw("-0.2, -0.2", battery), 64, -100);
  }

  @Test
  void sharedEnergyMovesPowerFromOnePhaseToAnother() {
    Outcome outcome =
        Village.solve(
            LOOSE
                + """
        objective: {weights: {unbalance: 1}}
        storage:
          - {name: s, bus: end, control: per-phase, shared_energy: true, mode: active-only, max_kw: 450, capacity_kwh: 10, efficiency: 0.9}
        """);
    assertThat(outcome.schedule().at(0).totalKw(0)).isCloseTo(0, within(1e-3));
    assertThat(outcome.schedule().at(0).kw()[0][0]).as("the most loaded phase").isGreaterThan(50);
  }

  @Test
  void aDeviceToGroundIsRefusedWhereThereIsNoGround(@TempDir Path folder) throws IOException {
    String delta =
        "New Transformer.yard buses=[mid yard] conns=[delta delta] kvs=[11 0.4] kvas=[500 500]";
    Files.writeString(
        folder.resolve("f.dss"),
        "Redirect \"%s\"\n%s\nSet voltagebases=[11 0.4]\nCalcVoltageBases\n"
            .formatted(Village.FEEDER.toAbsolutePath(), delta));
    Path file =
        Files.writeString(
            folder.resolve("s.yaml"),
            "format: 1\nfeeder: f.dss\nstorage: [{name: s, bus: yard, max_kw: 30, capacity_kwh: 60}]");
    assertThatThrownBy(() -> Optimiser.solve(StudyReader.read(file), OpfOptions.DEFAULT))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("s.yaml:3")
        .hasMessageContaining("connection: delta");
  }

  @Test
  void aPlantIsCurtailedOnlyAsFarAsTheVoltageNeeds() {
    String study =
        "grid: {price: 0.1}\nloads: {scale: 0.2}\nrenewables: [{name: pv, bus: end, max_kw: 3000, available: 1, curtailable: true%s}]";
    Outcome plain = Village.solve(study.formatted(""));
    assertThat(plain.maxVoltagePu()).isCloseTo(1.05, within(1e-5));
    Outcome smart = Village.solve(study.formatted(", kva: 3300, connection: delta"));
    assertThat(Village.kw(smart, 0)[0])
        .isCloseTo(3000, within(0.01))
        .isGreaterThan(Village.kw(plain, 0)[0] + 100);
  }
}
