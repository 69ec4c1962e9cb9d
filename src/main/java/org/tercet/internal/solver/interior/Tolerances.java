package org.tercet.internal.solver.interior;

/** What counts as converged, in scaled units, at the iterate that the progress describes. */
final class Tolerances {
  private static final double PRIMAL = 1e-9;
  private static final double DUAL = 1e-8;
  private static final double GAP = 1e-9;

  /** Beyond so many, each pair's share of the gap is tiny, and one digit less serves as well. */
  static final int MANY_PAIRS = 20_000;

  private final Progress progress;
  private final int pairs;
  private final double looseness;
  private final double constantCost;

  Tolerances(
      Progress progress, int pairs, double constantCost, InteriorPointSolver.Precision precision) {
    looseness =
        switch (precision) {
          case FULL -> pairs > MANY_PAIRS ? 10 : 1;
          case BOUND -> pairs > MANY_PAIRS ? 100 : 1;
          case NEAR -> 1e3;
          case ROUGH -> 1e5;
        };
    this.progress = progress;
    this.pairs = pairs;
    this.constantCost = constantCost;
  }

  /** The worst of the three conditions of optimality, as a multiple of its tolerance. */
  double error() {
    double residuals = Math.max(progress.primal / primal(), progress.dual / dual());
    return Math.max(residuals, progress.uncertainty() / gap());
  }

  double primal() {
    return looseness * PRIMAL * (1 + 1e-3 * progress.largestValue);
  }

  private double dual() {
    return looseness * DUAL * (1 + 1e-4 * progress.largestMultiplier);
  }

  private double gap() {
    return looseness * GAP * Math.max(objectiveSize(), 0.01 * pairs);
  }

  /**
   * A tighter gap, worth a few more iterations but not required. Without it, large penalties would
   * leave the values imprecise, and a very small objective would get few correct digits.
   */
  double wantedGap() {
    return Math.min(
        gap(), looseness * Math.max(1e-14 * pairs, 1e-8 * Math.min(objectiveSize(), pairs)));
  }

  private double objectiveSize() {
    return Math.min(Math.abs(progress.objective), Math.abs(progress.objective + constantCost));
  }

  /** The error that a Newton step may leave in stationarity without slowing the iteration. */
  double dualAllowance() {
    double leeway = pairs > MANY_PAIRS ? Math.min(1e-4, 0.01 * progress.gap / pairs) : leeway();
    return Math.max(0.3 * dual(), Math.max(leeway, 0.01 * progress.dual));
  }

  /** The same for the rows, where a large multiplier turns a small error into a large gap. */
  double primalAllowance() {
    // The rows that a large problem solves iteratively have no large multipliers.
    if (pairs > MANY_PAIRS) {
      double product = Math.min(0.01, progress.gap / pairs);
      return 0.3 * Math.max(primal(), Math.max(product, progress.primal));
    }
    double atTheEnd = Math.min(0.3 * primal(), 0.1 * gap() / progress.largestMultiplier);
    double forNow = Math.max(leeway() / (1 + progress.largestMultiplier), 0.01 * progress.primal);
    return Math.max(atTheEnd, forNow);
  }

  private double leeway() {
    return Math.min(1e-6, 0.01 * progress.gap / pairs);
  }
}
