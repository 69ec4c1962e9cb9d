package org.tercet.internal.device;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.tercet.internal.input.Place;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Range;
import org.tercet.internal.limit.BrokenLimit;
import org.tercet.internal.time.TimeSeries;

/** Equipment whose power is scheduled. Ratings are totals over its phases; names are unique. */
public interface Device extends Equipment {
  @Override
  PowerKind kind();

  Place place();

  Site site();

  /** The most power that it can give or take. */
  double ratedKw();

  /** The same without the room that a battery keeps for reactive power. */
  default double maxKw() {
    return ratedKw();
  }

  /** 1 in the periods in which the device can be used, 0 in those in which it has no power. */
  TimeSeries inService();

  Device withInService(TimeSeries inService);

  /** The same device with each of its series changed. */
  Device mapSeries(UnaryOperator<TimeSeries> change);

  default boolean isInService(int period) {
    return inService().at(period) != 0;
  }

  /** Its power when nothing is scheduled. */
  default double idleKw(int period) {
    return 0;
  }

  /** Whether the schedule turns it on and off. Any other device is on while in service. */
  default boolean isCommitted() {
    return false;
  }

  /** With these, its scheduled kW is only a cap, and the power flow finds what it gives. */
  default Optional<LocalCurves> curves() {
    return Optional.empty();
  }

  /** Whether its output may charge a battery that takes nothing from the grid. */
  default boolean isRenewable() {
    return false;
  }

  /** What it was asked for and does not get under a schedule, in sentences that name it. */
  default List<String> shortfalls(StudyView study, DeviceSchedule schedule, int index) {
    return List.of();
  }

  /**
   * The same device, free to leave its demand unmet at a cost for each kWh, counted as shedding.
   */
  default Device yielding(double costPerKwh) {
    return this;
  }

  /**
   * The same device, asking for no more than it gets under a schedule that holds the network's
   * limits.
   */
  default Device contentWith(DeviceSchedule schedule, int index) {
    return this;
  }

  /** The keys that it was given which speak of the whole horizon, and so of no single day of it. */
  default List<String> horizonKeys() {
    return List.of();
  }

  /** By the name of a rating, the periods in which a schedule is at it. */
  default Map<String, IntPredicate> ratingsMet(
      DeviceSchedule schedule, int index, double stepHours) {
    return Map.of();
  }

  /** Its own limits that a schedule breaks, as it may after a measurement outside them. */
  default List<BrokenLimit> violations(DeviceSchedule schedule, int index, double stepHours) {
    return List.of();
  }

  /** The values that each of its series may take in a forecast, apart from {@link #inService}. */
  default void forecastRanges(BiConsumer<TimeSeries, Range> allow) {}

  /** The device as it starts the next period, after some hours of a dispatch. */
  default Device after(Dispatch dispatch, int index, double hours) {
    return this;
  }

  /** With the budgets that it had when the study began, for a study that repeats. */
  default Device renewed(Device original) {
    return this;
  }

  /** With a measurement under one of {@link PowerKind#measuredKeys}, at the start of a period. */
  default Device measured(String key, Field value, int period) {
    return this;
  }

  /** Its power just before the first period, if it keeps that in its state and knows it. */
  default OptionalDouble initialKw() {
    return OptionalDouble.empty();
  }

  /** With any rule relaxed that would leave it no schedule from its measured state. */
  default Device resumed() {
    return this;
  }

  /** Its power on each leg past the end of a plan, given that of the plan's last period. */
  default double[] continuedKw(double[] lastKw) {
    return new double[lastKw.length];
  }

  /** What {@link #after} and {@link #measured} change, as JSON values. */
  default Object state() {
    return Map.of();
  }

  /** Reads {@link #state} back. */
  default Device withState(Field state) {
    return this;
  }
}
