package org.tercet.internal.opf.subproblem;

/**
 * A period's curvature over the controls other than shedding. It changes little with the schedule
 * and does not decide where the iteration ends, so it is worked out once for each set of weights.
 *
 * @param hessian row by row; empty when there is no curvature
 */
record PeriodHessian(HessianWeights shape, double[] hessian) {
  /** The weights of squared voltage deviation, of loss and of squared unbalance. */
  record HessianWeights(double voltage, double loss, double unbalance) {
    boolean isFlat() {
      return voltage == 0 && loss == 0 && unbalance == 0;
    }
  }
}
