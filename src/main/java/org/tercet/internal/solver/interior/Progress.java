package org.tercet.internal.solver.interior;

/** How far an iterate is from optimal, in scaled units. */
final class Progress {
  double objective;

  /** The largest residual of a bound, row or cone. */
  double primal;

  /** The largest residual of stationarity. */
  double dual;

  /** The sum of all products of slack and dual. */
  double gap;

  /** The primal residuals times their duals: how much infeasibility may lower the objective. */
  double priced;

  double largestValue;
  double largestMultiplier;

  /** How far the objective may be from the optimum. */
  double uncertainty() {
    return gap + Math.abs(priced);
  }

  void clear() {
    objective = 0;
    primal = 0;
    dual = 0;
    gap = 0;
    priced = 0;
    largestValue = 0;
    largestMultiplier = 0;
  }

  void add(double residual, double products, double pricedResiduals) {
    primal = Math.max(primal, residual);
    gap += products;
    priced += pricedResiduals;
  }
}
