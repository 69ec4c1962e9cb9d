package org.tercet.solver;

/**
 * What a {@link MixedIntegerSolver} found. Values and duals exist if the status has an answer.
 *
 * @param continuous the last continuous solve, made with the choices held
 * @param bound a proven lower bound on the objective of the problem that was posed
 */
public record Solution(
    Status status, ContinuousSolution continuous, double bound, Choices choices) {
  /** Objectives smaller than this are compared absolutely. */
  private static final double TINY_OBJECTIVE = 1e-3;

  static Solution none(Status status) {
    ContinuousSolution nothing = ContinuousSolution.none(status);
    return new Solution(status, nothing, nothing.bound(), Choices.NONE);
  }

  public double[] values() {
    return continuous.values();
  }

  public double value(int variable) {
    return continuous.values()[variable];
  }

  public double objective() {
    return continuous.objective();
  }

  /** The distance from the objective down to the bound, as a fraction of the objective. */
  public double gap() {
    return gap(objective(), bound);
  }

  static double gap(double objective, double bound) {
    return Double.isFinite(objective)
        ? Math.max(0, objective - bound) / size(objective)
        : Double.POSITIVE_INFINITY;
  }

  /** What gaps and tolerances are relative to. */
  static double size(double objective) {
    return Math.max(Math.abs(objective), TINY_OBJECTIVE);
  }

  boolean isWithin(Budget budget, double lowerBound) {
    return gap(objective(), lowerBound) <= budget.relativeGap();
  }

  /** This one, unless the other is better by more than rounding error. */
  Solution orBetter(Solution other) {
    return other.status().hasAnswer() && gap(objective(), other.objective()) > 1e-9 ? other : this;
  }

  /** The outcome of a search that ends with this answer, or lack of one, and a proven bound. */
  Solution judged(Budget budget, double lowerBound) {
    Status found = isWithin(budget, lowerBound) ? Status.OPTIMAL : Status.FEASIBLE;
    return new Solution(
        status.hasAnswer() ? found : Status.STOPPED,
        continuous,
        Math.min(lowerBound, objective()),
        choices);
  }

  /** The objective's derivative by the row's active bound. */
  public double rowDual(int row) {
    return continuous.rowDuals()[row];
  }

  /** The objective's derivative by a constant added to the cone's bound; never positive. */
  public double coneDual(int cone) {
    return continuous.coneDuals()[cone][0];
  }

  /** The objective's derivative by a constant added to one leg of the cone. */
  public double legDual(int cone, int leg) {
    return continuous.coneDuals()[cone][leg + 1];
  }

  /** The objective's derivative by the variable's active bound. */
  public double reducedCost(int variable) {
    return continuous.reducedCosts()[variable];
  }
}
