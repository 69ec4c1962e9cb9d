package org.tercet.internal.io.profile;

import java.util.function.DoubleUnaryOperator;
import org.tercet.internal.network.LoadShape;
import org.tercet.internal.time.LoadScale;
import org.tercet.internal.time.TimeSeries;

/**
 * Brings a feeder's shape to a study's periods. Each point of an evenly spaced shape holds for the
 * interval that it ends, and a period takes the mean over its own time, which keeps the energy. An
 * unevenly spaced shape is read at the end of the period, as OpenDSS reads it.
 */
final class Resampling {
  /** Of an interval: what rounding may leave of a neighbouring point. */
  private static final double SLIVER = 1e-6;

  private Resampling() {}

  static LoadScale of(LoadShape shape, ShapeHours hours, int periods) {
    double[] kw = new double[periods];
    double[] kvar = new double[periods];
    for (int period = 0; period < periods; period++) {
      double from = hours.at(period, shape);
      kw[period] = mean(shape, shape::kwAt, from, from + hours.stepHours());
      kvar[period] = mean(shape, shape::kvarAt, from, from + hours.stepHours());
    }
    return new LoadScale(TimeSeries.of(kw), TimeSeries.of(kvar));
  }

  private static double mean(
      LoadShape shape, DoubleUnaryOperator valueAt, double fromHour, double toHour) {
    double interval = shape.intervalHours();
    if (interval == 0) {
      return valueAt.applyAsDouble(toHour);
    }
    double from = fromHour / interval;
    double to = toHour / interval;
    long first = (long) Math.floor(from + SLIVER) + 1;
    long last = (long) Math.ceil(to - SLIVER);
    if (last <= first) {
      return valueAt.applyAsDouble(first * interval);
    }
    double sum =
        (first - from) * valueAt.applyAsDouble(first * interval)
            + (to - last + 1) * valueAt.applyAsDouble(last * interval);
    // The shape repeats, so a long period need not visit any point twice.
    long between = last - first - 1;
    for (long i = 0; i < Math.min(between, shape.points()); i++) {
      long repeats = (between - 1 - i) / shape.points() + 1;
      sum += repeats * valueAt.applyAsDouble((first + 1 + i) * interval);
    }
    return sum / (to - from);
  }
}
