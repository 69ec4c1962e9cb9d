package org.tercet.internal.solver.model;

/** The distance from an objective down to a lower bound, as a fraction of the objective. */
public final class Gap {
  /** Objectives smaller than this are compared absolutely. */
  private static final double TINY_OBJECTIVE = 1e-3;

  private Gap() {}

  /** Never negative; infinite when there is no objective. */
  public static double of(double objective, double bound) {
    return Double.isFinite(objective)
        ? Math.max(0, objective - bound) / scale(objective)
        : Double.POSITIVE_INFINITY;
  }

  /** What gaps and tolerances are relative to. */
  public static double scale(double objective) {
    return Math.max(Math.abs(objective), TINY_OBJECTIVE);
  }
}
