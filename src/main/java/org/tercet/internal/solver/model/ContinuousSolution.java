package org.tercet.internal.solver.model;

/**
 * What a {@link ContinuousSolver} found. The arrays are empty unless the status has an answer.
 *
 * <p>Every dual is a derivative of the optimal objective, so that
 *
 * <pre>reducedCosts = gradient - sum(rowDual * row) + sum(coneDual[k] * expression k)</pre>
 *
 * @param bound a lower bound on the optimal objective
 * @param rowDuals by the row's active bound: positive at the lower, negative at the upper
 * @param coneDuals for each cone, by a constant added to its bound (never positive) and then by a
 *     constant added to each leg
 * @param reducedCosts by the variable's active bound, fixed variables included
 */
public record ContinuousSolution(
    SolverStatus status,
    double[] values,
    double objective,
    double bound,
    double[] rowDuals,
    double[][] coneDuals,
    double[] reducedCosts) {

  /** The outcome of a solve that has no answer. */
  public static ContinuousSolution none(SolverStatus status) {
    double infinity = Double.POSITIVE_INFINITY;
    double bound = status == SolverStatus.INFEASIBLE ? infinity : -infinity;
    double[] empty = new double[0];
    return new ContinuousSolution(status, empty, infinity, bound, empty, new double[0][], empty);
  }

  public ContinuousSolution withValues(double[] x) {
    return new ContinuousSolution(status, x, objective, bound, rowDuals, coneDuals, reducedCosts);
  }
}
