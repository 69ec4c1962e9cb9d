package org.tercet.internal.job.sweep;

import java.util.List;
import java.util.function.Consumer;

/** Where chains are solved. */
public interface Workers {
  /**
   * Returns when all have been solved.
   *
   * @param listener hears of each run once, in the order of its chain; any thread may call it
   */
  void solve(SweepPlan plan, Effort effort, List<Chain> chains, Consumer<Finished> listener);
}
