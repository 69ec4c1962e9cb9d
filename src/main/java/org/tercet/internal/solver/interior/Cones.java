package org.tercet.internal.solver.interior;

/**
 * The slacks s and duals z of the second-order cones, under Nesterov-Todd scaling: the matrix W for
 * which {@code W z = W^-1 s = lambda}. Arrays run over the cone rows, from zero.
 *
 * <p>Near the boundary W is so ill-conditioned that forming its square would lose its small
 * eigenvalue. So each cone works in its {@link Frames frame}, where W is diagonal, and its rows
 * then enter the Newton system like any other inequality. In a frame a vector is (a, b, rest), and
 * lies in the cone when {@code 2ab >= |rest|^2}.
 */
final class Cones {
  private static final double ROOT_HALF = Math.sqrt(0.5);

  final int count;
  final int[] start;
  final double[] slack;
  final double[] dual;

  /** The node of the first cone row. */
  final int first;

  private final double[] offset;
  private final Frames frames;
  private final double[] residual;
  private final double[] lambda;

  // The steps in s and z and their target sum, in the frame and scaled like lambda.
  private final double[] slackStep;
  private final double[] dualStep;
  final double[] target;
  private final double[] work;

  Cones(Program program) {
    count = program.coneCount();
    first = program.boundedCount();
    offset = program.offset();
    start = new int[count + 1];
    for (int cone = 0; cone <= count; cone++) {
      start[cone] = program.coneStart()[cone] - first;
    }
    int size = start[count];
    frames = new Frames(program.matrix(), first, start);
    slack = new double[size];
    dual = new double[size];
    residual = new double[size];
    lambda = new double[size];
    slackStep = new double[size];
    dualStep = new double[size];
    target = new double[size];
    work = new double[size];
  }

  /** Writes the multipliers, and turns the matrix's rows back from the frames. */
  void publish(double[] point) {
    for (int k = 0; k < dual.length; k++) {
      point[first + k] = -dual[k];
    }
    frames.restoreRows();
  }

  void measure(double[] level, Progress progress) {
    double worst = 0;
    double gap = 0;
    double priced = 0;
    for (int k = 0; k < slack.length; k++) {
      residual[k] = level[first + k] + offset[first + k] - slack[k];
      worst = Math.max(worst, Math.abs(residual[k]) - 1e-12 * Math.abs(slack[k]));
      gap += slack[k] * dual[k];
      priced += residual[k] * dual[k];
    }
    progress.add(worst, gap, priced);
  }

  /** Updates the frames, rotates the matrix's rows into them, and writes -W² on the diagonal. */
  void writeDiagonal(double[] diagonal) {
    for (int cone = 0; cone < count; cone++) {
      frames.align(cone, slack, dual, lambda);
      frames.enter(cone, residual);
    }
    for (int k = 0; k < slack.length; k++) {
      diagonal[first + k] = -frames.weight[k] * frames.weight[k];
    }
  }

  void aimAtZero() {
    for (int k = 0; k < target.length; k++) {
      target[k] = -lambda[k];
    }
  }

  /** Targets each product at {@code centre}, with the last step's second-order correction. */
  void aimAt(double centre, double weight) {
    aimAtZero();
    for (int cone = 0; cone < count; cone++) {
      int a = start[cone];
      multiply(slackStep, dualStep, -weight, a, start[cone + 1]);
      work[a] += ROOT_HALF * centre;
      work[a + 1] += ROOT_HALF * centre;
      raiseTarget(a, start[cone + 1]);
    }
  }

  /** As {@link Sides#recentre}, on each product's two eigenvalues. Overwrites the steps. */
  void recentre(double centre, double primal, double duals) {
    for (int k = 0; k < lambda.length; k++) {
      slackStep[k] = lambda[k] + primal * slackStep[k];
      dualStep[k] = lambda[k] + duals * dualStep[k];
    }
    for (int cone = 0; cone < count; cone++) {
      recentre(centre, start[cone], start[cone + 1]);
    }
  }

