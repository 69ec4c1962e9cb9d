package org.tercet.internal.job.redispatch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.tercet.Setpoint;
import org.tercet.Study;
import org.tercet.Tick;

/** Eight hours on a small feeder, with dear power in periods 4 to 6. */
final class Hamlet {
  static final String BATTERY =
      """
      storage:
        - {name: cell, bus: end, control: per-phase, max_kw: 150, capacity_kwh: 600,
           efficiency: 0.95, soc: {min: 0.1, max: 0.9}}
      """;

  static final String GENERATOR =
      """
      generators:
        - {name: diesel, bus: mid, min_kw: 100, max_kw: 300, kva: 330, startup_cost: 10,
           min_up_hours: 3, min_down_hours: 2, cost: {fixed: 2, linear: 0.15}}
      """;

  static final String EVERYTHING =
      BATTERY
          + GENERATOR
          + """
          renewables:
            - {name: roof, bus: end, max_kw: 200, kva: 220, available: sun, curtailable: true}
          regulators:
            - {name: reg, range: [-4, 4], initial: 0, max_moves: 3}
          """;

  private static final String DAY =
      """
      format: 1
      feeder: feeder.dss
      profiles:
        load: [0.6, 0.6, 0.8, 1, 1, 1, 0.8, 0.6]
        price: [0.05, 0.06, 0.08, 0.3, 0.32, 0.28, 0.1, 0.07]
        sun: [0, 0.2, 0.6, 0.9, 0.8, 0.4, 0.1, 0]
      loads: {scale: load}
      grid: {price: price}
      """;

  private Hamlet() {}

  /** Writes the study, with more lines for it and for its feeder. */
  static Path file(Path folder, String yaml, String dss) throws IOException {
    String feeder =
        Files.readString(Path.of("src/test/resources/org/tercet/internal/opf/village.dss"));
    Files.writeString(folder.resolve("feeder.dss"), feeder + dss);
    return Files.writeString(folder.resolve("study.yaml"), DAY + yaml);
  }

  static Study study(Path folder, String yaml) throws IOException {
    return Study.read(file(folder, yaml, ""));
  }

  static double kw(Tick tick, String device) {
    return of(tick, tick.period(), device).mapToDouble(Setpoint::kw).sum();
  }

  static boolean isOn(Tick tick, int period, String device) {
    return of(tick, period, device).allMatch(Setpoint::isOn);
  }

  static double kwh(Tick tick, int period, String device) {
    return of(tick, period, device).mapToDouble(point -> point.energyKwh().orElseThrow()).sum();
  }

  static Stream<Setpoint> of(Tick tick, int period, String device) {
    return tick.setpoints(period).stream().filter(point -> point.device().equals(device));
  }

  /** A line of output without its one figure that depends on the clock. */
  static String timeless(String line) {
    return line.replaceFirst(", \"millis\": [^,}]*", "");
  }
}
