package org.tercet.solver.interior;

import java.util.function.BooleanSupplier;
import org.tercet.solver.Status;

/** Mehrotra's predictor-corrector iteration on a scaled program, and the rules that end it. */
final class PathFollower {
  private static final int MOST_ITERATIONS = 200;
  private static final double PRIMAL_TOLERANCE = 1e-9;
  private static final double DUAL_TOLERANCE = 1e-8;
  private static final double GAP_TOLERANCE = 1e-9;

  /** When rounding ends progress, an iterate within this multiple of the tolerances will do. */
  private static final double ACCEPTABLE = 100;

  /** A slack below this, and far below its dual, is reported as zero. */
  private static final double SNAP = 1e-9;

  private final Iterate iterate;
  private final Progress progress;
  private final double constantCost;
  private final double regularisation;
  private final int pairs;
  private final double[] best;
  private double bestError = Double.POSITIVE_INFINITY;
  private double bestGap;

  PathFollower(Iterate iterate, double constantCost, double regularisation) {
    this.iterate = iterate;
    this.constantCost = constantCost;
    this.regularisation = regularisation;
    progress = iterate.progress;
    pairs = Math.max(1, iterate.pairCount());
    best = new double[iterate.point.length];
  }

  /** The optimal values and multipliers. */
  double[] point() {
    return best;
  }

  /** How far the optimum may lie below the objective at {@link #point}. */
  double gap() {
    return bestGap;
  }

  /** UNBOUNDED means only that the values ran away; the program may be infeasible too. */
  Status run(BooleanSupplier stop, int patience) {
    Infeasibility infeasibility = new Infeasibility(iterate.program);
    double lastPrimal = Double.POSITIVE_INFINITY;
    double record = Double.POSITIVE_INFINITY;
    int idle = 0;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      iterate.measure();
      double error = error();
      if (Double.isNaN(error + progress.objective)) {
        break;
      }
      if (error <= Math.max(1, Math.min(bestError, ACCEPTABLE))) {
        keep(error);
      }
      if (error <= 1 && progress.gap <= wantedGap()) {
        return Status.OPTIMAL;
      }
      boolean stuck = progress.primal > Math.max(PRIMAL_TOLERANCE, 0.5 * lastPrimal);
      if (stuck
          && (infeasibility.isProvenBy(iterate.step) || infeasibility.isProvenBy(iterate.point))) {
        return Status.INFEASIBLE;
      }
      if (progress.largestValue > 1e10 && progress.objective < -1e8) {
        return Status.UNBOUNDED;
      }
      lastPrimal = progress.primal;
      idle = error < 0.8 * record ? 0 : idle + 1;
      record = idle == 0 ? error : record;
      if (idle > (bestError <= ACCEPTABLE ? 3 : patience)) {
        break;
      }
      if (stop.getAsBoolean()) {
        return Status.STOPPED;
      }
      step();
    }
    return bestError <= ACCEPTABLE ? Status.OPTIMAL : Status.FAILED;
  }

  /** The worst of the three conditions of optimality, as a multiple of its tolerance. */
  private double error() {
    double gap = (progress.gap + Math.abs(progress.priced)) / gapTolerance();
    return Math.max(
        gap, Math.max(progress.primal / primalTolerance(), progress.dual / dualTolerance()));
  }

  private double primalTolerance() {
    return PRIMAL_TOLERANCE * (1 + 1e-3 * progress.largestValue);
  }

  private double dualTolerance() {
    return DUAL_TOLERANCE * (1 + 1e-4 * progress.largestMultiplier);
  }

  private double gapTolerance() {
    return GAP_TOLERANCE * Math.max(objectiveSize(), 0.01 * pairs);
  }

  /**
   * Worth a few more iterations, though not required. An objective swollen by penalties would leave
   * values unclean, and one far below the typical cost would get few digits.
   */
  private double wantedGap() {
    return Math.max(1e-14 * pairs, 1e-8 * Math.min(objectiveSize(), pairs));
  }

  private double objectiveSize() {
    return Math.min(Math.abs(progress.objective), Math.abs(progress.objective + constantCost));
  }

  private void keep(double error) {
    bestError = error;
    bestGap = progress.gap + Math.abs(progress.priced);
    System.arraycopy(iterate.point, 0, best, 0, best.length);
    Sides sides = iterate.sides;
    for (int k = 0; k < sides.count && sides.node[k] < iterate.program.variableCount(); k++) {
      if (sides.slack[k] < SNAP && sides.slack[k] < 1e-3 * sides.dual[k]) {
        best[sides.node[k]] = sides.bound[k];
      }
    }
  }

  private void step() {
    Reach reach = iterate.reach;
    double mean = progress.gap / pairs;
    iterate.factor(regularisation);
    iterate.predict();
    double affine = Math.min(reach.primal(1), reach.dual(1));
    double ratio =
        mean > 0 ? Math.min(1, iterate.gapAfter(reach.primal(1), reach.dual(1)) / progress.gap) : 0;
    double centre =
        Math.max(
            ratio * ratio * ratio * mean, 0.01 * Math.min(wantedGap(), gapTolerance()) / pairs);
    double slack = Math.min(1e-6, 0.01 * mean);
    iterate.correct(centre, affine < 0.1 ? affine / 0.1 : 1);
    for (int k = 0; k < 1 && Math.min(reach.primal(1), reach.dual(1)) < 0.9; k++) {
      if (!iterate.recentre(Math.max(centre, 0 * mean))) {
        break;
      }
    }
    iterate.refine(
        Math.max(0.3 * dualTolerance(), Math.max(slack, 0.01 * progress.dual)),
        Math.max(
            Math.min(0.3 * primalTolerance(), 0.1 * gapTolerance() / progress.largestMultiplier),
            Math.max(slack / (1 + progress.largestMultiplier), 0.01 * progress.primal)));
    double fraction = Math.max(0.99, Math.min(0.9999, 1 - ratio));
    iterate.advance(reach.primal(fraction), reach.dual(fraction));
  }
}