  private void recentre(double centre, int a, int end) {
    multiply(slackStep, dualStep, 1, a, end);
    double head = ROOT_HALF * (work[a] + work[a + 1]);
    double along = ROOT_HALF * (work[a] - work[a + 1]);
    double norm = Math.sqrt(Math.max(0, head * head - form(work, work, a, end)));
    double high = Sides.towards(centre, head + norm);
    double low = Sides.towards(centre, head - norm);
    if (high != 0 || low != 0) {
      double factor = norm > 0 ? (high - low) / (2 * norm) : 0;
      work[a] = ROOT_HALF * ((high + low) / 2 + factor * along);
      work[a + 1] = ROOT_HALF * ((high + low) / 2 - factor * along);
      for (int k = a + 2; k < end; k++) {
        work[k] *= factor;
      }
      raiseTarget(a, end);
    }
  }

  /** Puts a multiple of the Jordan product of u and v in {@link #work}. */
  private void multiply(double[] u, double[] v, double factor, int a, int end) {
    double scale = ROOT_HALF * factor;
    double rest = 0;
    for (int k = a + 2; k < end; k++) {
      rest += u[k] * v[k];
      work[k] = scale * ((u[a] + u[a + 1]) * v[k] + (v[a] + v[a + 1]) * u[k]);
    }
    work[a] = scale * (2 * u[a] * v[a] + rest);
    work[a + 1] = scale * (2 * u[a + 1] * v[a + 1] + rest);
  }

  /** Adds to the target the vector whose Jordan product with lambda is {@link #work}. */
  private void raiseTarget(int a, int end) {
    int b = a + 1;
    double head = form(lambda, work, a, end) / form(lambda, lambda, a, end);
    double inverse = 1 / (ROOT_HALF * (lambda[a] + lambda[b]));
    double along = ROOT_HALF * (work[a] - work[b] - head * (lambda[a] - lambda[b])) * inverse;
    target[a] += ROOT_HALF * (head + along);
    target[b] += ROOT_HALF * (head - along);
    for (int k = a + 2; k < end; k++) {
      target[k] += (work[k] - head * lambda[k]) * inverse;
    }
  }

  /** The bilinear form that is positive inside the cone and zero on its boundary. */
  private static double form(double[] u, double[] v, int a, int end) {
    double sum = u[a] * v[a + 1] + u[a + 1] * v[a];
    for (int k = a + 2; k < end; k++) {
      sum -= u[k] * v[k];
    }
    return sum;
  }

  void writeRhs(double[] rhs) {
    for (int k = 0; k < target.length; k++) {
      rhs[first + k] = frames.weight[k] * target[k] - residual[k];
    }
  }

  /** Derives the steps in s and z from those in the multipliers. */
  void follow(double[] step, StepLength stepLength) {
    for (int k = 0; k < target.length; k++) {
      dualStep[k] = -frames.weight[k] * step[first + k];
      slackStep[k] = target[k] - dualStep[k];
    }
    for (int cone = 0; cone < count; cone++) {
      int a = start[cone];
      int end = start[cone + 1];
      double inside = form(lambda, lambda, a, end);
      stepLength.limit(rate(slackStep, inside, a, end), rate(dualStep, inside, a, end));
    }
  }

  /** The inverse of the step from lambda to the boundary. */
  private double rate(double[] step, double inside, int a, int end) {
    double mixed = form(lambda, step, a, end);
    double discriminant = mixed * mixed - inside * form(step, step, a, end);
    return (Math.sqrt(Math.max(0, discriminant)) - mixed) / inside;
  }

  double gapAfter(double primal, double duals) {
    double gap = 0;
    for (int k = 0; k < lambda.length; k++) {
      gap += (lambda[k] + primal * slackStep[k]) * (lambda[k] + duals * dualStep[k]);
    }
    return gap;
  }

  /** Takes the step, and rewrites the multipliers' part of it outside the frames. */
  void advance(double primal, double duals, double[] step) {
    for (int k = 0; k < slack.length; k++) {
      slackStep[k] *= primal * frames.weight[k];
      dualStep[k] *= duals / frames.weight[k];
    }
    for (int cone = 0; cone < count; cone++) {
      frames.leave(cone, slackStep);
      frames.leave(cone, dualStep);
    }
    for (int k = 0; k < slack.length; k++) {
      slack[k] += slackStep[k];
      dual[k] += dualStep[k];
      step[first + k] = -dualStep[k] / duals;
    }
  }
}
