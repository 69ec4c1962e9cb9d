package org.tercet.internal.io.timeline;

import static org.tercet.internal.time.WrittenTime.DAY_MILLIS;
import static org.tercet.internal.time.WrittenTime.MINUTE_MILLIS;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.time.DateOrder;
import org.tercet.internal.time.TimeText;
import org.tercet.internal.time.WrittenTime;

/** The time of each row of a file, as written, under one reading of its dates. */
public final class RowTimes {
  /** Loggers and spreadsheets miss the minute by less than this share of a step. */
  private static final double JITTER = 0.02;

  final Sheet sheet;
  final StampColumns columns;
  final List<WrittenTime> times;

  /** By row, the length of its interval where the row gives it, else 0. */
  final long[] statedMillis;

  final boolean atEnd;
  private final Optional<ZoneId> zone;

  private RowTimes(
      Sheet sheet,
      StampColumns columns,
      TimeSettings settings,
      DateOrder order,
      List<WrittenTime> written) {
    this.sheet = sheet;
    this.columns = columns;
    times = withoutJitter(written);
    statedMillis = new long[times.size()];
    if (columns.givesIntervals()) {
      Arrays.setAll(statedMillis, row -> length(times.get(row), columns.end(row, order)));
    }
    // No interval starts at 24:00.
    boolean endsAtMidnight =
        !columns.isCounted()
            && times.stream().anyMatch(time -> time.millisOfDay() == DAY_MILLIS)
            && times.stream().noneMatch(time -> time.millisOfDay() == 0);
    atEnd =
        !columns.givesIntervals()
            && settings
                .stamps()
                .map(TimeSettings.StampMeaning.END::equals)
                .orElse(columns.looksLikeEnds() || endsAtMidnight);
    List<WrittenTime> withOffsets = times.stream().filter(time -> time.offset() != null).toList();
    zone =
        settings
            .zone()
            .or(() -> hasAllOffsets() ? Optional.of(Zones.withOffsets(times)) : Optional.empty())
            .or(
                () ->
                    columns.all().stream()
                        .flatMap(column -> Zones.inName(column.name()).stream())
                        .findFirst())
            .or(
                () ->
                    withOffsets.isEmpty()
                        ? Optional.empty()
                        : Optional.of(Zones.withOffsets(withOffsets)));
  }

  /**
   * None if the sheet has no times, and two if its dates can be read with either the day or the
   * month first; the likelier leads.
   *
   * @param named the columns that the settings name
   * @throws BadInput at the first row whose time cannot be read
   */
  public static List<RowTimes> readings(Sheet sheet, TimeSettings settings, List<Integer> named) {
    StampColumns columns = StampColumns.find(sheet, named).orElse(null);
    if (columns == null) {
      return List.of();
    }
    String first = columns.text(0);
    List<DateOrder> orders =
        settings
            .dates()
            .map(List::of)
            .orElse(
                !TimeText.dependsOnOrder(first)
                    ? List.of(DateOrder.DAY_FIRST)
                    : first.matches("(?i).*[ap]m.*")
                        ? List.of(DateOrder.MONTH_FIRST, DateOrder.DAY_FIRST)
                        : List.of(DateOrder.values()));
    List<RowTimes> readings = new ArrayList<>();
    int mostRead = 0;
    for (DateOrder order : orders) {
      List<WrittenTime> times =
          IntStream.range(0, sheet.rows())
              .mapToObj(row -> Optional.ofNullable(columns.time(row, order)))
              .takeWhile(Optional::isPresent)
              .map(Optional::orElseThrow)
              .toList();
      mostRead = Math.max(mostRead, times.size());
      if (times.size() == sheet.rows()) {
        readings.add(new RowTimes(sheet, columns, settings, order, times));
      }
    }
    if (readings.isEmpty()) {
      String text = columns.text(mostRead);
      throw new BadInput(
          sheet.place(mostRead),
          (text.isEmpty() ? "this row has no time" : "'" + text + "' cannot be read as a time")
              + " in column '"
              + columns.all().get(0).name()
              + "'");
    }
    return readings.size() == 2 && readings.get(0).times.equals(readings.get(1).times)
        ? readings.subList(0, 1)
        : readings;
  }

  /** The zone that the file or its settings give. */
  public Optional<ZoneId> zone() {
    return zone;
  }

  public boolean isDated() {
    return columns.isDated();
  }

  /** Whether the times are mere numbers of hours or intervals, with no date. */
  public boolean isBare() {
    return !isDated() && columns.isCounted();
  }

  public long firstWallMillis() {
    return times.get(0).wallMillis();
  }

  public String columnName() {
    return columns.all().get(0).name();
  }

  /** A row's time as the file has it. */
  public String text(int row) {
    return columns.text(row);
  }

  public boolean hasAllOffsets() {
    return times.stream().allMatch(time -> time.offset() != null);
  }

  /** Whether no cell beside the row's time holds a digit. */
  boolean lacksValues(int row) {
    List<Integer> own = columns.all().stream().map(StampColumn::index).toList();
    return IntStream.range(0, sheet.names().size())
        .filter(column -> !own.contains(column))
        .mapToObj(column -> sheet.cell(row, column))
        .allMatch(
            cell ->
                cell.chars().noneMatch(Character::isDigit) || Character.isLetter(cell.charAt(0)));
  }

  private static List<WrittenTime> withoutJitter(List<WrittenTime> times) {
    if (times.stream().allMatch(time -> time.millisOfDay() % MINUTE_MILLIS == 0)) {
      return times;
    }
    long[] steps = Spacing.steps(times.stream().mapToLong(WrittenTime::wallMillis).toArray());
    long median = steps.length == 0 ? 0 : steps[steps.length / 2];
    if (median == 0 || Math.abs(median - toMinute(median)) > JITTER * median) {
      return times;
    }
    return times.stream()
        .map(time -> new WrittenTime(time.date(), toMinute(time.millisOfDay()), time.offset()))
        .toList();
  }

  private static long length(WrittenTime start, @Nullable WrittenTime end) {
    if (end == null) {
      return 0;
    }
    long length =
        end.date() == null
            ? Math.floorMod(end.millisOfDay() - start.millisOfDay(), DAY_MILLIS)
            : end.wallMillis() - start.wallMillis();
    // Some files end an hour at 59:59, and some at minute 59.
    long whole = length > MINUTE_MILLIS - 2000 ? toMinute(length) : length;
    return whole > 0 && (whole + MINUTE_MILLIS) % (5 * MINUTE_MILLIS) == 0
        ? whole + MINUTE_MILLIS
        : Math.max(0, whole);
  }

  private static long toMinute(long millis) {
    return Math.round((double) millis / MINUTE_MILLIS) * MINUTE_MILLIS;
  }
}
