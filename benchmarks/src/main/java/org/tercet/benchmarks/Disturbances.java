package org.tercet.benchmarks;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.tercet.Measurement;
import org.tercet.Setpoint;
import org.tercet.Tick;
import org.tercet.internal.device.generator.DispatchableGenerator;
import org.tercet.internal.device.renewable.Renewable;
import org.tercet.internal.device.storage.Storage;
import org.tercet.internal.io.study.StudyReader;
import org.tercet.internal.study.StudyModel;
import org.tercet.internal.time.TimeSeries;

/** Seeded measurements for a study with generators, and the columns load, solar and price. */
final class Disturbances {
  private final Random random = new Random(13);
  private final StudyModel study;

  Disturbances(Path file) {
    study = StudyReader.read(file);
  }

  /** Every battery is 2% off its plan, and the next three hours have new forecasts. */
  Measurement drift(int period, Tick last) {
    Measurement now = Measurement.at(period);
    for (Setpoint point : last.period() < period ? last.setpoints() : List.<Setpoint>of()) {
      if (point.energyKwh().isPresent()) {
        double kwh = point.energyKwh().getAsDouble() * (1 + 0.02 * random.nextGaussian());
        now = now.withEnergyKwh(point.device(), point.phase(), kwh);
      }
    }
    return now.withForecast("load", near(study.demand().scale(), period, 0.98, 1.01))
        .withForecast("solar", near(only(Renewable.class).get(0).available(), period, 0.7, 1.05));
  }

  /** Drift, and now and then a trip, a price spike, a wild charge or a deadline too short. */
  Measurement storm(int period, Tick last) {
    Measurement now = drift(period, last);
    String unit =
        only(DispatchableGenerator.class)
            .get(random.nextInt(only(DispatchableGenerator.class).size()))
            .name();
    var storage = only(Storage.class).get(random.nextInt(only(Storage.class).size()));
    return switch (random.nextInt(20)) {
      case 0 -> now.withUnavailable(unit);
      case 1 -> now.withUnavailable(storage.name());
      case 2 -> now.withOn(unit, random.nextBoolean());
      case 3 ->
          now.withEnergyKwh(storage.name(), 1.05 * random.nextDouble() * storage.capacityKwh());
      case 4 -> now.withForecast("price", near(study.grid().price(), period, 0.2, 4));
      case 5 -> now.withDeadline(Duration.ofMillis(random.nextInt(15)));
      default -> now.withUnavailable();
    };
  }

  private double[] near(TimeSeries series, int period, double least, double most) {
    double[] values = new double[3];
    Arrays.setAll(values, i -> series.at(period - 1 + i) * random.nextDouble(least, most));
    return values;
  }

  private <T> List<T> only(Class<T> kind) {
    return study.devices().stream().filter(kind::isInstance).map(kind::cast).toList();
  }
}
