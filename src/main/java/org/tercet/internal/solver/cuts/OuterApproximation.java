package org.tercet.internal.solver.cuts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tercet.internal.solver.model.ContinuousSolution;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.LinearModel;
import org.tercet.internal.solver.model.LinearRow;
import org.tercet.internal.solver.model.Problem;
import org.tercet.internal.solver.model.QuadraticCost;

/**
 * A problem written into a linear model, with tangents under its quadratic costs and planes around
 * its cones. The model's optimum is therefore a lower bound, and tightens wherever it is touched.
 *
 * <p>Each quadratic is split into a sum of squares, and each square gets tangents of its own: k
 * tangents on each of n squares do the work of k to the power n on their sum. The problem's
 * variables and rows keep their indices in the model.
 */
public final class OuterApproximation {
  private final Problem problem;
  private final double[] lower;
  private final double[] upper;
  private final List<Tangents> squares = new ArrayList<>();
  private final List<ConeCuts> cones = new ArrayList<>();

  /** Fills an empty model, leaving out the integer and exclusive conditions. */
  public OuterApproximation(LinearModel model, Problem problem, double[] lower, double[] upper) {
    this.problem = problem;
    this.lower = lower;
    this.upper = upper;
    model.setConstantCost(problem.constantCost());
    for (int variable = 0; variable < problem.variableCount(); variable++) {
      model.addColumn(problem.cost(variable), lower[variable], upper[variable]);
    }
    for (LinearRow row : problem.rows()) {
      model.addRow(row.lower(), row.expression(), row.upper());
    }
    for (int variable = 0; variable < problem.variableCount(); variable++) {
      if (problem.squareCost(variable) > 0) {
        double root = Math.sqrt(2 * problem.squareCost(variable));
        squares.add(new Tangents(model, Linear.of(variable, root)));
      }
    }
    for (QuadraticCost curvature : problem.curvatures()) {
      curvature.factors().forEach(factor -> squares.add(new Tangents(model, factor)));
    }
    problem.cones().forEach(cone -> cones.add(new ConeCuts(model, cone)));
  }

  /**
   * Makes the model exact at x, and says whether that changed it.
   *
   * @param costError by how much the model's objective may stay under the true one
   * @param coneError by how much, relative to its size, a cone may stay violated
   */
  public boolean touch(double[] x, double costError, double coneError) {
    boolean changed = false;
    for (Tangents square : squares) {
      changed |= square.touch(x, costError / squares.size());
    }
    for (ConeCuts cone : cones) {
      changed |= cone.touch(x, coneError);
    }
    return changed;
  }

  /** Adds cuts around x, out to where the quadratic cost alone rises by {@code costRise}. */
  public void surround(double[] x, double costRise, double costError) {
    for (Tangents square : squares) {
      square.surround(x, lower, upper, Math.sqrt(2 * costRise), costError / squares.size());
    }
    cones.forEach(ConeCuts::addDiagonals);
  }

  /** An optimum of the model in the problem's terms, with its true objective. */
  public ContinuousSolution translate(ContinuousSolution linear) {
    double[] x = Arrays.copyOf(linear.values(), problem.variableCount());
    for (int variable = 0; variable < x.length; variable++) {
      x[variable] = Math.max(lower[variable], Math.min(upper[variable], x[variable]));
    }
    double objective = problem.objectiveAt(x);
    return new ContinuousSolution(
        linear.status(),
        x,
        objective,
        Math.min(objective, linear.bound()),
        Arrays.copyOf(linear.rowDuals(), problem.rows().size()),
        cones.stream().map(cone -> cone.duals(linear.rowDuals())).toArray(double[][]::new),
        Arrays.copyOf(linear.reducedCosts(), x.length));
  }
}
