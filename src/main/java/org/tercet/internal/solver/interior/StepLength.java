package org.tercet.internal.solver.interior;

/** How far the slacks and the duals can follow a step before one of them leaves its cone. */
final class StepLength {
  private double primalRate;
  private double dualRate;

  void clear() {
    primalRate = 0;
    dualRate = 0;
  }

  /** Takes the inverses of the longest steps that some slacks and duals allow. */
  void limit(double primal, double dual) {
    primalRate = Math.max(primalRate, primal);
    dualRate = Math.max(dualRate, dual);
  }

  void equalise() {
    limit(dualRate, primalRate);
  }

  /** The step that goes this fraction of the way to the boundary, or a full step if shorter. */
  double primal(double fraction) {
    return Math.min(1, fraction / primalRate);
  }

  double shorter(double fraction) {
    return Math.min(primal(fraction), dual(fraction));
  }

  double dual(double fraction) {
    return Math.min(1, fraction / dualRate);
  }
}
