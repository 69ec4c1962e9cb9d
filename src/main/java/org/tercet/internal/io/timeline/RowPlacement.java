package org.tercet.internal.io.timeline;

import static org.tercet.internal.time.WrittenTime.DAY_MILLIS;
import static org.tercet.internal.time.WrittenTime.HOUR_MILLIS;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.tercet.internal.time.WrittenTime;

/**
 * Turns written times into instants. Files count the hours round a change of the clocks in several
 * ways, and this takes the one that leaves the fewest gaps and repeats.
 */
public final class RowPlacement {
  private final RowTimes written;
  private final Optional<ZoneId> zone;

  /** The rows as the file has them, or from the last if it has its newest first. */
  private final int[] rows;

  /** How long before its written time a row's interval starts. */
  private final long leadMillis;

  private RowPlacement(RowTimes written, Optional<ZoneId> zone) {
    this.written = written;
    this.zone = zone;
    long[] wall = written.times.stream().mapToLong(WrittenTime::wallMillis).toArray();
    int trend = IntStream.range(1, wall.length).map(i -> Long.signum(wall[i] - wall[i - 1])).sum();
    rows = IntStream.range(0, wall.length).map(i -> trend < 0 ? wall.length - 1 - i : i).toArray();
    leadMillis = written.atEnd ? Spacing.usual(wall) : 0;
  }

  /**
   * The file's rows in time order.
   *
   * @param studyZone for times that have none of their own
   */
  public static Timeline timeline(RowTimes written, Optional<ZoneId> studyZone) {
    return new RowPlacement(written, written.zone().or(() -> studyZone)).best();
  }

  private Timeline best() {
    List<Supplier<Timeline>> ways = new ArrayList<>();
    if (!written.isDated()) {
      ways.add(this::dayAfterDay);
      ways.add(() -> place(rows, row -> time(row).wallMillis() - leadMillis));
    } else {
      ways.add(() -> byWallClock(leadMillis));
      if (written.atEnd) {
        ways.add(() -> byWallClock(0));
      }
      if (written.columns.isCounted()
          && zone.isPresent()
          && IntStream.range(1, rows.length)
              .allMatch(i -> time(rows[i]).wallMillis() >= time(rows[i - 1]).wallMillis())) {
        ways.add(() -> place(rows, this::sinceMidnight));
      }
    }
    Timeline best = ways.get(0).get();
    for (int way = 1; way < ways.size() && best.flaws() > 0; way++) {
      Timeline other = ways.get(way).get();
      best = other.flaws() < best.flaws() ? other : best;
    }
    return best;
  }

  /** With no dates, a time that is earlier than the one before it belongs to the next day. */
  private Timeline dayAfterDay() {
    long[] starts = new long[rows.length];
    long shift = time(rows[0]).millisOfDay() < leadMillis ? DAY_MILLIS - leadMillis : -leadMillis;
    for (int i = 0; i < rows.length; i++) {
      shift +=
          i > 0 && time(rows[i]).millisOfDay() < time(rows[i - 1]).millisOfDay() ? DAY_MILLIS : 0;
      starts[i] = time(rows[i]).millisOfDay() + shift;
    }
    return Timeline.of(written, zone, rows, starts);
  }

  /**
   * Of a time that the clocks show twice, the first row takes the earlier.
   *
   * @param wallLeadMillis the part of the lead that is taken off by the wall clock
   */
  private Timeline byWallClock(long wallLeadMillis) {
    int[] kept =
        IntStream.of(rows).filter(row -> !isBlankForSkippedHour(row, wallLeadMillis)).toArray();
    Set<Long> shownOnce = new HashSet<>();
    return place(
        kept.length == 0 ? rows : kept,
        row -> {
          WrittenTime time = time(row);
          if (time.offset() != null || zone.isEmpty()) {
            return time.epochMillis(ZoneOffset.UTC) - leadMillis;
          }
          long wall = time.wallMillis() - wallLeadMillis;
          ZonedDateTime earlier = WrittenTime.wallTime(wall).atZone(zone.get());
          ZonedDateTime later = earlier.withLaterOffsetAtOverlap();
          boolean second = !later.equals(earlier) && !shownOnce.add(wall);
          return (second ? later : earlier).toInstant().toEpochMilli()
              - (leadMillis - wallLeadMillis);
        });
  }

  private boolean isBlankForSkippedHour(int row, long wallLeadMillis) {
    long wall = time(row).wallMillis() - wallLeadMillis;
    return Math.floorMod(wall, DAY_MILLIS) < 4 * HOUR_MILLIS
        && time(row).offset() == null
        && written.lacksValues(row)
        && Zones.skips(zone, WrittenTime.wallTime(wall));
  }

  /** For markets that number the hours of a day from 1 to 23, 24 or 25. */
  private long sinceMidnight(int row) {
    return new WrittenTime(time(row).date(), 0, null).epochMillis(zone.orElseThrow())
        + time(row).millisOfDay()
        - leadMillis;
  }

  private Timeline place(int[] kept, IntToLongFunction startOfRow) {
    long[] starts = new long[kept.length];
    for (int i = 0; i < kept.length; i++) {
      starts[i] = startOfRow.applyAsLong(kept[i]);
    }
    return Timeline.of(written, zone, kept, starts);
  }

  private WrittenTime time(int row) {
    return written.times.get(row);
  }
}
