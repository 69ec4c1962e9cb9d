package org.tercet.internal.opf.search;

import java.util.List;
import org.tercet.internal.opf.equipment.EquipmentModel;
import org.tercet.internal.opf.evaluate.Evaluation;
import org.tercet.internal.opf.evaluate.Evaluator;
import org.tercet.internal.opf.subproblem.PeriodDuals;
import org.tercet.internal.result.Ending;
import org.tercet.internal.solver.mip.Choices;

/**
 * A schedule that the iteration has reached.
 *
 * @param admitted whether it holds the equipment's own limits; a start or a relaxed step may not
 * @param duals by period, from the subproblem that led here; empty at the start
 */
public record SearchPoint(
    Evaluation exact, Choices choices, boolean admitted, List<PeriodDuals> duals) {
  /** Objectives nearer than this share are equal, and so are violations. */
  private static final double SAME = 1e-6;

  static SearchPoint start(Evaluator evaluator, Evaluation from) {
    EquipmentModel equipment = evaluator.equipment();
    return new SearchPoint(
        from, equipment.choices(from.schedule()), equipment.admits(from.schedule()), List.of());
  }

  SearchPoint withDuals(List<PeriodDuals> others) {
    return new SearchPoint(exact, choices, admitted, others);
  }

  /** How a search ends that stops here. */
  Ending ending(boolean converged) {
    if (isFeasible()) {
      return converged ? Ending.CONVERGED : Ending.FEASIBLE;
    }
    return converged && admitted ? Ending.INFEASIBLE : Ending.FAILED;
  }

  boolean isFeasible() {
    return admitted && exact.isWithinLimits();
  }

  private boolean keepsBands() {
    return exact.outsideBandsPu() <= ResponseSearch.MARGIN_PU / 2;
  }

  /**
   * Feasible beats infeasible, and inside the controllers' bands beats outside; then the lower
   * objective, or the smaller violation, wins.
   */
  boolean isClearlyBetterThan(SearchPoint other) {
    if (admitted != other.admitted || isFeasible() != other.isFeasible()) {
      return isFeasible() || (admitted && !other.admitted);
    }
    if (isFeasible() && keepsBands() != other.keepsBands()) {
      return keepsBands();
    }
    if (isFeasible()) {
      return exact.objective() < other.exact.objective() - SAME * Math.abs(other.exact.objective());
    }
    return exact.violationPu() < other.exact.violationPu() * (1 - 1000 * SAME) - SAME;
  }
}
