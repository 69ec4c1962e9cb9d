package org.tercet.internal.io.profile;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.input.Mistakes;
import org.tercet.internal.input.Place;
import org.tercet.internal.input.Spelling;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Range;
import org.tercet.internal.input.tree.Tree;
import org.tercet.internal.network.LoadShape;
import org.tercet.internal.time.LoadScale;
import org.tercet.internal.time.StudyClock;
import org.tercet.internal.time.TimeSeries;

/** The periods of a study, and the series that span them. */
public final class SeriesReader {
  public static final List<String> COLUMN_KEYS = List.of("column", "times", "plus");

  private final Field profiles;
  private final Horizon horizon;
  private final Mistakes mistakes;
  private final boolean stated;
  private final int periods;
  private final ShapeHours hours;
  private final Map<String, TimeSeries> columnsRead = new HashMap<>();
  private final IdentityHashMap<LoadShape, LoadScale> shapes = new IdentityHashMap<>();

  SeriesReader(Field study, Horizon horizon, Mistakes mistakes) {
    this.horizon = horizon;
    this.mistakes = mistakes;
    profiles = study.get("profiles");
    periods = horizon.periods();
    stated =
        Stream.of("periods", "profiles", "start", "start_hour")
            .anyMatch(key -> study.get(key).isPresent());
    Field startHour = study.get("start_hour");
    hours =
        new ShapeHours(
            startHour.number(Range.of(0, 1e6), 0),
            horizon.stepHours(),
            horizon.clock().filter(any -> !startHour.isPresent()));
  }

  public int periods() {
    return periods;
  }

  public double stepHours() {
    return horizon.stepHours();
  }

  public Optional<StudyClock> clock() {
    return horizon.clock();
  }

  /** As {@link StudyClock#periodsFromStart}; a study with no clock is a mistake. */
  public double periodsFromStart(Field timestamp, double notBefore) {
    if (clock().isEmpty() && isKnown()) {
      timestamp.reject(
          "a time needs a study with a clock; set 'start', or write the number of a period");
    }
    return clock().map(own -> own.periodsFromStart(timestamp, notBefore)).orElse(Double.NaN);
  }

  public boolean isKnown() {
    return horizon.known();
  }

  /** A study that says nothing of time is a snapshot, in which the feeder's shapes play no part. */
  public boolean isSnapshot() {
    return !stated;
  }

  /** The hour at which each period ends, by the study's clock or else from {@code start_hour}. */
  public TimeSeries endHours(boolean byClock) {
    double[] ends = new double[periods];
    Arrays.setAll(
        ends,
        period ->
            byClock && hours.clock().isPresent()
                ? hours.at(period) + stepHours()
                : hours.startHour() + (period + 1) * stepHours());
    return TimeSeries.of(ends);
  }

  public TimeSeries series(Field field, Range range, TimeSeries otherwise) {
    return field.isPresent() ? series(field, range) : otherwise;
  }

  /** A number, a list with a value for each period, a column's name, or {column, times, plus}. */
  public TimeSeries series(Field field, Range range) {
    if (field.isList()) {
      return list(field, range);
    }
    if (field.isTable()) {
      return scaled(field, range);
    }
    if (field.is("")) {
      field.expected("a number, a list or a column's name");
      return TimeSeries.constant(Double.NaN);
    }
    if (field.isPresent() && Double.isNaN(field.asNumber())) {
      return column(field, range);
    }
    if (field.isPresent() && hasColumn(field.text())) {
      field.reject(
          "'"
              + field.text()
              + "' could be a number or the column of that name; write {column: "
              + field.text()
              + "}, or "
              + field.text()
              + ".0");
    }
    return TimeSeries.constant(field.number(range));
  }

  /** A feeder's shape over these periods; flat if there is none or this is a snapshot. */
  public LoadScale shape(@Nullable LoadShape shape) {
    if (shape == null || isSnapshot() || Double.isNaN(hours.startHour() + stepHours())) {
      return LoadScale.FLAT;
    }
    return shapes.computeIfAbsent(shape, key -> Resampling.of(key, hours, periods));
  }

  /** Whether the profiles have a column, named in any letter case. */
  public boolean hasColumn(String name) {
    return ProfileSource.isInline(profiles)
        ? profiles.get(name).isPresent()
        : horizon.files().stream().anyMatch(file -> file.table().has(name));
  }

  /** A column with any values, as the periods see it. */
  public TimeSeries column(String name, Place namedAt, Range range) {
    return column(Field.of(new Tree.Scalar(namedAt, name), "", mistakes), range);
  }

