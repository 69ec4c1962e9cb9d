package org.tercet.study;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** A value for each period. It remembers its profile column, so a new forecast can replace it. */
public final class Series {
  public static final Series ZERO = constant(0);
  public static final Series ONE = constant(1);

  private final double[] values;
  private final @Nullable String column;

  private Series(double[] values, @Nullable String column) {
    if (values.length == 0) {
      throw new IllegalArgumentException("a series needs a value");
    }
    this.values = values;
    this.column = column;
  }

  public static Series constant(double value) {
    return new Series(new double[] {value}, null);
  }

  public static Series of(double... values) {
    return new Series(values.clone(), null);
  }

  public static Series ofColumn(String column, double... values) {
    return new Series(values.clone(), column);
  }

  /** The value in a period, counted from 0. Past its end a series starts again. */
  public double at(int period) {
    return values[period % values.length];
  }

  /** The profile column that the values came from, spelt as in the file's header. */
  public Optional<String> column() {
    return Optional.ofNullable(column);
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

  /** The values in the given periods, in that order. */
  public Series select(int[] periods) {
    if (values.length == 1) {
      return this;
    }
    return new Series(Arrays.stream(periods).mapToDouble(this::at).toArray(), column);
  }

  /** Over a horizon of {@code periods}, with new values from {@code first} on; extras are cut. */
  public Series replace(int periods, int first, double[] newValues) {
    double[] changed = toArray(periods);
    System.arraycopy(newValues, 0, changed, first, Math.min(newValues.length, periods - first));
    return new Series(changed, column);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Series series
        && Arrays.equals(values, series.values)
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
}
