package org.tercet.internal.io.profile;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import org.tercet.internal.input.Mistake;
import org.tercet.internal.input.Mistakes;
import org.tercet.internal.input.Place;
import org.tercet.internal.io.timeline.RowShares;
import org.tercet.internal.io.timeline.Timeline;
import org.tercet.internal.text.Text;
import org.tercet.internal.time.StudyClock;
import org.tercet.internal.time.WrittenTime;

/**
 * Lays a study's stamped files on one clock: settles their zones and dates, and finds the start.
 */
final class FileJoin {
  private final Mistakes mistakes;
  private final Optional<WrittenTime> start;
  private final Optional<ZoneId> zone;
  private final List<StampedFile> files = new ArrayList<>();

  /** Takes the files that have times, and the study's own {@code start} and {@code time_zone}. */
  FileJoin(
      List<ProfileFile> stamped,
      Optional<WrittenTime> start,
      Optional<ZoneId> statedZone,
      Mistakes mistakes) {
    this.mistakes = mistakes;
    this.start = start;
    zone =
        statedZone
            .or(
                () ->
                    stamped.stream()
                        .flatMap(file -> file.readings().get(0).zone().stream())
                        .findFirst())
            .or(() -> start.flatMap(time -> Optional.<ZoneId>ofNullable(time.offset())));
    List<List<StampedFile>> readings =
        stamped.stream().map(file -> StampedFile.readings(file, zone)).toList();
    readings.forEach(each -> files.add(settled(each, readings)));
    for (StampedFile each : files) {
      if (each.written().zone().isEmpty()
          && statedZone.isEmpty()
          && zone.isPresent()
          && isDated()) {
        mistakes.warn(
            each.file().place(),
            "its times have no zone, and are taken to be in "
                + clock(firstMillis(), 1, 1).zoneName()
                + " like the study's others; set 'time_zone' if they are not");
      }
    }
  }

  /** Of two readings of a file's dates, the one that meets the start or the other files. */
  private StampedFile settled(List<StampedFile> own, List<List<StampedFile>> all) {
    if (own.size() == 1) {
      return own.get(0);
    }
    List<List<StampedFile>> others =
        all.stream().filter(each -> !each.equals(own) && each.get(0).timeline().isDated()).toList();
    Optional<Long> startMillis =
        start.filter(time -> time.date() != null).map(time -> time.epochMillis(zoneOrUtc()));
    List<StampedFile> fitting =
        own.stream()
            .filter(reading -> startMillis.map(at -> reading.overlaps(at, at + 1)).orElse(true))
            .filter(
                reading ->
                    others.stream()
                        .allMatch(
                            other ->
                                other.stream()
                                    .anyMatch(
                                        each ->
                                            each.overlaps(
                                                reading.timeline().firstMillis(),
                                                reading.timeline().endMillis()))))
            .toList();
    if (fitting.size() == 2) {
      Place place = own.get(0).file().table().place(0);
      String cause =
          "'"
              + own.get(0).written().text(0)
              + "' could have its day or its month first; set 'dates' to day-first or month-first";
      if (others.isEmpty() && startMillis.isEmpty()) {
        mistakes.warn(
            place,
            cause
                + ". It is taken as "
                + WrittenTime.wallTime(own.get(0).written().firstWallMillis()).toLocalDate());
      } else {
        mistakes.add(place, cause);
      }
    }
    return (fitting.isEmpty() ? own : fitting).get(0);
  }

  List<StampedFile> files() {
    return files;
  }

  boolean isDated() {
    return start.filter(time -> time.date() != null).isPresent()
        || files.stream().anyMatch(each -> each.timeline().isDated());
  }

  private ZoneId zoneOrUtc() {
    return zone.orElse(ZoneOffset.UTC);
  }

  private ZoneId clockZone() {
    return isDated() ? zoneOrUtc() : ZoneOffset.UTC;
  }

  private StudyClock.ClockKind kind() {
    return !isDated()
        ? StudyClock.ClockKind.TIME_OF_DAY
        : zone.isPresent() ? StudyClock.ClockKind.ZONED_DATES : StudyClock.ClockKind.LOCAL_DATES;
  }

  StudyClock clock(long firstMillis, long stepMillis, int periods) {
    return new StudyClock(firstMillis, stepMillis, periods, clockZone(), kind());
  }

  /** The study's own start, or else the first time that all files cover. */
  long firstMillis() {
    long covered =
        files.stream()
            .map(StampedFile::timeline)
            .filter(timeline -> timeline.isDated() == isDated() && !timeline.repeatsDaily())
            .mapToLong(Timeline::firstMillis)
            .max()
            .orElse(
                files.isEmpty() || start.isPresent() ? 0 : files.get(0).timeline().firstMillis());
    return start.map(time -> time.epochMillis(clockZone(), covered)).orElse(covered);
  }

  /** How long every file lasts from the start; empty if all of them repeat daily. */
  OptionalLong coveredMillis() {
    long first = firstMillis();
    return files.stream()
        .filter(each -> !each.timeline().repeatsDaily())
        .mapToLong(each -> each.timeline().endMillis() - position(each, first, first))
        .min();
  }

  /** The first repeat or unfilled gap within some time from the start. */
  Optional<Mistake> firstFlaw(long lengthMillis) {
    long first = firstMillis();
    return files.stream()
        .flatMap(
            each -> {
              long from =
                  each.timeline().repeatsDaily()
                      ? each.timeline().firstMillis()
                      : position(each, first, first);
              long to =
                  each.timeline().repeatsDaily()
                      ? each.timeline().endMillis()
                      : from + lengthMillis;
              return each.timeline().firstFlaw(from, to, each.file().source().fillsGaps()).stream();
            })
        .findFirst();
  }

  /** What the first file that does not last for some time from the start does cover. */
  Optional<String> shortfall(long lengthMillis) {
    long first = firstMillis();
    return files.stream()
        .filter(each -> !each.timeline().repeatsDaily())
        .filter(
            each ->
                position(each, first, first) < each.timeline().firstMillis()
                    || position(each, first, first) + lengthMillis > each.timeline().endMillis())
        .findFirst()
        .map(each -> each.coverage(clockZone(), kind()));
  }

  PeriodColumns columns(StampedFile each, long stepMillis, int periods) {
    long first = firstMillis();
    long[] from =
        LongStream.range(0, periods)
            .map(period -> position(each, first + period * stepMillis, first))
            .toArray();
    RowShares shares = new RowShares(each.timeline(), from, stepMillis, each.file().place());
    if (shares.missingRows() > 0) {
      Place firstGap =
          each.timeline()
              .firstFlaw(from[0], Long.MAX_VALUE, false)
              .map(Mistake::place)
              .orElse(each.file().place());
      mistakes.warn(
          firstGap, Text.count(shares.missingRows(), "missing row") + " interpolated in all");
    }
    return new PeriodColumns(each.file(), shares);
  }

  private long position(StampedFile each, long millis, long first) {
    return each.position(
        millis, first, isDated() ? each.timeline().zone().orElse(ZoneOffset.UTC) : ZoneOffset.UTC);
  }
}
