package org.tercet.internal.device.vehicle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tercet.Measurement;
import org.tercet.Redispatch;
import org.tercet.RedispatchOptions;
import org.tercet.Schedule;
import org.tercet.Study;
import org.tercet.Tick;
import org.tercet.Violation;
import org.tercet.internal.device.Plate;

/** Expected powers are worked by hand: a car fills its cheapest periods first. */
class VehicleTest {
  private static final String PRICES = "profiles: {p: [0.3, 0.1, 0.2, 0.05, 0.4, 0.15]}\n";

  @TempDir Path folder;

  private Study car(String keys) {
    return Plate.study(
        folder,
        PRICES + "grid: {price: p}\nvehicles: [{name: car, bus: b, max_kw: 10, " + keys + "}]");
  }

  private static void assertKw(Schedule schedule, double... kw) {
    assertThat(Plate.kw(schedule, "car", kw.length)).containsExactly(kw, within(0.02));
  }

  @Test
  void chargesInTheCheapestPeriodsAndAtOnceWhenIdle() {
    Schedule day = car("efficiency: 0.8, sessions: [{arrive: 1, depart: 4, kwh: 12}]").solve();
    assertKw(day, 0, -10, -5, 0, 0, 0);
    assertThat(day.idleObjective().orElseThrow()).isCloseTo(120 + 10 * 0.3 + 5 * 0.1, within(1e-3));
  }

  @Test
  void holdsALeastPower() {
    assertKw(
        car("min_kw: 4, sessions: [{arrive: 1, depart: 4, kwh: 11}]").solve(), 0, -7, -4, 0, 0, 0);
  }

  @Test
  void feedsBackNoMoreThanItsBatteryHolds() {
    assertKw(
        car("max_discharge_kw: 10, capacity_kwh: 12, sessions: [{arrive: 1, depart: 3, kwh: 2, arrival_kwh: 3}]")
            .solve(),
        3,
        -5,
        0,
        0,
        0,
        0);
  }

  @Test
  void namesASessionThatTheChargerCannotServe() {
    Schedule day =
        car("sessions: [{arrive: 1, depart: 3, kwh: 26}, {arrive: 4, depart: 7, kwh: 5}]").solve();
    assertKw(day, -10, -10, 0, -5, 0, 0);
    assertThat(day.notes())
        .anyMatch(
            note -> note.startsWith("car: the session that arrives in period 1 is 6 kWh short"));
  }

  @Test
  void namesASessionThatTheNetworkCannotServe() {
    Schedule day =
        Plate.study(
                folder,
                PRICES
                    + """
        grid: {price: p, max_import_kw: 104}
        vehicles: [{name: car, bus: b, max_kw: 10, sessions: [{arrive: 1, depart: 3, kwh: 15}, {arrive: 4, depart: 7, kwh: 5}]}]
        """)
            .solve();
    assertThat(day.violations()).isEmpty();
    assertKw(day, -4, -4, 0, -4, 0, -1);
    assertThat(day.notes())
        .anyMatch(note -> note.matches("car: .* period 1 is 7\\.0\\d* kWh short.*network.*"));
  }

  @Test
  void redispatchCarriesArrivalsAndDeparturesThroughARestart() {
    Study study = car("sessions: [{arrive: 1, depart: 4, kwh: 25}]");
    RedispatchOptions options =
        RedispatchOptions.defaults().withStateFile(folder.resolve("state.json"));
    try (Redispatch loop = Redispatch.start(study, options)) {
      assertThat(Plate.kw(loop.tick(Measurement.at(1)).setpoints(), "car"))
          .isCloseTo(-5, within(0.01));
      assertThat(Plate.kw(loop.tick(Measurement.at(2).withDepartures("car")).setpoints(), "car"))
          .isZero();
      assertThat(
              Plate.kw(loop.tick(Measurement.at(3).withArrival("car", 6, 23)).setpoints(), "car"))
          .isCloseTo(-10, within(0.01));
    }
    try (Redispatch loop = Redispatch.start(study, options)) {
      Tick tick = loop.tick(Measurement.at(5));
      assertThat(Plate.kw(tick.setpoints(), "car")).isCloseTo(-3, within(0.01));
      assertThat(tick.violations()).isEmpty();
    }
  }

