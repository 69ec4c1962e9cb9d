package org.tercet.io.study;

import java.util.stream.DoubleStream;
import org.tercet.io.tree.Field;
import org.tercet.io.tree.Range;
import org.tercet.network.Generator;
import org.tercet.study.Renewable;
import org.tercet.study.Series;

/** Reads an item of {@code renewables}. */
final class RenewableReader {
  private RenewableReader() {}

  static Renewable read(Field field, Context context) {
    DeviceEntry entry = DeviceEntry.read(field.keys(Keys.RENEWABLE), "pvsystem", context);
    Field available = field.get("available");
    if (!available.isPresent() && entry.replaced().isEmpty()) {
      field.warn("with no 'available' it gives max_kw in every period");
    }
    Series inherited =
        entry
            .replaced()
            .map(element -> availability(element, context.horizon()))
            .orElse(Series.ONE);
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
  private static Series availability(Generator element, Horizon horizon) {
    double rated = element.rating().maxKw();
    double share =
        element.rating() instanceof Generator.Solar solar
            ? solar.available()
            : rated > 0 ? element.kw() / rated : 0;
    double[] shape = horizon.shape(element.shape()).kw().toArray(horizon.periods());
    return Series.of(
        DoubleStream.of(shape).map(value -> Math.max(0, Math.min(1, share * value))).toArray());
  }
}
