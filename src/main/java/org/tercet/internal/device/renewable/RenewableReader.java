package org.tercet.internal.device.renewable;

import java.util.List;
import java.util.stream.DoubleStream;
import org.tercet.internal.device.DeviceEntry;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Range;
import org.tercet.internal.io.feeder.ReadContext;
import org.tercet.internal.io.profile.SeriesReader;
import org.tercet.internal.network.Generator;
import org.tercet.internal.time.TimeSeries;

/** Reads an item of {@code renewables}. */
public final class RenewableReader {
  public static final List<String> KEYS = DeviceEntry.keys("available", "curtailable");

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
    return new Renewable(
        entry.name(),
        field.place(),
        entry.site(),
        entry.maxKw(),
        context.horizon().series(available, Range.FRACTION, inherited),
        field.get("curtailable").flag(false),
        entry.kva(),
        entry.inService());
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
