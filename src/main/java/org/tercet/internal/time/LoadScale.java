package org.tercet.internal.time;

import java.util.function.UnaryOperator;

/** Multipliers of an element's kW and kvar. */
public record LoadScale(TimeSeries kw, TimeSeries kvar) {
  public static final LoadScale FLAT = new LoadScale(TimeSeries.ONE, TimeSeries.ONE);

  public LoadScale mapSeries(UnaryOperator<TimeSeries> change) {
    return new LoadScale(change.apply(kw), change.apply(kvar));
  }
}
