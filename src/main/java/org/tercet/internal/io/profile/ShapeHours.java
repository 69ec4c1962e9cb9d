package org.tercet.internal.io.profile;

import java.time.Duration;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.Optional;
import org.tercet.internal.network.LoadShape;
import org.tercet.internal.time.StudyClock;
import org.tercet.internal.time.WrittenTime;

/**
 * The hour of a feeder's shapes at which each period starts.
 *
 * @param clock empty if the study has none, or gives {@code start_hour} in its place
 */
record ShapeHours(double startHour, double stepHours, Optional<StudyClock> clock) {
  private static final double YEAR_HOURS = 8760;

  /** By the wall clock, from the midnight before the first period. */
  double at(int period) {
    return clock
        .map(own -> hours(own.start(0).toLocalDate(), own.start(period)))
        .orElse(startHour + period * stepHours);
  }

  /** The same, but a shape of a year or more counts from New Year. */
  double at(int period, LoadShape shape) {
    boolean yearly = shape.spanHours() > YEAR_HOURS - 1;
    return at(period)
        + (yearly ? clock.map(own -> 24.0 * (own.start(0).getDayOfYear() - 1)).orElse(0.0) : 0);
  }

  private static double hours(LocalDate from, ZonedDateTime to) {
    return (double) Duration.between(from.atStartOfDay(), to.toLocalDateTime()).toMillis()
        / WrittenTime.HOUR_MILLIS;
  }
}
