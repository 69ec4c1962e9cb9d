package org.tercet.benchmarks;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.tercet.internal.device.generator.DispatchableGenerator;
import org.tercet.internal.device.renewable.Renewable;
import org.tercet.internal.device.storage.Storage;
import org.tercet.internal.job.redispatch.report.AnswerLines;
import org.tercet.internal.job.redispatch.tick.Answer;
import org.tercet.internal.result.LegSetpoint;
import org.tercet.internal.study.StudyModel;
import org.tercet.internal.time.TimeSeries;

/** Seeded lines for a study with batteries, and the columns load, solar and price. */
final class Disturbances {
  private final Random random = new Random(13);
  private final StudyModel study;

  Disturbances(StudyModel study) {
    this.study = study;
  }

  /** Every battery is 2% off its plan, and the next three hours have new forecasts. */
  Map<String, Object> drift(int period, Answer last) {
    Map<String, Map<String, Double>> energiesKwh = new LinkedHashMap<>();
    int before = Math.min(period - 2 - last.period(), last.window().periods() - 1);
    for (LegSetpoint point :
        before < 0 ? List.<LegSetpoint>of() : AnswerLines.setpoints(last, before)) {
      if (point.energyKwh().isPresent()) {
        double kwh = point.energyKwh().getAsDouble() * (1 + 0.02 * random.nextGaussian());
        energiesKwh.computeIfAbsent(point.device(), any -> new TreeMap<>()).put(point.phase(), kwh);
      }
    }
    double[] load = near(study.demand().scale(), period, 0.98, 1.01);
    double[] solar = near(only(Renewable.class).get(0).available(), period, 0.7, 1.05);
    Arrays.setAll(solar, i -> Math.min(1, solar[i]));
    return new TreeMap<>(
        Map.of(
            "period",
            period,
            "energy_kwh",
            energiesKwh,
            "forecast",
            Map.of("load", load, "solar", solar)));
  }

  /**
   * On IEEE 13: drift, and now and then a trip, a price spike, a wild charge, a deadline too short,
   * a switch, a measured voltage or output, or dead sensors.
   */
  Map<String, Object> storm(int period, Answer last) {
    Map<String, Object> line = drift(period, last);
    DispatchableGenerator unit = any(only(DispatchableGenerator.class));
    Storage storage = any(only(Storage.class));
    String opened = any(List.of("671692", "632633", "671684"));
    line.putAll(
        switch (random.nextInt(24)) {
          case 0 -> Map.of("unavailable", List.of(unit.name()));
          case 1 -> Map.of("unavailable", List.of(storage.name()));
          case 2 -> Map.of("on", Map.of(unit.name(), random.nextBoolean()));
          case 3 ->
              Map.of(
                  "energy_kwh",
                  Map.of(storage.name(), 1.05 * random.nextDouble() * storage.capacityKwh()));
          case 4 -> Map.of("forecast", Map.of("price", near(study.grid().price(), period, 0.2, 4)));
          case 5 -> Map.of("deadline_ms", random.nextInt(15));
          case 6 -> Map.of("switches", Map.of(opened, "open"));
          case 7 -> Map.of("kw", Map.of(unit.name(), random.nextDouble(unit.maxKw())));
          case 8 -> Map.of("voltage_pu", Map.of("632.c", random.nextDouble(0.99, 1.01)));
          case 9 ->
              Map.of(
                  "energy_kwh",
                  Map.of(storage.name(), -9999),
                  "voltage_pu",
                  Map.of("611.c", 0),
                  "unavailable",
                  List.of(unit.name()));
          default ->
              Map.of(
                  "unavailable",
                  List.of(),
                  "switches",
                  Map.of("671692", "closed", "632633", "closed", "671684", "closed"));
        });
    return line;
  }

  /** One line in twenty is for the period that has just been answered. */
  int nextPeriod(int period) {
    return period + (period > 0 && random.nextInt(20) == 0 ? 0 : 1);
  }

  private double[] near(TimeSeries series, int period, double least, double most) {
    double[] values = new double[3];
    Arrays.setAll(values, i -> series.at(period - 1 + i) * random.nextDouble(least, most));
    return values;
  }

  private <T> T any(List<T> all) {
    return all.get(random.nextInt(all.size()));
  }

  private <T> List<T> only(Class<T> kind) {
    return study.devices().stream().filter(kind::isInstance).map(kind::cast).toList();
  }
}
