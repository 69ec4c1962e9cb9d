package org.tercet.internal.time;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.text.Listing;

/** A value for each period. It remembers its profile column, so a new forecast can replace it. */
public final class TimeSeries {
  public static final TimeSeries ZERO = constant(0);
  public static final TimeSeries ONE = constant(1);

  private final double[] values;
  private final @Nullable String column;

  /** What the column's own values were multiplied by, and so its forecasts will be. */
  private final double factor;

  /** What was then added to them. */
  private final double offset;

  private TimeSeries(double[] values, @Nullable String column, double factor, double offset) {
    if (values.length == 0) {
      throw new IllegalArgumentException("a series needs a value");
    }
    this.values = values;
    this.column = column;
    this.factor = factor;
    this.offset = offset;
  }

  public static TimeSeries constant(double value) {
    return new TimeSeries(new double[] {value}, null, 1, 0);
  }

  public static TimeSeries of(double... values) {
    return new TimeSeries(values.clone(), null, 1, 0);
  }

  public static TimeSeries ofColumn(String column, double... values) {
    return new TimeSeries(values.clone(), column, 1, 0);
  }

  /** The value in a period, counted from 0. Past its end a series starts again. */
  public double at(int period) {
    return values[period % values.length];
  }

  /** The profile column that the values came from, spelt as in the file's header. */
  public Optional<String> column() {
    return Optional.ofNullable(column);
  }

  /** The number of values before the series starts again. */
  public int length() {
    return values.length;
  }

  public boolean isColumn(String name) {
    return name.equalsIgnoreCase(column);
  }

  public double[] toArray(int periods) {
    double[] array = new double[periods];
    Arrays.setAll(array, this::at);
    return array;
  }

  public double min() {
    return DoubleStream.of(values).min().orElseThrow();
  }

  public double max() {
    return DoubleStream.of(values).max().orElseThrow();
  }

  public TimeSeries times(double multiplier) {
    return new TimeSeries(
        DoubleStream.of(values).map(value -> value * multiplier).toArray(),
        column,
        factor * multiplier,
        offset * multiplier + 0.0);
  }

  public TimeSeries plus(double added) {
    return added == 0
        ? this
        : new TimeSeries(
            DoubleStream.of(values).map(value -> value + added).toArray(),
            column,
            factor,
            offset + added);
  }

  /** With other values that stand for the same column. */
  public TimeSeries withValues(double[] others) {
    return new TimeSeries(others.clone(), column, factor, offset);
  }

  /** The value of the column that gives this value of the series. */
  public double columnValue(double value) {
    return (value - offset) / factor;
  }

  /** What the column is multiplied by. */
  public double factor() {
    return factor;
  }

  /** The values in the given periods, in that order. */
  public TimeSeries select(int[] periods) {
    if (values.length == 1) {
      return this;
    }
    return new TimeSeries(
        Arrays.stream(periods).mapToDouble(this::at).toArray(), column, factor, offset);
  }

  /** Over a horizon of {@code periods}, with the column's values from {@code first} on. */
  public TimeSeries replace(int periods, int first, double[] newValues) {
    double[] changed = toArray(periods);
    for (int i = 0; i < Math.min(newValues.length, periods - first); i++) {
      changed[first + i] = factor * newValues[i] + offset;
    }
    return new TimeSeries(changed, column, factor, offset);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TimeSeries series
        && Arrays.equals(values, series.values)
        && factor == series.factor
        && offset == series.offset
        && Objects.equals(column, series.column);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(values) + Objects.hashCode(column);
  }

  @Override
  public String toString() {
    return (column == null ? "" : column) + Arrays.toString(values);
  }

  /** Its range and its column, for {@code check}. */
  public String describe() {
    return Listing.span(min(), max()) + origin();
  }

  /** Such as " (column load)"; empty if it came from no column. */
  public String origin() {
    return column == null ? "" : " (column " + column + ")";
  }
}
