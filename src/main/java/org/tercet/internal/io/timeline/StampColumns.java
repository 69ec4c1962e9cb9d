package org.tercet.internal.io.timeline;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.io.timeline.StampColumn.TimePart;
import org.tercet.internal.time.DateOrder;
import org.tercet.internal.time.TimeText;
import org.tercet.internal.time.WrittenTime;

/** The columns that together give the time of each row. */
final class StampColumns {
  /** The usual numbers of intervals in a day. */
  private static final int[] INTERVALS_A_DAY = {24, 48, 96, 144, 288, 1440};

  private static final int MOST_INTERVALS_AN_HOUR = 12;

  private final Sheet sheet;
  private final Map<TimePart, StampColumn> parts = new EnumMap<>(TimePart.class);
  private final Optional<StampColumn> end;

  /** The lowest and highest number in each counted column. */
  private final Map<TimePart, DoubleSummaryStatistics> counts = new EnumMap<>(TimePart.class);

  private StampColumns(Sheet sheet, List<StampColumn> found) {
    this.sheet = sheet;
    // A time of publication hardly varies, and a time in UTC is never ambiguous.
    List<StampColumn> bestFirst =
        found.stream()
            .sorted(
                Comparator.comparing((StampColumn column) -> column.distinct() == 1)
                    .thenComparing(StampColumn::namesEnd)
                    .thenComparing(column -> !column.namesStart())
                    .thenComparing(
                        column -> !Zones.inName(column.name()).equals(Optional.of(ZoneOffset.UTC)))
                    .thenComparingLong(column -> -column.distinct()))
            .toList();
    bestFirst.forEach(column -> parts.putIfAbsent(column.part(), column));
    StampColumn stamp = parts.get(TimePart.STAMP);
    if (stamp != null
        && (stamp.distinct() > 1 || found.stream().allMatch(column -> column.distinct() == 1))) {
      parts.keySet().retainAll(Set.of(TimePart.STAMP));
    } else {
      parts.remove(TimePart.STAMP);
      dropUnused();
    }
    Optional<StampColumn> start = written();
    end =
        bestFirst.stream()
            .filter(
                column ->
                    start
                            .filter(
                                own ->
                                    !own.namesEnd()
                                        && own.part() == column.part()
                                        && Zones.inName(own.name())
                                            .equals(Zones.inName(column.name())))
                            .isPresent()
                        && column.namesEnd())
            .findFirst();
    for (TimePart part : List.of(TimePart.HOUR, TimePart.MINUTE, TimePart.INTERVAL)) {
      if (parts.containsKey(part)) {
        counts.put(
            part,
            IntStream.range(0, sheet.rows())
                .mapToDouble(row -> count(part, row))
                .filter(Double::isFinite)
                .summaryStatistics());
      }
    }
  }

  /**
   * Empty if the sheet has no times.
   *
   * @param named the columns to use; none to have them found
   */
  static Optional<StampColumns> find(Sheet sheet, List<Integer> named) {
    List<StampColumn> found =
        (named.isEmpty() ? IntStream.range(0, sheet.names().size()).boxed() : named.stream())
            .flatMap(index -> StampColumn.of(sheet, index, !named.isEmpty()).stream())
            .toList();
    StampColumns columns = new StampColumns(sheet, found);
    return columns.givesTimes(!named.isEmpty()) ? Optional.of(columns) : Optional.empty();
  }

  private void dropUnused() {
    Set<TimePart> calendar = Set.of(TimePart.YEAR, TimePart.MONTH, TimePart.DAY);
    if (has(TimePart.DATE) || !parts.keySet().containsAll(calendar)) {
      parts.keySet().removeAll(calendar);
    }
    if (has(TimePart.TIME_OF_DAY)) {
      parts.keySet().removeAll(Set.of(TimePart.HOUR, TimePart.INTERVAL));
    }
    if (!has(TimePart.HOUR)) {
      parts.remove(TimePart.MINUTE);
    } else if (!hoursAreDivided()) {
      parts.keySet().removeAll(Set.of(TimePart.MINUTE, TimePart.INTERVAL));
    }
    if (has(TimePart.MINUTE) || (has(TimePart.HOUR) && !isDated())) {
      parts.remove(TimePart.INTERVAL);
    }
  }

  /** Beside hourly rows, a column such as "period" or "min" is no part of the time. */
  private boolean hoursAreDivided() {
    return 3
            * IntStream.range(1, sheet.rows())
                .filter(row -> count(TimePart.HOUR, row) == count(TimePart.HOUR, row - 1))
                .count()
        >= sheet.rows();
  }

  /**
   * Numbers that merely count the rows, and a date that stands on all rows of its day, give no
   * times.
   */
  private boolean givesTimes(boolean named) {
    if (has(TimePart.HOUR)) {
      return most(TimePart.HOUR) <= (isDated() ? 25 : 24)
          && (named || isDated() || most(TimePart.HOUR) - least(TimePart.HOUR) >= 23);
    }
    if (has(TimePart.INTERVAL)) {
      return (named || isDated()) && intervalsADay() > 0;
    }
    return has(TimePart.STAMP)
        || has(TimePart.TIME_OF_DAY)
        || (isDated()
            && (named
                || IntStream.range(0, sheet.rows()).mapToObj(this::text).distinct().count()
                    == sheet.rows()));
  }

  boolean isDated() {
    return has(TimePart.STAMP) || has(TimePart.DATE) || has(TimePart.YEAR);
  }

