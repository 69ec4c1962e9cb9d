package org.tercet.internal.io.profile;

import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.input.Mistakes;
import org.tercet.internal.input.Spelling;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Range;
import org.tercet.internal.network.LoadShape;
import org.tercet.internal.time.LoadScale;
import org.tercet.internal.time.StudyClock;
import org.tercet.internal.time.TimeSeries;

/** The periods of a study, and the series that span them. */
public final class SeriesReader {
  public static final List<String> COLUMN_KEYS = List.of("column", "times");

  static final int MAX_PERIODS = 200_000;

  private static final Range STEP_MINUTES = Range.of(0.01, 7 * 24 * 60);

  private final Field profiles;
  private final Optional<Profiles> table;
  private final Mistakes mistakes;
  private final List<Field> inlineColumns;
  private final boolean stated;

  /** False after a mistake that hides the number of periods, which then raises no others. */
  private final boolean known;

  private final int periods;
  private final double stepHours;
  private final double startHour;
  private final Map<String, TimeSeries> columnsRead = new HashMap<>();
  private final IdentityHashMap<LoadShape, LoadScale> shapes = new IdentityHashMap<>();

  /** The table is empty if the study names no CSV file, or that file could not be read. */
  public SeriesReader(Field study, Optional<Profiles> table, Mistakes mistakes) {
    this.table = table;
    this.mistakes = mistakes;
    profiles = study.get("profiles");
    inlineColumns = profiles.isTable() ? profiles.entries() : List.of();
    int rows =
        table
            .map(Profiles::rows)
            .orElse(
                inlineColumns.stream().mapToInt(column -> column.items().size()).max().orElse(0));
    Field count = study.get("periods");
    OptionalInt asked = count.optionalInteger(1, MAX_PERIODS);
    int wanted = asked.orElse(Math.max(rows, 1));
    boolean fits = wanted <= (rows > 0 ? Math.min(rows, MAX_PERIODS) : MAX_PERIODS);
    if (!fits && asked.isPresent()) {
      count.reject(wanted + " periods, but the profiles have only " + rows + " rows");
    } else if (!fits) {
      profiles.reject(
          rows + " rows are more than the limit of " + MAX_PERIODS + " periods; set 'periods'");
    }
    stated = count.isPresent() || profiles.isPresent() || study.get("start_hour").isPresent();
    known =
        fits
            && (asked.isPresent()
                || (!count.isPresent()
                    && (rows > 0 || !profiles.isPresent() || profiles.isTable())));
    periods = fits ? wanted : Math.min(rows, MAX_PERIODS);
    stepHours = study.get("step_minutes").number(STEP_MINUTES, 60) / 60;
    startHour = study.get("start_hour").number(Range.of(0, 1e6), 0);
    table.ifPresent(
        read -> {
          read.warnings().forEach(warning -> mistakes.warn(warning.place(), warning.cause()));
          read.checkTimes(periods, 60 * stepHours)
              .ifPresent(warning -> mistakes.warn(warning.place(), warning.cause()));
        });
  }

  public int periods() {
    return periods;
  }

  public double stepHours() {
    return stepHours;
  }

  public Optional<StudyClock> clock() {
    return Optional.empty();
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
    return known;
  }

  /** A study that says nothing of time is a snapshot, in which the feeder's shapes play no part. */
  public boolean isSnapshot() {
    return !stated;
  }

  public TimeSeries endHours() {
    double[] hours = new double[periods];
    Arrays.setAll(hours, period -> startHour + (period + 1) * stepHours);
    return TimeSeries.of(hours);
  }

  public TimeSeries series(Field field, Range range, TimeSeries otherwise) {
    return field.isPresent() ? series(field, range) : otherwise;
  }

  /** A number, a list with a value for each period, a column's name, or {column, times}. */
  public TimeSeries series(Field field, Range range) {
    if (field.isList()) {
      return list(field, range);
    }
    if (field.isTable()) {
      double times = field.keys(COLUMN_KEYS).get("times").number(Range.ANY, 1);
      TimeSeries scaled = column(field.get("column"), Range.ANY).times(times);
      double worst = range.contains(scaled.min()) ? scaled.max() : scaled.min();
      if (!range.contains(worst) && !Double.isNaN(worst)) {
        field.reject("each value " + range.complaint(worst));
      }
      return scaled;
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
    if (shape == null || isSnapshot() || Double.isNaN(startHour + stepHours)) {
      return LoadScale.FLAT;
    }
    return shapes.computeIfAbsent(shape, key -> Resampling.of(key, startHour, stepHours, periods));
  }

  private boolean hasColumn(String name) {
    return table.map(read -> read.has(name)).orElse(profiles.get(name).isPresent());
  }

  private TimeSeries list(Field field, Range range) {
    List<Field> items = field.items();
    if (items.size() != periods && known) {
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
          table.isPresent()
              ? mistakes
                  .attempt(() -> table.get().series(name, periods, range, field.place()))
                  .orElse(null)
              : inlineColumn(field, name, range).orElse(null);
    }
    if (series == null) {
      return TimeSeries.constant(Double.NaN);
    }
    columnsRead.put(key, series);
    return series;
  }

  private Optional<TimeSeries> inlineColumn(Field field, String name, Range range) {
    Field column = profiles.get(name);
    if (column.isPresent()) {
      List<Field> items = column.items();
      if (items.size() < periods) {
        column.reject(
            "the list has " + items.size() + " values, but the study has " + periods + " periods");
        return Optional.empty();
      }
      return Optional.of(
          TimeSeries.ofColumn(
              column.key(), numbers(items.subList(0, periods), range).toArray(periods)));
    }
    if (profiles.isTable()) {
      field.reject(
          "no column '"
              + name
              + "' in profiles"
              + Spelling.hintOrChoices(name, inlineColumns.stream().map(Field::key).toList()));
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
