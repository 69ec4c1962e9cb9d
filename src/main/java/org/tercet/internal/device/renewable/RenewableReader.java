package org.tercet.internal.device.renewable;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.tercet.internal.device.DeviceEntry;
import org.tercet.internal.device.LocalCurves;
import org.tercet.internal.device.PowerFactor;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Range;
import org.tercet.internal.io.feeder.ReadContext;
import org.tercet.internal.io.profile.SeriesReader;
import org.tercet.internal.network.Generator;
import org.tercet.internal.time.TimeSeries;

/** Reads an item of {@code renewables}. */
public final class RenewableReader {
  public static final List<String> KEYS =
      DeviceEntry.keys("available", "curtailable", "min_power_factor", "volt_var", "volt_watt");

  private RenewableReader() {}

  public static Renewable read(DeviceEntry entry, ReadContext context) {
    Field field = entry.field();
    Field available = field.get("available");
    if (!available.isPresent() && entry.replaced().isEmpty()) {
      field.warn("with no 'available' it gives max_kw in every period");
    }
    TimeSeries inherited =
        entry
            .replaced()
            .map(element -> availability(element, context.horizon()))
            .orElse(TimeSeries.ONE);
    double maxKw = entry.maxKw();
    OptionalDouble kva = entry.kva();
    Optional<LocalCurves> curves =
        CurveReader.read(entry, maxKw, kva.orElse(maxKw), context.feeder());
    Field powerFactor = field.get("min_power_factor");
    if (curves.isPresent() && powerFactor.isPresent()) {
      powerFactor.reject("an inverter that follows curves has no scheduled kvar to limit");
    }
    if (curves.isEmpty()) {
      entry
          .replaced()
          .map(Generator::control)
          .ifPresent(
              control ->
                  field.warn(
                      "the schedule takes the place of the feeder's control '"
                          + control.name()
                          + "'; give volt_var or volt_watt to keep curves"));
    }
    return new Renewable(
        entry.name(),
        field.place(),
        entry.site(),
        maxKw,
        context.horizon().series(available, Range.FRACTION, inherited),
        field.get("curtailable").flag(false),
        kva,
        entry.inService(),
        PowerFactor.read(powerFactor, kva.isPresent(), kva.isPresent()),
        curves);
  }

  /** The share of its rating that the feeder's element gives, following its shape. */
  private static TimeSeries availability(Generator element, SeriesReader horizon) {
    double rated = element.rating().maxKw();
    double share =
        element.rating() instanceof Generator.Solar solar
            ? solar.available()
            : rated > 0 ? element.kw() / rated : 0;
    double[] shape = horizon.shape(element.shape()).kw().toArray(horizon.periods());
    return TimeSeries.of(
        DoubleStream.of(shape).map(value -> Math.max(0, Math.min(1, share * value))).toArray());
  }
}
