package org.tercet.internal.time;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.tercet.internal.input.tree.Field;

/**
 * When each period of a study begins. Periods count from 0, and are equally long even on a day when
 * the clocks change.
 */
public final class StudyClock {
  /** How much the study knows of its times. */
  public enum ClockKind {
    TIME_OF_DAY,
    LOCAL_DATES,
    ZONED_DATES
  }

  private static final DateTimeFormatter MINUTES =
      DateTimeFormatter.ofPattern("HH:mm", Locale.ROOT);

  private final long firstMillis;
  private final long stepMillis;
  private final ZoneId zone;
  private final ClockKind kind;

  /** For each period, the steps from {@code firstMillis} to its start. */
  private final int[] steps;

  /** The zone is UTC unless the dates are zoned. */
  public StudyClock(long firstMillis, long stepMillis, int periods, ZoneId zone, ClockKind kind) {
    this(firstMillis, stepMillis, IntStream.range(0, periods).toArray(), zone, kind);
  }

  private StudyClock(long firstMillis, long stepMillis, int[] steps, ZoneId zone, ClockKind kind) {
    this.firstMillis = firstMillis;
    this.stepMillis = stepMillis;
    this.steps = steps;
    this.zone = zone;
    this.kind = kind;
  }

  public ClockKind kind() {
    return kind;
  }

  /** The start of a period. Past the last one, time goes on. */
  public ZonedDateTime start(int period) {
    return Instant.ofEpochMilli(firstMillis + stepsTo(period) * stepMillis).atZone(zone);
  }

  public ZonedDateTime end(int period) {
    return start(period).plus(Duration.ofMillis(stepMillis));
  }

  /**
   * A period's start for programs, in ISO 8601: 2025-06-03T18:00:00+02:00, less what is not known.
   */
  public String stamp(int period) {
    return start(period)
        .format(
            switch (kind) {
              case TIME_OF_DAY -> DateTimeFormatter.ISO_LOCAL_TIME;
              case LOCAL_DATES -> DateTimeFormatter.ISO_LOCAL_DATE_TIME;
              case ZONED_DATES -> DateTimeFormatter.ISO_OFFSET_DATE_TIME;
            });
  }

  /** A period's start for people: "18:00", with its date if the study lasts over a day. */
  public String label(int period) {
    return text(start(period), isLong());
  }

  /** From the start of one period to the end of another, such as "17:00 to 21:00". */
  public String span(int first, int last) {
    return span(first, last, isLong());
  }

  /** The whole horizon with its dates and zone, for {@code check}. */
  public String describe() {
    return span(0, steps.length - 1, true)
        + (kind == ClockKind.ZONED_DATES ? " (" + zoneName() + ")" : "");
  }

  /** The zone as a study names it. */
  public String zoneName() {
    return zone instanceof ZoneOffset offset
        ? ZoneId.ofOffset("UTC", offset).getId()
        : zone.getId();
  }

  /** With the given periods, in that order. They may lie past the last. */
  public StudyClock select(int[] periods) {
    return new StudyClock(
        firstMillis,
        stepMillis,
        IntStream.of(periods).map(period -> (int) stepsTo(period)).toArray(),
        zone,
        kind);
  }

  /**
   * The periods from the start of the first to a written time; it may be fractional, negative or
   * past the last. NaN after a mistake.
   *
   * @param notBefore a time with no date is the first such at or after this many periods
   */
  public double periodsFromStart(Field timestamp, double notBefore) {
    String text = timestamp.text();
    List<WrittenTime> readings = TimeText.readings(text);
    if (readings.isEmpty()) {
      if (!text.isEmpty()) {
        timestamp.expected("a time such as 2025-06-03 18:30");
      }
      return Double.NaN;
    }
    if (readings.get(0).date() != null && kind == ClockKind.TIME_OF_DAY) {
      timestamp.reject("this has a date, but the study has none; give its 'start' one");
      return Double.NaN;
    }
    if (readings.get(0).offset() != null && kind != ClockKind.ZONED_DATES) {
      timestamp.reject("this has an offset from UTC, but the study has none; set its 'time_zone'");
      return Double.NaN;
    }
    double[] periods = readings.stream().mapToDouble(time -> periodsTo(time, notBefore)).toArray();
    if (periods.length == 1) {
      return periods[0];
    }
    if (distanceFromHorizon(periods[0]) == distanceFromHorizon(periods[1])) {
      timestamp.reject(
          "'" + text + "' could have its day or its month first; write the year first");
      return Double.NaN;
    }
    return periods[distanceFromHorizon(periods[0]) < distanceFromHorizon(periods[1]) ? 0 : 1];
  }

  private double distanceFromHorizon(double periods) {
    return Math.max(0, Math.max(-periods, periods - steps.length));
  }

  private double periodsTo(WrittenTime time, double notBefore) {
    long origin = start(0).toInstant().toEpochMilli();
    return (double) (time.epochMillis(zone, origin + Math.round(notBefore * stepMillis)) - origin)
        / stepMillis;
  }

  private long stepsTo(int period) {
    int last = steps.length - 1;
    return period <= last ? steps[period] : (long) steps[last] + period - last;
  }

  private boolean isLong() {
    return !start(0).plusDays(1).isAfter(start(steps.length - 1))
        || start(steps.length - 1).isBefore(start(0));
  }

  private String span(int first, int last, boolean dated) {
    ZonedDateTime from = start(first);
    ZonedDateTime to = end(last);
    return text(from, dated)
        + " to "
        + text(to, dated && !to.toLocalDate().equals(from.toLocalDate()));
  }

  private String text(ZonedDateTime time, boolean dated) {
    LocalDateTime wall = time.toLocalDateTime();
    String clock =
        wall.format(
                wall.getSecond() == 0 && wall.getNano() == 0
                    ? MINUTES
                    : DateTimeFormatter.ISO_LOCAL_TIME)
            + (zone.getRules().getValidOffsets(wall).size() > 1 ? time.getOffset().getId() : "");
    if (kind == ClockKind.TIME_OF_DAY) {
      return dated && isLong()
          ? "day " + (wall.toLocalDate().toEpochDay() + 1) + " " + clock
          : clock;
    }
    return dated ? wall.toLocalDate() + " " + clock : clock;
  }
}
