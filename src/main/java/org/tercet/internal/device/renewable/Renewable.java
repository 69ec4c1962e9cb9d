package org.tercet.internal.device.renewable;

import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.tercet.internal.device.Device;
import org.tercet.internal.device.Site;
import org.tercet.internal.input.Place;
import org.tercet.internal.time.TimeSeries;

/**
 * A solar or wind plant with equal output on all its phases.
 *
 * @param available a fraction of {@code maxKw}
 * @param kva when present, reactive power is scheduled inside this circle; otherwise it is zero
 */
public record Renewable(
    String name,
    Place place,
    Site site,
    double maxKw,
    TimeSeries available,
    boolean curtailable,
    OptionalDouble kva,
    TimeSeries inService)
    implements Device {

  /** The output without curtailment: clipped by the inverter, and zero when out of service. */
  public double availableKw(int period) {
    double kw = Math.min(maxKw * available.at(period), kva.orElse(Double.POSITIVE_INFINITY));
    return isInService(period) ? kw : 0;
  }

  @Override
  public Renewable withInService(TimeSeries series) {
    return new Renewable(name, place, site, maxKw, available, curtailable, kva, series);
  }

  @Override
  public Renewable mapSeries(UnaryOperator<TimeSeries> change) {
    return new Renewable(
        name,
        place,
        site,
        maxKw,
        change.apply(available),
        curtailable,
        kva,
        change.apply(inService));
  }
}
