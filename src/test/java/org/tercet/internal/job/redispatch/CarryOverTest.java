package org.tercet.internal.job.redispatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tercet.Measurement;
import org.tercet.Redispatch;
import org.tercet.RedispatchOptions;
import org.tercet.Setpoint;
import org.tercet.Study;
import org.tercet.Tick;
import org.tercet.Violation;

/** What one tick leaves to the next, and what a measurement changes. */
class CarryOverTest {
  @TempDir Path folder;

  private Redispatch start(String yaml) throws IOException {
    return Redispatch.start(Hamlet.study(folder, yaml));
  }

  @Test
  void aRunningGeneratorIsNotChargedForItsStartAgain() throws IOException {
    double running;
    try (Redispatch loop = start(Hamlet.GENERATOR)) {
      running = loop.tick(Measurement.at(4).withOn("diesel", true)).objective();
    }
    try (Redispatch loop = start(Hamlet.GENERATOR)) {
      Tick starting = loop.tick(Measurement.at(4));
      assertThat(Hamlet.kw(starting, "diesel")).isCloseTo(300, within(0.1));
      // The study's start-up cost.
      assertThat(starting.objective() - running).isCloseTo(10, within(0.1));
    }
  }

  @Test
  void minimumUpAndDownTimesSpanTicks() throws IOException {
    try (Redispatch loop = start(Hamlet.GENERATOR)) {
      loop.tick(Measurement.at(4));
      Tick cheap = loop.tick(Measurement.at(5).withForecast("price", 0.01, 0.01, 0.01, 0.01));
      assertThat(IntStream.rangeClosed(5, 7).mapToObj(t -> Hamlet.isOn(cheap, t, "diesel")))
          .containsExactly(true, true, false);
      Tick tripped =
          loop.tick(Measurement.at(6).withOn("DIESEL", false).withForecast("price", 1, 1, 1));
      assertThat(IntStream.rangeClosed(6, 8).mapToObj(t -> Hamlet.isOn(tripped, t, "diesel")))
          .containsExactly(false, false, true);
    }
  }

  @Test
  void aDeviceStaysOutUntilALineSaysOtherwise() throws IOException {
    try (Redispatch loop = start(Hamlet.GENERATOR)) {
      assertThat(Hamlet.kw(loop.tick(Measurement.at(3).withUnavailable("diesel")), "diesel"))
          .isZero();
      assertThat(Hamlet.kw(loop.tick(Measurement.at(4)), "diesel")).isZero();
      assertThat(Hamlet.kw(loop.tick(Measurement.at(5).withUnavailable()), "diesel")).isPositive();
    }
  }

  @Test
  void aForecastLastsAsFarAsItGoes() throws IOException {
    try (Redispatch loop =
        start("renewables: [{name: roof, bus: end, max_kw: 100, available: sun}]")) {
      loop.tick(Measurement.at(1).withForecast("sun", 0.11, 0.22, 0.33, 0.44));
      Tick tick = loop.tick(Measurement.at(3).withForecast("Sun", 0.5));
      double[] kw =
          IntStream.rangeClosed(3, 5)
              .mapToDouble(t -> Hamlet.of(tick, t, "roof").mapToDouble(Setpoint::kw).sum())
              .toArray();
      assertThat(kw).containsExactly(new double[] {50, 44, 80}, within(1e-9));
    }
  }

  @Test
  void movesComeOutOfOneBudgetWhoeverMakesThem() throws IOException {
    String yaml =
        "regulators: [{name: reg, range: [-4, 4], initial: 0, max_moves: 3}]\nobjective: {weights: {voltage: 1}}";
    try (Redispatch loop = start(yaml)) {
      double moves = 0;
      double before = 0;
      for (int period = 1; period <= 8; period++) {
        // Each forecast of heavy or light load pulls the tap the other way.
        double load = period % 2 == 0 ? 1.1 : 0;
        double tap =
            loop.tick(Measurement.at(period).withForecast("load", load, load, load))
                .positions()
                .get("reg");
        moves += Math.abs(tap - before);
        before = tap;
      }
      assertThat(moves).isBetween(1.0, 3.0);
    }
    try (Redispatch loop = start(yaml)) {
      int far = loop.tick(Measurement.at(1)).positions().get("reg").intValue() - 3;
      Tick tick = loop.tick(Measurement.at(2).withPosition("reg", far));
      assertThat(tick.positions(8)).containsEntry("reg", (double) far);
    }
  }

  @Test
  void unlistedEquipmentStaysWhereItWasMeasured() throws IOException {
    try (Redispatch loop = start("")) {
      Tick open = loop.tick(Measurement.at(2).withPosition("bank", 0));
      assertThat(open.positions()).containsEntry("bank", 0.0);
      assertThat(loop.tick(Measurement.at(8)).positions()).containsEntry("bank", 0.0);
    }
  }

