package org.tercet.internal.job.sweep;

import java.util.List;
import java.util.function.Consumer;

/** Where chains are solved. */
public interface Workers {
  /**
   * Returns when all chains are solved.
   *
   * @param listener receives each run once, in the order of its chain, on any thread
   */
  void solve(SweepPlan plan, Effort effort, List<Chain> chains, Consumer<Finished> listener);
}
