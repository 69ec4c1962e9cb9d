package org.tercet;

import org.tercet.internal.result.Ending;

/** How a job ended. */
public enum Status {
  /** Done, with all limits held. */
  CONVERGED,
  /**
   * All limits hold, but a limit of time or iterations, or a cancellation, cut the search short.
   */
  FEASIBLE,
  /** The limits cannot be met; the answer is the least violating one found. */
  INFEASIBLE,
  /** Cut short, or broken down, before any answer held the limits. */
  FAILED;

  /** The {@code status} of result files. */
  public String key() {
    return Ending.valueOf(name()).key();
  }

  static Status of(Ending ending) {
    return valueOf(ending.name());
  }
}