  @Test
  void aLocalControlMovesOnFromAMeasuredTapUnlessItIsUnavailable() throws IOException {
    String control = "New RegControl.c transformer=reg winding=2 vreg=127 band=4 ptratio=50\n";
    try (Redispatch loop = Redispatch.start(Study.read(Hamlet.file(folder, "", control)))) {
      // The band is about 2.5 steps either side of neutral.
      assertThat(loop.tick(Measurement.at(2).withPosition("reg", 1)).positions(8))
          .containsEntry("reg", 1.0);
      assertThat(loop.tick(Measurement.at(3).withPosition("reg", 6)).positions().get("reg"))
          .isLessThan(3);
      Tick stuck = loop.tick(Measurement.at(4).withPosition("reg", 6).withUnavailable("reg"));
      assertThat(stuck.positions(8)).containsEntry("reg", 6.0);
    }
  }

  @Test
  void aChargeOutsideItsLimitsIsReportedAndSteeredBack() throws IOException {
    try (Redispatch loop = start(Hamlet.BATTERY)) {
      Tick tick = loop.tick(Measurement.at(5).withEnergyKwh("cell", "b", 2));
      assertThat(tick.status()).isEqualTo(Tick.Status.CONVERGED);
      assertThat(tick.violations())
          .extracting(
              Violation::period,
              Violation::limit,
              Violation::where,
              Violation::value,
              Violation::bound)
          .containsExactly(tuple(5, "min_soc", "cell.b", 0.01, 0.1));
      assertThat(tick.setpoints().get(1).energyKwh().orElseThrow()).isGreaterThan(20 - 1e-3);
      assertThat(loop.tick(Measurement.at(6)).violations()).isEmpty();
    }
  }

  @Test
  void aFinalChargeOutOfReachIsApproachedAtFullPower() throws IOException {
    try (Redispatch loop = start(Hamlet.BATTERY)) {
      Tick tick = loop.tick(Measurement.at(8).withEnergyKwh("cell", 60));
      assertThat(tick.status()).isEqualTo(Tick.Status.CONVERGED);
      assertThat(Hamlet.kwh(tick, 8, "cell")).isCloseTo(60 + 0.95 * 150, within(1e-3));
      assertThat(tick.violations())
          .extracting(Violation::limit)
          .containsExactly("final_soc", "final_soc", "final_soc");
    }
  }

  @Test
  void aFinalChargeGivesWayToTheNetworkAndNoFurther() throws IOException {
    String yaml =
        "storage: [{name: cell, bus: end, max_kw: 3000, capacity_kwh: 6000, mode: active-only}]";
    try (Redispatch loop = start(yaml)) {
      Tick tick = loop.tick(Measurement.at(8).withEnergyKwh("cell", 500));
      assertThat(tick.status()).isEqualTo(Tick.Status.CONVERGED);
      assertThat(tick.violations()).extracting(Violation::limit).containsExactly("final_soc");
      // A load of the same size, in the same period, puts the lowest voltage on its limit.
      String load =
          "New Load.cell bus1=end kv=11 vminpu=0.7 status=fixed kw="
              + -Hamlet.kw(tick, "cell")
              + " kvar=0\n";
      Study loaded = Study.read(Hamlet.file(folder, "", load));
      assertThat(loaded.solve().violations()).noneMatch(broken -> broken.period() == 8);
      Study more =
          Study.read(Hamlet.file(folder, "", load + "New Load.more bus1=end kv=11 kw=10 kvar=0\n"));
      assertThat(more.solve().violations()).anyMatch(broken -> broken.period() == 8);
    }
  }

  @Test
  void aFinalChargeThatNeedsLessThanTheLeastPowerIsReported() throws IOException {
    try (Redispatch loop =
        start("storage: [{name: cell, bus: end, max_kw: 150, min_kw: 60, capacity_kwh: 600}]")) {
      Tick tick = loop.tick(Measurement.at(8).withEnergyKwh("cell", 290));
      assertThat(tick.status()).isEqualTo(Tick.Status.CONVERGED);
      assertThat(Hamlet.kw(tick, "cell")).isZero();
      assertThat(tick.violations()).extracting(Violation::limit).containsExactly("final_soc");
    }
  }

  @Test
  void aWindowSlidesAndARepeatedStudyGoesOn() throws IOException {
    Study study = Hamlet.study(folder, Hamlet.BATTERY);
    RedispatchOptions three = RedispatchOptions.defaults().withWindow(3);
    try (Redispatch loop = Redispatch.start(study, three)) {
      Tick skipped = loop.tick(Measurement.at(5));
      assertThat(skipped.lastPeriod()).isEqualTo(7);
      assertThat(Hamlet.kwh(skipped, 7, "cell")).isCloseTo(300, within(1e-3));
      assertThat(loop.tick(Measurement.at(8)).lastPeriod()).isEqualTo(8);
      assertThat(loop.nextPeriod()).isEmpty();
    }
    try (Redispatch loop =
        Redispatch.start(study, RedispatchOptions.defaults().withRepeats(true))) {
      double firstDay = loop.plan().objective();
      assertThat(loop.tick(Measurement.at(8_000_001)).objective())
          .isCloseTo(firstDay, withinPercentage(0.01));
    }
  }

