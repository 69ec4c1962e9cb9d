package org.tercet.internal.opf.subproblem;

import org.tercet.internal.powerflow.sensitivity.LossPrices;

/**
 * A period's Hessian. It changes little with the schedule and does not decide where the iteration
 * ends, so it is kept while its weights stay near.
 *
 * @param blocks each row by row: one over the controls other than shedding, or one for each segment
 *     of the network; none when there is no curvature
 */
record PeriodHessian(HessianWeights weights, double[][] blocks) {
  /** The weights of squared voltage deviation, of loss and of squared unbalance. */
  record HessianWeights(double voltage, LossPrices loss, double unbalance) {
    /** An error of this share in the Hessian leaves a tenth of each step for the next. */
    private static final double NEAR = 0.1;

    boolean isFlat() {
      return voltage == 0 && loss.isZero() && unbalance == 0;
    }

    boolean isNear(HessianWeights other) {
      return voltage == other.voltage
          && unbalance == other.unbalance
          && loss.isNear(other.loss, NEAR);
    }
  }
}
