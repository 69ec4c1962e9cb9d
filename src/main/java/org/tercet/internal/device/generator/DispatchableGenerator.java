package org.tercet.internal.device.generator;

import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.tercet.internal.device.CarriedPlan;
import org.tercet.internal.device.Device;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.device.Formulation;
import org.tercet.internal.device.ModelBuilder;
import org.tercet.internal.device.PowerFactor;
import org.tercet.internal.device.PowerKind;
import org.tercet.internal.device.Site;
import org.tercet.internal.input.Fingerprint;
import org.tercet.internal.input.Place;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Range;
import org.tercet.internal.solver.model.Interval;
import org.tercet.internal.text.Listing;
import org.tercet.internal.time.TimeSeries;

/**
 * A dispatchable unit with equal output on all its phases. Being out of service overrides {@code
 * mustRun}, the minimum up time and the ramp down.
 *
 * @param kva infinite when there is no circle
 * @param kvarRange while on; infinite on a side with no fixed bound
 * @param rampKwPerHour infinite when there is no limit; see {@link #startStopKw}
 */
public record DispatchableGenerator(
    String name,
    Place place,
    Site site,
    double minKw,
    double maxKw,
    double kva,
    PowerFactor minPowerFactor,
    Interval kvarRange,
    FuelCost cost,
    double startupCost,
    boolean mustRun,
    double minUpHours,
    double minDownHours,
    double rampKwPerHour,
    double emissionsKgPerKwh,
    TimeSeries inService,
    State initial)
    implements Device {
  /** No meter is further out than these shares of the rating; such a value is a fault. */
  private static final double LEAST_READING = -0.1;

  private static final double MOST_READING = 2;

  /** A unit that stands still may read this share of its rating. */
  private static final double METER_NOISE = 0.01;

  /** A power this near to the planned one is that one, after a trip through decimal text. */
  private static final double SAME_KW = 1e-5;

  /**
   * The unit just before the first period.
   *
   * @param hours how long it has been on, or off; infinite when long enough not to matter
   * @param kw its output: 0 when off, and empty when unknown, which frees the first ramp
   */
  public record State(boolean on, double hours, OptionalDouble kw) {
    public static final State OFF =
        new State(false, Double.POSITIVE_INFINITY, OptionalDouble.of(0));

    /** The state after one more period. */
    public State after(boolean nowOn, double nowKw, double stepHours) {
      return new State(nowOn, (nowOn == on ? hours : 0) + stepHours, OptionalDouble.of(nowKw));
    }
  }

  /** The most it gives in the period of a start or before a stop: one ramp, or else its minimum. */
  public double startStopKw(double stepHours) {
    return Math.min(maxKw, Math.max(minKw, rampKwPerHour * stepHours));
  }

  /** Cost per hour while on, by the blocks of {@link #cost} or its exact quadratic. */
  public double costPerHour(double kw) {
    if (cost.blocks() == 0 || maxKw == minKw) {
      return cost.exactPerHour(kw);
    }
    double width = (maxKw - minKw) / cost.blocks();
    double block = Math.max(0, Math.min(cost.blocks() - 1, Math.floor((kw - minKw) / width)));
    double from = minKw + block * width;
    double slope = (cost.exactPerHour(from + width) - cost.exactPerHour(from)) / width;
    return cost.exactPerHour(from) + slope * (kw - from);
  }

  @Override
  public PowerKind kind() {
    return GeneratorKind.KIND;
  }

  @Override
  public double ratedKw() {
    return maxKw;
  }

  @Override
  public boolean isCommitted() {
    return true;
  }

  @Override
  public String describe() {
    return site.describe(name)
        + Listing.span(minKw, maxKw)
        + " kW"
        + Listing.bound(", ", kva, " kVA")
        + Listing.bound(", from ", kvarRange.low(), " kvar")
        + Listing.bound(", up to ", kvarRange.high(), " kvar")
        + ", "
        + Listing.span(costPerHour(minKw), costPerHour(maxKw))
        + " per hour"
        + (mustRun ? ", must run" : "");
  }

  @Override
  public void formulate(ModelBuilder builder, int index) {
    builder.add(new GeneratorFormulation(builder, index, this));
  }

  @Override
  public Map<String, IntPredicate> ratingsMet(
      DeviceSchedule schedule, int index, double stepHours) {
    return Map.of("Maximum power", t -> Formulation.reaches(schedule.at(t).totalKw(index), maxKw));
  }

  @Override
  public void follow(CarriedPlan plan, int index) {
    CarriedGenerator.follow(this, index, plan.now().stepHours(), plan.planned(), plan.schedule());
  }

  @Override
  public double[] continuedKw(double[] lastKw) {
    return lastKw;
  }

  @Override
  public Device after(Dispatch dispatch, int index, double hours) {
    return withInitial(initial.after(dispatch.on()[index], dispatch.totalKw(index), hours));
  }

  /** Of {@code on} and {@code kw}, the one that is measured later decides whether it runs. */
  @Override
  public Device measured(String key, Field value, int period) {
    if (key.equals("on")) {
      return withInitial(switched(value.flag(false), period));
    }
    double kw = value.number(Range.of(LEAST_READING * maxKw, MOST_READING * maxKw));
    if (Math.abs(kw - initial.kw().orElse(Double.NaN)) <= SAME_KW) {
      return this;
    }
    double noiseKw = METER_NOISE * maxKw;
    State now = switched(kw > noiseKw || (initial.on() && minKw <= noiseKw), period);
    // No ramp might lead back from an output beyond its range.
    double heldKw = Interval.clamp(kw, minKw, Math.min(maxKw, kva));
    return withInitial(now.on() ? new State(true, now.hours(), OptionalDouble.of(heldKw)) : now);
  }

  /** A change that was not planned has only just happened, unless it precedes the whole study. */
  private State switched(boolean on, int period) {
    double hours = period == 0 ? Double.POSITIVE_INFINITY : 0;
    return on == initial.on()
        ? initial
        : new State(on, hours, on ? OptionalDouble.empty() : OptionalDouble.of(0));
  }

  @Override
  public OptionalDouble initialKw() {
    return initial.kw();
  }

  @Override
  public Object state() {
    Map<String, Object> state = new TreeMap<>(Map.of("on", initial.on(), "hours", initial.hours()));
    initial.kw().ifPresent(kw -> state.put("kw", kw));
    return state;
  }

  @Override
  public Device withState(Field state) {
    return withInitial(
        new State(
            state.get("on").flag(false),
            state.get("hours").number(Range.ANY, Double.POSITIVE_INFINITY),
            state.get("kw").optionalNumber(Range.ANY)));
  }

  @Override
  public void addTo(Fingerprint print) {
    print.add(minKw, maxKw, kva, startupCost, mustRun ? 1 : 0);
    print.add(minUpHours, minDownHours, rampKwPerHour, emissionsKgPerKwh);
    print.add(minPowerFactor.injecting(), minPowerFactor.absorbing());
    print.add(cost.fixed(), cost.linear(), cost.quadratic(), cost.blocks());
    if (Double.isFinite(kvarRange.low()) || Double.isFinite(kvarRange.high())) {
      print.add(kvarRange.low(), kvarRange.high());
    }
  }

  public DispatchableGenerator withInitial(State state) {
    return with(inService, state);
  }

  @Override
  public DispatchableGenerator withInService(TimeSeries series) {
    return with(series, initial);
  }

  @Override
  public DispatchableGenerator mapSeries(UnaryOperator<TimeSeries> change) {
    return with(change.apply(inService), initial);
  }

  private DispatchableGenerator with(TimeSeries series, State state) {
    return new DispatchableGenerator(
        name,
        place,
        site,
        minKw,
        maxKw,
        kva,
        minPowerFactor,
        kvarRange,
        cost,
        startupCost,
        mustRun,
        minUpHours,
        minDownHours,
        rampKwPerHour,
        emissionsKgPerKwh,
        series,
        state);
  }
}
