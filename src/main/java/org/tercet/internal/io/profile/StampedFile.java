package org.tercet.internal.io.profile;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import org.tercet.internal.io.timeline.RowPlacement;
import org.tercet.internal.io.timeline.RowTimes;
import org.tercet.internal.io.timeline.Timeline;
import org.tercet.internal.time.StudyClock;
import org.tercet.internal.time.WrittenTime;

/** A file whose rows have their places in time. */
record StampedFile(ProfileFile file, RowTimes written, Timeline timeline) {
  /** Each way of reading the file's dates that leaves the fewest gaps and repeats. */
  static List<StampedFile> readings(ProfileFile file, Optional<ZoneId> zone) {
    List<StampedFile> all =
        file.readings().stream()
            .map(times -> new StampedFile(file, times, RowPlacement.timeline(times, zone)))
            .toList();
    long fewest = all.stream().mapToLong(each -> each.timeline.flaws()).min().orElse(0);
    return all.stream().filter(each -> each.timeline.flaws() == fewest).toList();
  }

  /**
   * Where an instant lies in the file's own time. A file with no dates is entered within its first
   * day.
   *
   * @param firstMillis the start of the study
   */
  long position(long millis, long firstMillis, ZoneId zone) {
    if (timeline.isDated()) {
      return millis;
    }

    long firstWall = WrittenTime.wallMillis(firstMillis, zone);
    return timeline.firstMillis()
        + Math.floorMod(firstWall - timeline.firstMillis(), WrittenTime.DAY_MILLIS)
        + WrittenTime.wallMillis(millis, zone)
        - firstWall;
  }

  boolean overlaps(long fromMillis, long toMillis) {
    return timeline.firstMillis() < toMillis && timeline.endMillis() > fromMillis;
  }

  /** Such as "p.csv covers 2025-06-03 00:00 to 2025-06-04 00:00". */
  String coverage(ZoneId zone, StudyClock.ClockKind kind) {
    long spanMillis = timeline.endMillis() - timeline.firstMillis();
    StudyClock whole =
        timeline.isDated()
            ? new StudyClock(timeline.firstMillis(), spanMillis, 1, zone, kind)
            : new StudyClock(
                timeline.firstMillis(),
                spanMillis,
                1,
                ZoneOffset.UTC,
                StudyClock.ClockKind.TIME_OF_DAY);
    return file.source().file() + " covers " + whole.describe();
  }
}
