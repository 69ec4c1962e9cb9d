package org.tercet.internal.device.renewable;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.tercet.internal.device.CarriedPlan;
import org.tercet.internal.device.Device;
import org.tercet.internal.device.KvaCircle;
import org.tercet.internal.device.LocalCurves;
import org.tercet.internal.device.ModelBuilder;
import org.tercet.internal.device.PowerFactor;
import org.tercet.internal.device.PowerKind;
import org.tercet.internal.device.Site;
import org.tercet.internal.input.Fingerprint;
import org.tercet.internal.input.Place;
import org.tercet.internal.input.tree.Range;
import org.tercet.internal.solver.model.Interval;
import org.tercet.internal.text.Listing;
import org.tercet.internal.time.TimeSeries;

/**
 * A solar or wind plant with equal output on all its phases.
 *
 * @param available a fraction of {@code maxKw}
 * @param kva when present, reactive power is scheduled inside this circle
 * @param minPowerFactor it bounds that reactive power too; at unity, or with {@code curves}, none
 *     is scheduled
 */
public record Renewable(
    String name,
    Place place,
    Site site,
    double maxKw,
    TimeSeries available,
    boolean curtailable,
    OptionalDouble kva,
    TimeSeries inService,
    PowerFactor minPowerFactor,
    Optional<LocalCurves> curves)
    implements Device {

  /** The output without curtailment: clipped by the inverter, and zero when out of service. */
  public double availableKw(int period) {
    double kw = Math.min(maxKw * available.at(period), kva.orElse(Double.POSITIVE_INFINITY));
    return isInService(period) ? kw : 0;
  }

  /** The kvar that the schedule may ask for beside an output, before the circle. */
  Interval kvarAt(int period, double kw) {
    return isInService(period) && curves.isEmpty() ? minPowerFactor.kvarAt(kw) : new Interval(0, 0);
  }

  KvaCircle circle() {
    return new KvaCircle(kva.orElse(Double.POSITIVE_INFINITY));
  }

  @Override
  public boolean isRenewable() {
    return true;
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
        + (curtailable ? ", curtailable" : "")
        + (curves.filter(own -> own.curves().voltVar() != null).isPresent() ? ", volt-var" : "")
        + (curves.filter(own -> own.curves().voltWatt() != null).isPresent() ? ", volt-watt" : "");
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
      double kvar = kvarAt(t, kw).clamp(plan.planned().get(t).totalKvar(index)) + 0.0;
      plan.schedule().at(t).set(index, kw, circle().fitKvar(kvar, kw));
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
    double usual = kva.isPresent() ? 0 : 1;
    if (!minPowerFactor.equals(new PowerFactor(usual, usual))) {
      print.add(minPowerFactor.injecting(), minPowerFactor.absorbing());
    }
    curves.ifPresent(own -> print.add(own.curves().toString()));
  }

  @Override
  public Renewable withInService(TimeSeries series) {
    return new Renewable(
        name, place, site, maxKw, available, curtailable, kva, series, minPowerFactor, curves);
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
        change.apply(inService),
        minPowerFactor,
        curves);
  }
}
