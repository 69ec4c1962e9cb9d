package org.tercet.internal.solver.interior;

import org.tercet.internal.solver.model.Cone;
import org.tercet.internal.solver.model.Linear;

/** One step of {@link Presolve}. Undone in reverse order, each gives its row or cone a dual. */
sealed interface Reduction {
  void undo(PrimalDualValues answer);

  /** A row became a variable's bound. Its dual comes from the reduced cost at that bound. */
  record Tightened(int row, int variable, double coefficient, boolean lower, boolean upper)
      implements Reduction {
    @Override
    public void undo(PrimalDualValues answer) {
      double reducedCost = answer.reducedCosts[variable];
      if (reducedCost > 0 ? lower : upper) {
        answer.setRowDual(row, reducedCost / coefficient);
        answer.reducedCosts[variable] = 0;
      }
    }
  }

  /** A forcing row fixed its variables. Its dual is the least that keeps them dual feasible. */
  record Forced(int row, int direction, boolean[] terms) implements Reduction {
    @Override
    public void undo(PrimalDualValues answer) {
      Linear expression = answer.expression(row);
      double size = 0;
      for (int term = 0; term < terms.length; term++) {
        if (terms[term]) {
          double reducedCost = answer.reducedCosts[expression.variable(term)];
          size = Math.max(size, direction * reducedCost / expression.coefficient(term));
        }
      }
      answer.setRowDual(row, direction * size);
    }
  }

  /** A cone with fixed legs became a row on its bound. */
  record FixedLegs(int cone, int row) implements Reduction {
    @Override
    public void undo(PrimalDualValues answer) {
      Cone shape = answer.cone(cone);
      double dual = answer.rowDuals[row];
      double norm = shape.normAt(answer.values);
      answer.coneDuals[cone][0] = -dual;
      for (int leg = 0; norm > 0 && leg < shape.legs().size(); leg++) {
        answer.setConeDual(
            cone, leg + 1, dual * shape.legs().get(leg).valueAt(answer.values) / norm);
      }
    }
  }

  /** A cone with a fixed bound became a row for each free leg, with {@code room} either way. */
  record FixedBound(int cone, int[] legRows, double room) implements Reduction {
    /** Where fixed legs fill the cone the true dual is infinite; this ratio stands in for it. */
    private static final double STEEPEST = 1e6;

    @Override
    public void undo(PrimalDualValues answer) {
      Cone shape = answer.cone(cone);
      double squares = 0;
      for (int leg = 0; leg < legRows.length; leg++) {
        if (legRows[leg] >= 0) {
          double dual = answer.rowDuals[legRows[leg]];
          answer.coneDuals[cone][leg + 1] = -dual;
          squares += dual * dual;
        }
      }
      double bound = shape.bound().valueAt(answer.values);
      double dual = Math.sqrt(squares) * (bound > 0 ? Math.min(bound / room, STEEPEST) : 1);
      answer.setConeDual(cone, 0, -dual);
      for (int leg = 0; bound > 0 && leg < legRows.length; leg++) {
        if (legRows[leg] < 0) {
          answer.setConeDual(
              cone, leg + 1, dual * shape.legs().get(leg).valueAt(answer.values) / bound);
        }
      }
    }
  }
}
