package org.tercet.internal.solver.model;

import java.util.function.BooleanSupplier;

/**
 * How far to search for integers. Only the stop signal may look at a clock, so results repeat.
 *
 * @param relativeGap the gap at which an answer counts as optimal
 * @param rounds of outer approximation; with none, the relaxation is only rounded
 * @param nodes of branch and bound in each round
 * @param stop once it is true, the best answer so far is returned
 */
public record Budget(double relativeGap, int rounds, int nodes, BooleanSupplier stop) {
  public static final Budget DEFAULT = new Budget(1e-4, 4, 200, () -> false);

  /**
   * The simplex iterations that one search may spend on a matrix with so many entries. Nodes alone
   * would not bound the work, because a large model can take minutes over its first.
   */
  public double simplexIterations(long entries) {
    return 30.0 * nodes / Math.max(1, entries / 10_000.0);
  }

  /** With no limit on its work, so that only the gap or the stop signal ends it. */
  public Budget until(double gap) {
    return new Budget(gap, Integer.MAX_VALUE, Integer.MAX_VALUE, stop);
  }

  public boolean isUnlimited() {
    return nodes == Integer.MAX_VALUE;
  }

  /**
   * Whether an answer with this gap deserves more work than the budget gives, where that is cheap.
   */
  public boolean isWide(double gap) {
    return gap > 5 * relativeGap;
  }

  public Budget withRelativeGap(double gap) {
    return new Budget(gap, rounds, nodes, stop);
  }

  public Budget withRounds(int count) {
    return new Budget(relativeGap, count, nodes, stop);
  }

  public Budget withNodes(int count) {
    return new Budget(relativeGap, rounds, count, stop);
  }

  public Budget withStop(BooleanSupplier signal) {
    return new Budget(relativeGap, rounds, nodes, signal);
  }
}
