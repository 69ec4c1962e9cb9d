package org.tercet.opf;

import java.util.List;
import org.tercet.opf.exact.Evaluation;
import org.tercet.opf.linear.Shadow;
import org.tercet.solver.Choices;

/**
 * A schedule that the iteration has reached.
 *
 * @param admitted whether it holds the equipment's own limits; a start or a relaxed step may not
 * @param shadows by period, from the subproblem that led here; empty at the start
 */
record Point(Evaluation exact, Choices choices, boolean admitted, List<Shadow> shadows) {
  /** Objectives nearer than this share are equal, and so are violations. */
  private static final double SAME = 1e-6;

  boolean isFeasible() {
    return admitted && exact.isWithinLimits();
  }

  /** Feasible beats infeasible; then the lower objective, or the smaller violation, wins. */
  boolean isClearlyBetterThan(Point other) {
    if (admitted != other.admitted || isFeasible() != other.isFeasible()) {
      return isFeasible() || (admitted && !other.admitted);
    }
    if (isFeasible()) {
      return exact.objective() < other.exact.objective() - SAME * Math.abs(other.exact.objective());
    }
    return exact.violationPu() < other.exact.violationPu() * (1 - 1000 * SAME) - SAME;
  }
}
