package org.tercet.internal.result;

import java.util.Locale;

/** How a solve ended. */
public enum Ending {
  CONVERGED,
  /** Within all limits, but a limit of time or iterations cut the search short. */
  FEASIBLE,
  /** The limits cannot be met; the schedule is the least violating one found. */
  INFEASIBLE,
  /** Cut short, or broken down, with no schedule that holds. */
  FAILED;

  /** The {@code status} of results. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