  private TimeSeries scaled(Field field, Range range) {
    double times = field.keys(COLUMN_KEYS).get("times").number(Range.ANY, 1);
    double plus = field.get("plus").number(Range.ANY, 0);
    TimeSeries scaled =
        clipped(column(field.get("column"), Range.ANY).times(times).plus(plus), range, field);
    double worst = range.contains(scaled.min()) ? scaled.max() : scaled.min();
    if (!range.contains(worst) && !Double.isNaN(worst)) {
      field.reject("each value " + range.complaint(worst));
    }
    return scaled;
  }

  private static TimeSeries clipped(TimeSeries series, Range range, Field field) {
    double[] values = series.toArray(series.length());
    BitSet all = new BitSet();
    all.set(0, values.length);
    Optional<Clipping> clipping = Clipping.apply(values, all, range);
    clipping.ifPresent(clipped -> field.warn(clipped.note() + series.origin()));
    return clipping.isPresent() ? series.withValues(values) : series;
  }

  private TimeSeries list(Field field, Range range) {
    List<Field> items = field.items();
    if (items.size() != periods && isKnown()) {
      String hint = stated ? "" : "; add 'periods: " + items.size() + "'";
      field.reject(
          "the list has "
              + items.size()
              + " values, but the study has "
              + periods
              + (periods == 1 ? " period" : " periods")
              + hint);
    }
    return numbers(items, range);
  }

  private TimeSeries column(Field field, Range range) {
    String name = field.text();
    String key = name.toLowerCase(Locale.ROOT) + range;
    TimeSeries series = columnsRead.get(key);
    if (series == null && !name.isEmpty()) {
      series =
          (horizon.files().isEmpty()
                  ? inlineColumn(field, name, range)
                  : fileColumn(field, name, range))
              .orElse(null);
    }
    if (series == null) {
      return TimeSeries.constant(Double.NaN);
    }
    columnsRead.put(key, series);
    return series;
  }

  private Optional<TimeSeries> fileColumn(Field field, String name, Range range) {
    List<PeriodColumns> holders =
        horizon.files().stream()
            .filter(file -> horizon.files().size() == 1 || file.table().has(name))
            .toList();
    if (holders.isEmpty()) {
      List<String> all =
          horizon.files().stream()
              .flatMap(file -> file.table().columns().stream())
              .distinct()
              .toList();
      field.reject(
          "no column '" + name + "' in any file of profiles" + Spelling.hintOrChoices(name, all));
    } else if (holders.size() > 1) {
      field.reject(
          "column '"
              + name
              + "' is in both "
              + holders.get(0).path()
              + " and "
              + holders.get(1).path()
              + "; give one another name with 'rename: {"
              + name
              + ": ...}'");
    }
    return holders.size() == 1
        ? mistakes.attempt(() -> holders.get(0).series(name, range, field.place(), mistakes))
        : Optional.empty();
  }

  private Optional<TimeSeries> inlineColumn(Field field, String name, Range range) {
    Field column = profiles.get(name);
    if (column.isPresent() && ProfileSource.isInline(profiles)) {
      List<Field> items = column.items();
      if (items.size() < periods) {
        if (isKnown()) {
          column.reject(
              "the list has "
                  + items.size()
                  + " values, but the study has "
                  + periods
                  + " periods");
        }
        return Optional.empty();
      }
      List<Field> used = items.subList(0, periods);
      TimeSeries series =
          clipped(
              TimeSeries.ofColumn(column.key(), numbers(used, Range.ANY).toArray(periods)),
              range,
              column);
      IntStream.range(0, periods)
          .filter(t -> !Double.isNaN(series.at(t)) && !range.contains(series.at(t)))
          .forEach(t -> used.get(t).reject(range.complaint(series.at(t))));
      return Optional.of(series);
    }
    if (ProfileSource.isInline(profiles)) {
      field.reject(
          "no column '"
              + name
              + "' in profiles"
              + Spelling.hintOrChoices(name, profiles.entries().stream().map(Field::key).toList()));
    } else if (!profiles.isPresent() && !profiles.isExcused()) {
      field.expected("a number or a list (a column's name needs 'profiles')");
    }
    return Optional.empty();
  }

  private static TimeSeries numbers(List<Field> items, Range range) {
    return items.isEmpty()
        ? TimeSeries.constant(Double.NaN)
        : TimeSeries.of(items.stream().mapToDouble(item -> item.number(range)).toArray());
  }
}
