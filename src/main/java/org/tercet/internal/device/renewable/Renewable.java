package org.tercet.internal.device.renewable;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.tercet.internal.device.CarriedPlan;
import org.tercet.internal.device.Device;
import org.tercet.internal.device.KvaCircle;
import org.tercet.internal.device.ModelBuilder;
import org.tercet.internal.device.PowerKind;
import org.tercet.internal.device.Site;
import org.tercet.internal.input.Fingerprint;
import org.tercet.internal.input.Place;
import org.tercet.internal.input.tree.Range;
import org.tercet.internal.text.Listing;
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
  public PowerKind kind() {
    return RenewableKind.KIND;
  }

  @Override
  public double ratedKw() {
    return maxKw;
  }

  @Override
  public double idleKw(int period) {
    return availableKw(period);
  }

  @Override
  public String describe() {
    return site.describe(name)
        + Listing.figure(maxKw)
        + " kW times "
        + available.describe()
        + Listing.bound(", ", kva.orElse(Double.POSITIVE_INFINITY), " kVA")
        + (curtailable ? ", curtailable" : "");
  }

  @Override
  public void formulate(ModelBuilder builder, int index) {
    builder.add(new RenewableFormulation(builder, index, this));
  }

  /** A plant that was to be curtailed keeps that cap; any other gives what it has. */
  @Override
  public void follow(CarriedPlan plan, int index) {
    Device was = plan.was().fleet().devices().get(index);
    for (int t = 0; t < plan.planned().size(); t++) {
      double plannedKw = plan.planned().get(t).totalKw(index);
      boolean capped = curtailable && plannedKw < was.idleKw(t) - 1e-6 * maxKw;
      double kw = capped ? Math.min(plannedKw, availableKw(t)) : availableKw(t);
      KvaCircle circle = new KvaCircle(isInService(t) ? kva.orElse(0) : 0);
      plan.schedule()
          .at(t)
          .set(index, kw, circle.fitKvar(plan.planned().get(t).totalKvar(index), kw));
    }
  }

  /** It is taken to be uncurtailed, whatever it will have available. */
  @Override
  public double[] continuedKw(double[] lastKw) {
    return Arrays.stream(lastKw).map(any -> maxKw).toArray();
  }

  @Override
  public void forecastRanges(BiConsumer<TimeSeries, Range> allow) {
    allow.accept(available, Range.FRACTION);
  }

  @Override
  public void addTo(Fingerprint print) {
    print.add(maxKw, kva.orElse(-1), curtailable ? 1 : 0);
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
