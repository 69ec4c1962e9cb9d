package org.tercet.internal.solver.interior;

import org.tercet.internal.solver.model.Interval;

/**
 * Starts near the optimum of a similar program. That point lies on the boundary, where an interior
 * point cannot move, so each slack and dual are shifted to a common product, keeping s - z.
 */
final class InteriorWarmStart {
  /** An earlier optimum whose residuals here exceed this is no better than a cold start. */
  private static final double FAR = 0.3;

  private static final double LEAST_PRODUCT = 1e-9;

  /** Large residuals in a large program are confined to a few parts, so the rest stays near. */
  private static final double MOST_PRODUCT = 0.1;

  /** The least s z, per unit of the largest multiplier, that lets an active penalty move. */
  private static final double PENALTY_ROOM = 1e-3;

  /**
   * The first dual of a new row that the earlier point breaks, per unit of its violation. Such a
   * row will bind, and in a large problem a dual that starts near zero stalls every step.
   */
  private static final double BROKEN_ROW_DUAL = 100;

  /** A violation below this is the earlier solve's own error. */
  private static final double BROKEN = 1e-4;

  private InteriorWarmStart() {}

  /** Returns false if the earlier point is of no use. A nearer point gets a smaller product s z. */
  static boolean place(Iterate iterate, double[] earlier) {
    place(iterate, earlier, LEAST_PRODUCT);
    iterate.measure();
    double distance = Math.max(iterate.progress.primal, iterate.progress.dual);
    double room = PENALTY_ROOM * iterate.progress.largestMultiplier;
    if (distance < FAR || iterate.isLarge()) {
      place(iterate, earlier, Interval.clamp(distance * distance / 3, LEAST_PRODUCT, MOST_PRODUCT));
      return true;
    }
    // Even a distant point shows which penalties are active, which a cold start finds slowly.
    if (room > 5 * ColdStart.DEFAULT_PRODUCT) {
      place(iterate, earlier, room);
      return true;
    }
    return false;
  }

  private static void place(Iterate iterate, double[] earlier, double product) {
    Program program = iterate.program;
    iterate.moveTo(earlier);
    double[] level = iterate.level;
    Sides sides = iterate.sides;
    boolean large = iterate.isLarge();
    for (int k = 0; k < sides.count; k++) {
      int node = sides.node[k];
      boolean variable = node < program.variableCount();
      double value = variable ? earlier[node] : level[node];
      double dual =
          variable
              ? program.cost()[node] + program.curvature()[node] * value + level[node]
              : -earlier[node];
      double slack = sides.sign[k] * (value - sides.bound[k]);
      sides.slack[k] = lifted(Math.abs(slack) - Math.max(0, sides.sign[k] * dual), product);
      boolean newlyBroken = large && !variable && dual == 0 && slack < -BROKEN;
      sides.dual[k] =
          Math.max(product, newlyBroken ? -slack * BROKEN_ROW_DUAL : 0) / sides.slack[k];
    }
    Cones cones = iterate.cones;
    for (int k = 0; k < cones.slack.length; k++) {
      int node = cones.first + k;
      cones.slack[k] = level[node] + program.offset()[node] + earlier[node];
    }
    for (int cone = 0; cone < cones.count; cone++) {
      lift(cones, cones.start[cone], cones.start[cone + 1], product);
    }
  }

  /** Solves {@code s - product / s = difference} for positive s. */
  private static double lifted(double difference, double product) {
    double root = Math.sqrt(difference * difference + 4 * product);
    return difference > 0 ? (root + difference) / 2 : 2 * product / (root - difference);
  }

  /** Does the same to the two eigenvalues of a cone whose slack holds the difference. */
  private static void lift(Cones cones, int head, int end, double product) {
    double norm = Frames.legNorm(cones.slack, head, end);
    double high = lifted(cones.slack[head] + norm, product);
    double low = lifted(cones.slack[head] - norm, product);
    cones.slack[head] = (high + low) / 2;
    cones.dual[head] = (product / high + product / low) / 2;
    for (int k = head + 1; k < end; k++) {
      double direction = norm > 0 ? cones.slack[k] / norm : 0;
      cones.slack[k] = direction * (high - low) / 2;
      cones.dual[k] = direction * (product / high - product / low) / 2;
    }
  }
}
