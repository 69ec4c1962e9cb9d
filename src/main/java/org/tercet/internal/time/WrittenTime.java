package org.tercet.internal.time;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * A time as a file has it, which may lack its date, its time of day or its offset.
 *
 * @param millisOfDay from the date's midnight by the wall clock; 24:00 is a whole day
 */
public record WrittenTime(@Nullable LocalDate date, long millisOfDay, @Nullable ZoneOffset offset) {
  public static final long MINUTE_MILLIS = 60_000;
  public static final long HOUR_MILLIS = 60 * MINUTE_MILLIS;
  public static final long DAY_MILLIS = 24 * HOUR_MILLIS;

  /**
   * What a wall clock shows, counted like epoch milliseconds. With no date it is on the first day.
   */
  public long wallMillis() {
    return (date == null ? 0 : date.toEpochDay() * DAY_MILLIS) + millisOfDay;
  }

  /** The instant, by its own offset or else in the zone; the earlier one of a repeated hour. */
  public long epochMillis(ZoneId zone) {
    return wallTime(wallMillis()).atZone(offset == null ? zone : offset).toInstant().toEpochMilli();
  }

  /** The same, where a time with no date is the first such at or after an instant. */
  public long epochMillis(ZoneId zone, long notBeforeMillis) {
    if (date != null) {
      return epochMillis(zone);
    }
    LocalDate day =
        LocalDate.ofInstant(Instant.ofEpochMilli(notBeforeMillis), offset == null ? zone : offset);
    long sameDay = new WrittenTime(day, millisOfDay, offset).epochMillis(zone);
    return sameDay >= notBeforeMillis
        ? sameDay
        : new WrittenTime(day.plusDays(1), millisOfDay, offset).epochMillis(zone);
  }

  /** What a zone's clocks show at an instant, as {@link #wallMillis()} counts it. */
  public static long wallMillis(long epochMillis, ZoneId zone) {
    return epochMillis
        + 1000L * zone.getRules().getOffset(Instant.ofEpochMilli(epochMillis)).getTotalSeconds();
  }

  public static LocalDateTime wallTime(long wallMillis) {
    return LocalDateTime.ofInstant(Instant.ofEpochMilli(wallMillis), ZoneOffset.UTC);
  }
}
