package org.tercet.internal.solver.interior;

import org.tercet.internal.solver.model.Cone;
import org.tercet.internal.solver.model.ContinuousSolution;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.LinearRow;
import org.tercet.internal.solver.model.Problem;

/**
 * The Karush-Kuhn-Tucker conditions, checked from the problem alone. For a convex problem they
 * prove an answer optimal, so no reference solver is needed.
 *
 * @param violation the worst, relative to the size of the terms in its row or cone
 * @param stationarity the worst mismatch in a reduced cost, relative to its terms
 * @param gap all duals times their slacks, relative to the terms of the objective
 */
record Optimality(double violation, double stationarity, double gap) {
  static Optimality of(Problem problem, ContinuousSolution solution) {
    double[] x = solution.values();
    double[] reduced = problem.gradientAt(x);
    double[] sizes = new double[x.length];
    double scale = 1 + Math.abs(solution.objective());
    for (int j = 0; j < x.length; j++) {
      sizes[j] = 1e-9 + Math.abs(reduced[j]);
      scale += Math.abs(reduced[j] * x[j]);
    }
    double violation = 0;
    double gap = 0;
    for (int i = 0; i < problem.rows().size(); i++) {
      LinearRow row = problem.rows().get(i);
      double dual = solution.rowDuals()[i];
      violation = Math.max(violation, row.violationAt(x) / size(problem, row.expression(), x));
      gap += slackness(dual, row.expression().valueAt(x), row.lower(), row.upper());
      add(row.expression(), -dual, reduced, sizes);
    }
    for (int c = 0; c < problem.cones().size(); c++) {
      Cone cone = problem.cones().get(c);
      double[] duals = solution.coneDuals()[c];
      double product = 0;
      double size = 0;
      for (int part = 0; part < duals.length; part++) {
        Linear expression = PrimalDualValues.part(cone, part);
        product += duals[part] * expression.valueAt(x);
        size += size(problem, expression, x);
        add(expression, duals[part], reduced, sizes);
      }
      violation = Math.max(violation, cone.violationAt(x) / size);
      gap += Math.abs(product);
      gap += Math.max(0, Frames.legNorm(duals, 0, duals.length) + duals[0] * (1 + 1e-11)) * size;
    }
    double stationarity = 0;
    for (int j = 0; j < x.length; j++) {
      double dual = solution.reducedCosts()[j];
      stationarity = Math.max(stationarity, Math.abs(reduced[j] - dual) / sizes[j]);
      gap += slackness(dual, x[j], problem.lower(j), problem.upper(j));
      violation = x[j] < problem.lower(j) || x[j] > problem.upper(j) ? 1 : violation;
    }
    return new Optimality(violation, stationarity, gap / scale);
  }

  boolean holds() {
    return violation < 1e-7 && stationarity < 1e-9 && gap < 1e-6;
  }

  /** A dual that presses on a missing bound is charged for the size of the value. */
  private static double slackness(double dual, double value, double lower, double upper) {
    double distance = Math.abs(value - (dual > 0 ? lower : upper));
    return Math.abs(dual) * (distance < 1e8 ? distance : 1e-3 + Math.abs(value));
  }

  private static double size(Problem problem, Linear expression, double[] x) {
    double size = 1e-3 + Math.abs(expression.constant());
    for (int k = 0; k < expression.size(); k++) {
      int j = expression.variable(k);
      double width = problem.upper(j) - problem.lower(j);
      size += Math.abs(expression.coefficient(k)) * (Math.abs(x[j]) + (width < 1e8 ? width : 0.1));
    }
    return size;
  }

  private static void add(Linear expression, double factor, double[] reduced, double[] sizes) {
    expression.addTo(reduced, factor);
    for (int k = 0; k < expression.size(); k++) {
      sizes[expression.variable(k)] += Math.abs(factor * expression.coefficient(k));
    }
  }
}