  @Test
  void aShortWindowServesEachSessionInEveryRunOfAStudyThatRepeats() {
    RedispatchOptions options = RedispatchOptions.defaults().withWindow(2).withRepeats(true);
    try (Redispatch loop =
        Redispatch.start(car("sessions: [{arrive: 1, depart: 6, kwh: 32}]"), options)) {
      for (int run = 0; run < 2; run++) {
        double kwh = 0;
        for (int t = 1; t <= 6; t++) {
          kwh -= Plate.kw(loop.tick(Measurement.at(6 * run + t)).setpoints(), "car");
        }
        assertThat(kwh).isCloseTo(32, within(0.01));
      }
    }
  }

  /**
   * A third of the session lies past the horizon, so 20 of its 30 kWh are due, however often it is
   * planned.
   */
  @Test
  void aSessionPastTheHorizonKeepsItsShareInRedispatch() {
    try (Redispatch loop = Redispatch.start(car("sessions: [{arrive: 1, depart: 10, kwh: 30}]"))) {
      double kwh = 0;
      for (int t = 1; t <= 6; t++) {
        kwh -=
            Plate.kw(
                loop.tick(Measurement.at(t).withForecast("p", 1.0 - 0.1 * t, 0.01)).setpoints(),
                "car");
      }
      assertThat(kwh).isCloseTo(20, within(0.01));
    }
  }

  @Test
  void redispatchLetsACarGoShortRatherThanBreakALimit() {
    Study study =
        Plate.study(
            folder,
            PRICES
                + "grid: {price: p, max_import_kw: 104}\nvehicles: [{name: car, bus: b, max_kw: 10, sessions: []}]");
    try (Redispatch loop = Redispatch.start(study)) {
      Tick tick = loop.tick(Measurement.at(1).withArrival("car", 3, 15));
      assertThat(Plate.kw(tick.setpoints(), "car")).isCloseTo(-4, within(0.01));
      assertThat(tick.violations()).extracting(Violation::limit).containsExactly("session_kwh");
      assertThat(tick.objective()).isCloseTo(120 + 4 * 0.3 + 4 * 0.1, within(0.01));
    }
  }

  @Test
  void sessionsFollowTheClockAndTheOrderOfTheirOwnDates() {
    Plate.write(
        folder,
        "s.csv",
        """
    arrive,depart,kwh
    06/03/2025 21:00,06/03/2025 23:00,9
    03/06/2025 21:30,04/06/2025 00:00,12
    25/06/2025 18:00,26/06/2025 07:00,9
    """);
    String keys =
        PRICES
            + "start: 2025-06-03 21:00\ngrid: {price: p}\nvehicles: [{name: car, bus: b, max_kw: 10, sessions: %s}]";
    assertKw(Plate.study(folder, keys.formatted("s.csv")).solve(), 0, -10, -2, 0, 0, 0);
    Study overnight =
        Plate.study(folder, keys.formatted("[{arrive: '23:00', depart: '02:00', kwh: 12}]"));
    assertKw(overnight.solve(), 0, 0, -2, -10, 0, 0);
    try (Redispatch loop = Redispatch.start(overnight)) {
      loop.answer("{\"period\": 1, \"arrivals\": {\"car\": {\"depart\": \"23:00\", \"kwh\": 14}}}");
      assertThat(Plate.kw(loop.plan().setpoints(), "car")).isCloseTo(-4, within(0.01));
    }
  }

  @Test
  void mistakesInASessionFileNameTheirRow() {
    Plate.write(
        folder, "s.csv", "vehicle,arrive,depart,kwh\ncar,1,4,5\ncar,3,5,5\ncar,6,6,1\ncat,1,2,1\n");
    assertThatThrownBy(() -> car("sessions: s.csv"))
        .hasMessageFindingMatch("s.csv:3: .*has not yet left")
        .hasMessageFindingMatch("s.csv:4: .*must be later")
        .hasMessageFindingMatch("s.csv:5: .*did you mean 'car'");
  }
}
