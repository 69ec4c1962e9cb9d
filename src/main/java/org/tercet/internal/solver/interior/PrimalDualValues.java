package org.tercet.internal.solver.interior;

import java.util.Arrays;
import org.tercet.internal.solver.model.Cone;
import org.tercet.internal.solver.model.ContinuousSolution;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.SolverStatus;

/** A solution in the problem's own terms. Setting a dual updates the reduced costs. */
final class PrimalDualValues {
  final double[] values;
  final double[] rowDuals;
  final double[][] coneDuals;
  final double[] reducedCosts;
  private final Presolve presolve;

  PrimalDualValues(Presolve presolve, double[] values) {
    this.presolve = presolve;
    this.values = values;
    rowDuals = new double[presolve.rows.size()];
    coneDuals = new double[presolve.coneDropped.length][];
    for (int cone = 0; cone < coneDuals.length; cone++) {
      coneDuals[cone] = new double[1 + cone(cone).legs().size()];
    }
    reducedCosts = presolve.problem.gradientAt(values);
  }

  /** A cone's bound for part 0, and then its legs. */
  static Linear part(Cone cone, int part) {
    return part == 0 ? cone.bound() : cone.legs().get(part - 1);
  }

  Linear expression(int row) {
    return presolve.rows.get(row).expression();
  }

  Cone cone(int cone) {
    return presolve.problem.cones().get(cone);
  }

  void setRowDual(int row, double dual) {
    rowDuals[row] = dual;
    expression(row).addTo(reducedCosts, -dual);
  }

  void setConeDual(int cone, int part, double dual) {
    coneDuals[cone][part] = dual;
    part(cone(cone), part).addTo(reducedCosts, dual);
  }

  /** Undoes the presolve. The true optimum lies at most {@code gap} below this objective. */
  ContinuousSolution finish(double gap) {
    for (int k = presolve.reductions.size() - 1; k >= 0; k--) {
      presolve.reductions.get(k).undo(this);
    }
    double objective = presolve.problem.objectiveAt(values);
    double[] ownDuals = Arrays.copyOf(rowDuals, presolve.problem.rows().size());
    return new ContinuousSolution(
        SolverStatus.OPTIMAL,
        values,
        objective,
        objective - gap,
        ownDuals,
        coneDuals,
        reducedCosts);
  }
}
