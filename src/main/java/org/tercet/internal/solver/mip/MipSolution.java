package org.tercet.internal.solver.mip;

import org.tercet.internal.solver.model.Budget;
import org.tercet.internal.solver.model.ContinuousSolution;
import org.tercet.internal.solver.model.Gap;
import org.tercet.internal.solver.model.SolverStatus;

/**
 * What a {@link MixedIntegerSolver} found. Values and duals exist if the status has an answer.
 *
 * @param continuous the last continuous solve, made with the choices held
 * @param bound a proven lower bound on the objective of the problem that was posed
 */
public record MipSolution(
    SolverStatus status, ContinuousSolution continuous, double bound, Choices choices) {

  static MipSolution none(SolverStatus status) {
    ContinuousSolution nothing = ContinuousSolution.none(status);
    return new MipSolution(status, nothing, nothing.bound(), Choices.NONE);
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
    return Gap.of(objective(), bound);
  }

  boolean isWithin(Budget budget, double lowerBound) {
    return Gap.of(objective(), lowerBound) <= budget.relativeGap();
  }

  /** This one, unless the other is better by more than rounding error. */
  MipSolution orBetter(MipSolution other) {
    return other.status().hasAnswer() && Gap.of(objective(), other.objective()) > 1e-9
        ? other
        : this;
  }

  /** Sets the final status of a search from this answer, if any, and a proven lower bound. */
  MipSolution judged(Budget budget, double lowerBound) {
    SolverStatus found =
        isWithin(budget, lowerBound) ? SolverStatus.OPTIMAL : SolverStatus.FEASIBLE;
    return new MipSolution(
        status.hasAnswer() ? found : SolverStatus.STOPPED,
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
