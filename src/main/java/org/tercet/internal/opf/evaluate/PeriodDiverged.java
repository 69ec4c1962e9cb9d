package org.tercet.internal.opf.evaluate;

import org.tercet.internal.powerflow.Diverged;

/** The power flow of one period has no solution. */
public final class PeriodDiverged extends RuntimeException {
  private final int period;

  PeriodDiverged(int period, Diverged cause) {
    super("period " + (period + 1) + ": " + cause.getMessage(), cause);
    this.period = period;
  }

  /** Counted from 0. */
  public int period() {
    return period;
  }
}
