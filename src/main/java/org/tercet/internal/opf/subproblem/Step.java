package org.tercet.internal.opf.subproblem;

import java.util.Arrays;
import java.util.List;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.limit.OperatingLimit;
import org.tercet.internal.solver.mip.Choices;

/**
 * Where a subproblem says to go.
 *
 * @param objective what it expects the true objective to be there
 * @param violationPu what it expects each period's violation to be
 * @param move of each control in each period, as a share of the control's range
 * @param bound below the subproblem's optimum, penalties included, over the integers left free
 * @param missesLimits whether it breaks limits that had no row yet; the next subproblem has those
 */
public record Step(
    DeviceSchedule schedule,
    Choices choices,
    double objective,
    double[] violationPu,
    double[] move,
    List<PeriodDuals> duals,
    double bound,
    boolean missesLimits) {
  public double merit(double[] penalties) {
    double merit = objective;
    for (int t = 0; t < penalties.length; t++) {
      merit += penalties[t] * Math.max(0, violationPu[t] - OperatingLimit.TOLERANCE_PU / 2);
    }
    return merit;
  }

  /** Whether it expects to meet the limits. */
  public boolean isWithinLimits() {
    return Arrays.stream(violationPu).allMatch(pu -> pu <= OperatingLimit.TOLERANCE_PU / 2);
  }

  /** The scalar product of two moves. */
  public double along(Step other) {
    double sum = 0;
    for (int i = 0; i < move.length; i++) {
      sum += move[i] * other.move[i];
    }
    return sum;
  }
}
