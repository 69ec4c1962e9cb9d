package org.tercet.internal.solver.interior.ldl;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.tercet.internal.arrays.Vectors;

/**
 * Solves {@code (L + E) x = b}, preconditioned by L. Only L's inverse is needed, because L times
 * each direction follows from the residuals. A solve starts from a multiple of the last answer,
 * since a corrector step lies near its predictor.
 */
final class ConjugateGradients {
  /** The interior point's own refinement takes over from a solve that needs more. */
  private static final int MOST_STEPS = 400;

  private final Consumer<double[]> applyInverse;
  private final BiConsumer<double[], double[]> addRest;
  private final double[] x;
  private final double[] residual;
  private final double[] preconditioned;
  private final double[] direction;
  private final double[] directionTimesL;
  private final double[] image;

  /** The matrix times {@link #x}. */
  private final double[] reached;

  /**
   * Prepares for systems of one size.
   *
   * @param applyInverse replaces a vector by L's inverse times it
   * @param addRest adds E times its first argument to its second
   */
  ConjugateGradients(
      int size, Consumer<double[]> applyInverse, BiConsumer<double[], double[]> addRest) {
    this.applyInverse = applyInverse;
    this.addRest = addRest;
    x = new double[size];
    residual = new double[size];
    preconditioned = new double[size];
    direction = new double[size];
    directionTimesL = new double[size];
    image = new double[size];
    reached = new double[size];
  }

  /** Call this when the matrix has changed. */
  void forget() {
    Arrays.fill(x, 0);
    Arrays.fill(reached, 0);
  }

  /** Replaces b by the solution. */
  void solve(double[] b, double absolute, double relative) {
    double tolerance = Math.max(absolute, relative * Vectors.largest(b));
    double along = Vectors.dot(x, b) / Vectors.dot(x, reached);
    along = Double.isFinite(along) ? along : 0;
    for (int k = 0; k < b.length; k++) {
      x[k] *= along;
      residual[k] = b[k] - along * reached[k];
    }
    double before = 0;

    for (int step = 0; step < MOST_STEPS && Vectors.largest(residual) > tolerance; step++) {

      System.arraycopy(residual, 0, preconditioned, 0, b.length);
      applyInverse.accept(preconditioned);
      double now = Vectors.dot(residual, preconditioned);
      double keep = step == 0 ? 0 : now / before;
      for (int k = 0; k < b.length; k++) {
        direction[k] = preconditioned[k] + keep * direction[k];
        directionTimesL[k] = residual[k] + keep * directionTimesL[k];
        image[k] = directionTimesL[k];
      }
      addRest.accept(direction, image);
      double length = now / Vectors.dot(direction, image);
      if (!Double.isFinite(length)) {
        Arrays.fill(direction, 0);
        Arrays.fill(directionTimesL, 0);
        break;
      }
      Vectors.add(length, direction, x);
      Vectors.add(-length, image, residual);
      before = now;
    }

    for (int k = 0; k < b.length; k++) {
      reached[k] = b[k] - residual[k];
      b[k] = x[k];
    }
  }
}
