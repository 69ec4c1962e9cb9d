package org.tercet.internal.solver.model;

/** A native solver cannot be loaded. The message says why, and what the user can do. */
public final class SolverUnavailable extends RuntimeException {
  public SolverUnavailable(String message, Throwable cause) {
    super(message, cause);
  }
}
