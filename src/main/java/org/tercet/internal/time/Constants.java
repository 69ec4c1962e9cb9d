package org.tercet.internal.time;

import java.util.function.UnaryOperator;

/** Keeps plain numbers out of a walk over a study's series. */
public final class Constants {
  private Constants() {}

  /**
   * The change, for a series that varies or comes from a column; any other is left alone. Keys that
   * once took only a number use this, so that their studies keep their fingerprints.
   */
  public static TimeSeries spared(TimeSeries series, UnaryOperator<TimeSeries> change) {
    return series.column().isEmpty() && series.min() == series.max()
        ? series
        : change.apply(series);
  }
}
