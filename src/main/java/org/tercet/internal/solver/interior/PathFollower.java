package org.tercet.internal.solver.interior;

import java.util.function.BooleanSupplier;
import org.tercet.internal.solver.model.SolverStatus;

/** Mehrotra's predictor-corrector iteration on a scaled program, and the rules that end it. */
final class PathFollower {
  private static final int MOST_ITERATIONS = 200;

  // Iterations without a new best error, after which the run ends with what it has.
  private static final int PATIENCE = 40;
  private static final int PATIENCE_WITH_ANSWER = 3;

  /** A fail-fast run ends unless each step, on average, shrinks the residuals by this factor. */
  private static final double FAIL_FAST_RATE = 0.6;

  /** A fail-fast run also ends if the gap grows by this factor. */
  private static final double FAIL_FAST_GROWTH = 10;

  /** When rounding ends progress, an iterate within this multiple of the tolerances will do. */
  private static final double ACCEPTABLE = 100;

  /** Values and an objective this large, in scaled units, are taken as unbounded. */
  private static final double DIVERGED = 1e10;

  /** A slack below this, and far below its dual, is reported as zero. */
  private static final double SNAP = 1e-9;

  private final Iterate iterate;
  private final Progress progress;
  private final Tolerances tolerances;
  private final double regularisation;
  private final InteriorPointSolver.Precision precision;
  private final int pairs;
  private final double[] best;
  private double bestError = Double.POSITIVE_INFINITY;
  private double bestGap;

  PathFollower(
      Iterate iterate,
      double constantCost,
      double regularisation,
      InteriorPointSolver.Precision precision) {
    this.iterate = iterate;
    this.precision = precision;
    this.regularisation = regularisation;
    progress = iterate.progress;
    pairs = Math.max(1, iterate.pairCount());
    tolerances = new Tolerances(progress, pairs, constantCost, precision);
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

  /**
   * UNBOUNDED means only that the values diverged; the program may be infeasible too.
   *
   * @param failFast whether to fail as soon as progress is slow, so that another start can be tried
   */
  SolverStatus run(BooleanSupplier stop, boolean failFast) {
    Infeasibility infeasibility = new Infeasibility(iterate.program);
    double lastPrimal = Double.POSITIVE_INFINITY;
    double record = Double.POSITIVE_INFINITY;
    double remaining = 1;
    // Above one, to forgive a short step; several where starting again would be dear.
    double expected = iterate.isLarge() ? 30 : 1.4;
    double firstGap = 0;
    int idle = 0;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      iterate.measure();
      double error = tolerances.error();

      firstGap = iteration == 0 ? progress.gap : firstGap;
      if (Double.isNaN(error + progress.objective)) {
        break;
      }
      if (error <= Math.max(1, Math.min(bestError, ACCEPTABLE))) {
        keep(error);
      }
      if (isDone(error)) {
        return SolverStatus.OPTIMAL;
      }
      // Short steps are usual in a large program, and looking for a proof is dear there.
      double stalled = iterate.isLarge() ? 0.9 : 0.5;
      boolean stuck = progress.primal > Math.max(tolerances.primal(), stalled * lastPrimal);
      if (stuck
          && (infeasibility.isProvenBy(iterate.step) || infeasibility.isProvenBy(iterate.point))) {
        return SolverStatus.INFEASIBLE;
      }
      if (progress.objective < -DIVERGED
          && progress.largestValue > DIVERGED + 1e3 * iterate.program.largestBound()) {
        return SolverStatus.UNBOUNDED;
      }
      lastPrimal = progress.primal;
      idle = error < 0.8 * record ? 0 : idle + 1;
      record = idle == 0 ? error : record;
      boolean slow =
          remaining > expected
              || (!iterate.isLarge() && progress.gap > FAIL_FAST_GROWTH * firstGap);
      if ((failFast && slow)
          || idle > (bestError <= ACCEPTABLE ? PATIENCE_WITH_ANSWER : PATIENCE)) {
        break;
      }
      if (stop.getAsBoolean()) {
        return SolverStatus.STOPPED;
      }
      remaining *= 1 - step();
      expected *= FAIL_FAST_RATE;
    }
    return bestError <= ACCEPTABLE ? SolverStatus.OPTIMAL : SolverStatus.FAILED;
  }

  private boolean isDone(double error) {
    if (precision != InteriorPointSolver.Precision.FULL) {
      return error <= ACCEPTABLE;
    }
    // What a large program's rows still lack once its gap is closed is rounding error.
    return progress.gap <= tolerances.wantedGap()
        && (error <= 1 || (iterate.isLarge() && bestError <= ACCEPTABLE / 10));
  }

  private void keep(double error) {
    bestError = error;
    bestGap = progress.uncertainty();
    System.arraycopy(iterate.point, 0, best, 0, best.length);
    Sides sides = iterate.sides;
    for (int k = 0; k < sides.count && sides.node[k] < iterate.program.variableCount(); k++) {
      if (sides.slack[k] < SNAP && sides.slack[k] < 1e-3 * sides.dual[k]) {
        best[sides.node[k]] = sides.bound[k];
      }
    }
  }

  /** Takes one step, and returns its length. */
  private double step() {
    StepLength stepLength = iterate.stepLength;
    iterate.factor(regularisation, tolerances.primalAllowance());
    iterate.predict();
    double predicted = stepLength.shorter(1);
    double left = iterate.gapAfter(stepLength.primal(1), stepLength.dual(1));
    double ratio = left < progress.gap ? left / progress.gap : 1;
    double centre =
        Math.max(ratio * ratio * ratio * progress.gap, 0.01 * tolerances.wantedGap()) / pairs;
    // Damp the second-order term when the predictor step is short: it assumes a full step.
    iterate.correct(centre, Math.min(1, 10 * predicted));
    // With a trunk a solve costs as much as a factorisation, so only a short step is worth one.
    boolean dear = iterate.isLarge() && !iterate.program.trunk().isEmpty();
    if (stepLength.shorter(1) < (dear ? 0.5 : 0.95)
        && iterate.recentre(centre)
        && stepLength.shorter(1) < 0.6
        && !dear) {
      iterate.recentre(centre);
    }
    iterate.refine(tolerances.dualAllowance(), tolerances.primalAllowance());
    double fraction = Math.max(0.99, Math.min(0.9999, 1 - ratio));
    iterate.advance(stepLength.primal(fraction), stepLength.dual(fraction));
    return stepLength.shorter(fraction);
  }
}