  @Test
  void rangesAreScaledOnceForAllTicks() throws IOException {
    Study study =
        Hamlet.study(
            folder,
            Hamlet.BATTERY + "objective: {weights: {purchase: 1, loss: 1}, scaling: range}");
    Study fixed = Hamlet.study(folder, Hamlet.BATTERY).withWeights(study.solve().weights());
    try (Redispatch scaled = Redispatch.start(study);
        Redispatch plain = Redispatch.start(fixed)) {
      Measurement late = Measurement.at(6).withEnergyKwh("cell", 200);
      assertThat(scaled.tick(late).objective())
          .isCloseTo(plain.tick(late).objective(), withinPercentage(1e-4));
    }
  }

  @Test
  void aTripWithinAPeriodPlansItAgain() throws IOException {
    for (Measurement trip :
        List.of(
            Measurement.at(4).withUnavailable("diesel"),
            Measurement.at(4).withOn("diesel", false),
            Measurement.at(4).withKw("diesel", 0))) {
      try (Redispatch loop = start(Hamlet.GENERATOR + Hamlet.BATTERY)) {
        assertThat(Hamlet.kw(loop.tick(Measurement.at(4).withEnergyKwh("cell", 500)), "diesel"))
            .isPositive();
        Tick again = loop.tick(trip);
        assertThat(Hamlet.kw(again, "diesel")).isZero();
        // The battery starts the period from what the first line measured.
        assertThat(Hamlet.kwh(again, 4, "cell"))
            .isCloseTo(500 - Hamlet.kw(again, "cell") / 0.95, within(1e-3));
        assertThat(Hamlet.kw(loop.tick(Measurement.at(5)), "diesel")).isZero();
      }
    }
  }

  @Test
  void aReadingThatIsSentAgainIsNoTrip() throws IOException {
    try (Redispatch loop = start(Hamlet.GENERATOR)) {
      Measurement standing = Measurement.at(4).withOn("diesel", false);
      loop.tick(standing);
      assertThat(Hamlet.kw(loop.tick(standing.withForecast("load", 0.9)), "diesel")).isPositive();
    }
  }

  @Test
  void aRampStartsFromTheMeasuredOutput() throws IOException {
    try (Redispatch loop =
        start(Hamlet.GENERATOR.replace("min_up", "ramp_kw_per_hour: 50, min_up"))) {
      assertThat(Hamlet.kw(loop.tick(Measurement.at(4).withKw("diesel", 130)), "diesel"))
          .isCloseTo(180, within(0.1));
      // Below its least output, it is taken to be at that.
      assertThat(Hamlet.kw(loop.tick(Measurement.at(5).withKw("diesel", 20)), "diesel"))
          .isCloseTo(150, within(0.1));
    }
  }

  @Test
  void aForecastPastTheLastPeriodIsKeptForTheNextDay() throws IOException {
    Study study =
        Hamlet.study(folder, "renewables: [{name: roof, bus: end, max_kw: 100, available: sun}]");
    try (Redispatch loop =
        Redispatch.start(study, RedispatchOptions.defaults().withRepeats(true))) {
      assertThat(loop.tick(Measurement.at(7).withForecast("sun", 0.1, 0.2, 0.3, 0.4)).notes())
          .isEmpty();
      loop.tick(Measurement.at(8).withForecast("sun", 0.25));
      assertThat(
              IntStream.rangeClosed(9, 11)
                  .mapToDouble(t -> Hamlet.kw(loop.tick(Measurement.at(t)), "roof"))
                  .toArray())
          .containsExactly(new double[] {30, 40, 60}, within(1e-9));
    }
  }

  @Test
  void aPeakThatHasBeenBilledIsNotPaidAgain() throws IOException {
    Path file = Hamlet.file(folder, "", "");
    Files.writeString(
        file, Files.readString(file).replace("price: price}", "demand_charges: [{per_kw: 2}]}"));
    try (Redispatch loop = Redispatch.start(Study.read(file))) {
      // Periods 4 to 6 share the highest load, and energy is free.
      double whole = loop.tick(Measurement.at(4).withPeaksSoFarKw(0)).objective();
      assertThat(whole).isGreaterThan(2000);
      assertThat(loop.tick(Measurement.at(5)).objective()).isCloseTo(0, within(1e-3));
      assertThat(loop.tick(Measurement.at(6).withPeaksSoFarKw(1000)).objective())
          .isCloseTo(whole - 2000, within(1e-3));
    }
  }
}
