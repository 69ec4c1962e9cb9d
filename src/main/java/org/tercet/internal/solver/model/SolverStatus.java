package org.tercet.internal.solver.model;

public enum SolverStatus {
  /** The answer is optimal, to the tolerance or gap asked for. */
  OPTIMAL,
  /** The answer is feasible, but a budget or the stop signal ended the search for a better one. */
  FEASIBLE,
  INFEASIBLE,
  UNBOUNDED,
  /** A budget or the stop signal ended the solve before it had a feasible answer. */
  STOPPED,
  /** The solver broke down; another one may succeed. */
  FAILED;

  public boolean hasAnswer() {
    return this == OPTIMAL || this == FEASIBLE;
  }
}
