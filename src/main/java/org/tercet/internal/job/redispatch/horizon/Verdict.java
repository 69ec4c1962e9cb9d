package org.tercet.internal.job.redispatch.horizon;

import java.util.Locale;

/** What a tick's plan is worth. Each has been played in the exact power flow. */
public enum Verdict {
  CONVERGED,
  /** The solver was late or failed; the best plan at hand holds the network's limits. */
  FEASIBLE,
  /** The limits cannot be met; the plan is the least violating one found. */
  INFEASIBLE,
  /** The solver was late or failed, and the best plan at hand breaks a limit. */
  FALLBACK;

  /** The {@code status} of an answer. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
