package org.tercet;

import org.tercet.internal.job.capacity.StoppingLimit;
import org.tercet.internal.job.capacity.envelope.EnvelopeAnswer;
import org.tercet.internal.job.capacity.envelope.PeriodEnvelopes;

/** What one connection may export and import in one period. Both limits are positive numbers. */
public final class Envelope {
  private final int period;
  private final String connection;
  private final double exportKw;
  private final double importKw;
  private final StoppingLimit stop;

  Envelope(EnvelopeAnswer answer, int period, int connection) {
    PeriodEnvelopes all = answer.periods().get(period);
    this.period = period + 1;
    this.connection = answer.loads().get(connection).name();
    exportKw = all.box().exportKw(connection);
    importKw = all.box().importKw(connection);
    stop = all.stops().get(connection);
  }

  /** Counted from 1. */
  public int period() {
    return period;
  }

  /** The load's name, in lower case. */
  public String connection() {
    return connection;
  }

  /** The most that it may export. */
  public double exportKw() {
    return exportKw;
  }

  /** The most that it may import. */
  public double importKw() {
    return importKw;
  }

  /**
   * What binds the export, or the import if the export is at its cap: a limit as in {@link
   * Violation#limit}, "cap", "no_solution" or "no_supply".
   */
  public String limit() {
    return stop.limit();
  }

  /** The place of that limit. */
  public String where() {
    return stop.where();
  }

  @Override
  public String toString() {
    return "period "
        + period
        + ", "
        + connection
        + ": export "
        + exportKw
        + " kW, import "
        + importKw
        + " kW; "
        + limit()
        + " at "
        + where();
  }
}