  /**
   * Whether the time of day is a number of hours or intervals, which may count from midnight
   * whatever the clocks do.
   */
  boolean isCounted() {
    return !counts.isEmpty();
  }

  /** Whether the names, or hours that run from 1, show that each time ends its interval. */
  boolean looksLikeEnds() {
    if (has(TimePart.MINUTE)) {
      return most(TimePart.MINUTE) == 60 && least(TimePart.MINUTE) > 0;
    }
    if (has(TimePart.INTERVAL)) {
      return false;
    }
    return has(TimePart.HOUR)
        ? hoursAreEnds()
        : written().filter(StampColumn::namesEnd).isPresent();
  }

  /**
   * Whether each row gives both ends of its interval, or its number, so that {@code stamps} has
   * nothing to settle.
   */
  boolean givesIntervals() {
    return end.isPresent()
        || has(TimePart.INTERVAL)
        || written().filter(StampColumn::ranged).isPresent();
  }

  List<StampColumn> all() {
    return Stream.concat(parts.values().stream(), end.stream()).toList();
  }

  /** A row's time as the file has it. */
  String text(int row) {
    return parts.values().stream()
        .map(column -> sheet.cell(row, column.index()))
        .collect(Collectors.joining(" "))
        .strip();
  }

  /** Null if the row has no readable time. */
  @Nullable WrittenTime time(int row, DateOrder order) {
    if (has(TimePart.STAMP)) {
      WrittenTime stamp = read(TimePart.STAMP, row, order);
      return stamp == null || stamp.date() == null ? null : stamp;
    }
    WrittenTime day = has(TimePart.YEAR) ? calendarDay(row) : read(TimePart.DATE, row, order);
    LocalDate date = day == null ? null : day.date();
    if (isDated() && date == null) {
      return null;
    }
    if (has(TimePart.TIME_OF_DAY)) {
      WrittenTime time = read(TimePart.TIME_OF_DAY, row, order);
      return time == null
          ? null
          : new WrittenTime(date, time.millisOfDay(), date == null ? null : time.offset());
    }
    if (!isCounted()) {
      return day;
    }
    double hours = countedHours(row);
    return Double.isNaN(hours)
        ? null
        : new WrittenTime(date, Math.round(hours * WrittenTime.HOUR_MILLIS), null);
  }

  /** The end of the row's interval, if the row gives it. */
  @Nullable WrittenTime end(int row, DateOrder order) {
    StampColumn column = end.or(this::written).orElse(null);
    if (column == null) {
      return null;
    }
    String cell = sheet.cell(row, column.index());
    return end.isPresent() ? column.time(cell, order) : column.rangeEnd(cell, order);
  }

  private Optional<StampColumn> written() {
    return Optional.ofNullable(parts.getOrDefault(TimePart.STAMP, parts.get(TimePart.TIME_OF_DAY)));
  }

  private @Nullable WrittenTime read(TimePart part, int row, DateOrder order) {
    StampColumn column = parts.get(part);
    return column == null ? null : column.time(sheet.cell(row, column.index()), order);
  }

  private @Nullable WrittenTime calendarDay(int row) {
    return TimeText.parse(
        (int) count(TimePart.YEAR, row)
            + "-"
            + (int) count(TimePart.MONTH, row)
            + "-"
            + (int) count(TimePart.DAY, row),
        DateOrder.DAY_FIRST);
  }

  private double countedHours(int row) {
    if (!has(TimePart.MINUTE) && !has(TimePart.INTERVAL)) {
      return count(TimePart.HOUR, row);
    }
    double hour = count(TimePart.HOUR, row) - (has(TimePart.HOUR) && hoursAreEnds() ? 1 : 0);
    if (has(TimePart.MINUTE)) {
      return hour + count(TimePart.MINUTE, row) / 60;
    }
    double before = count(TimePart.INTERVAL, row) - Math.min(1, least(TimePart.INTERVAL));
    if (has(TimePart.HOUR) && intervals() <= MOST_INTERVALS_AN_HOUR) {
      return hour + before / intervals();
    }
    return intervalsADay() > 0 ? before * 24 / intervalsADay() : Double.NaN;
  }

  private boolean hoursAreEnds() {
    StampColumn hour = Objects.requireNonNull(parts.get(TimePart.HOUR));
    double least = least(TimePart.HOUR);
    return hour.namesEnd()
        || (!hour.namesStart() && least > 0 && (least <= 1 || most(TimePart.HOUR) >= 24));
  }

  private double intervals() {
    return most(TimePart.INTERVAL) - Math.min(1, least(TimePart.INTERVAL)) + 1;
  }

  /** A day on which the clocks change has an hour more or less. 0 if no usual number fits. */
  private int intervalsADay() {
    for (int usual : INTERVALS_A_DAY) {
      if (Math.abs(intervals() - usual) <= usual / 24.0) {
        return usual;
      }
    }
    return 0;
  }

  private boolean has(TimePart part) {
    return parts.containsKey(part);
  }

  private double count(TimePart part, int row) {
    StampColumn column = parts.get(part);
    return column == null ? Double.NaN : StampColumn.count(sheet.cell(row, column.index()));
  }

  private double least(TimePart part) {
    return Objects.requireNonNull(counts.get(part)).getMin();
  }

  private double most(TimePart part) {
    return Objects.requireNonNull(counts.get(part)).getMax();
  }
}
