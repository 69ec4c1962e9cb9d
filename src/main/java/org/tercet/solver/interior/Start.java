package org.tercet.solver.interior;

import java.util.Arrays;

/** Chooses the first iterate. */
final class Start {
  private Start() {}

  /** Starts in the middle of the bounds, with every product of slack and dual the same. */
  static void cold(Iterate iterate) {
    Program program = iterate.program;
    double product = 10;
    for (double cost : program.cost()) {
      product = Math.max(product, 0.1 * Math.abs(cost));
    }
    double[] point = iterate.point;
    Arrays.fill(point, 0);
    iterate.cones.publish(point);
    Arrays.fill(point, 0);
    for (int node = 0; node < program.variableCount(); node++) {
      double lower = program.lower()[node];
      double upper = program.upper()[node];
      double margin = Math.min(1, (upper - lower) / 2);
      double cost = program.cost()[node];
      // A steep penalty starts where its own bound already balances it.
      double near =
          Double.isInfinite(upper - lower) ? Math.min(margin, product / Math.abs(cost)) : margin;
      point[node] =
          Math.max(
              lower + (cost > 0 ? near : margin), Math.min(upper - (cost < 0 ? near : margin), 0));
    }
    double[] level = iterate.level;
    program.matrix().multiply(point, level);
    Sides sides = iterate.sides;
    for (int k = 0; k < sides.count; k++) {
      int node = sides.node[k];
      sides.slack[k] =
          node < program.variableCount()
              ? Math.max(sides.sign[k] * (point[node] - sides.bound[k]), 1e-12)
              : Math.max(Math.abs(level[node] - sides.bound[k]), 1);
      sides.dual[k] = product / sides.slack[k];
    }
    Cones cones = iterate.cones;
    for (int k = 0; k < cones.slack.length; k++) {
      cones.slack[k] = level[cones.first + k] + program.offset()[cones.first + k];
    }
    for (int cone = 0; cone < cones.count; cone++) {
      int head = cones.start[cone];
      int end = cones.start[cone + 1];
      double norm = Frames.legNorm(cones.slack, head, end);
      double bound = Math.max(cones.slack[head], norm + Math.max(0.5, 0.1 * norm));
      cones.slack[head] = bound;
      for (int k = head; k < end; k++) {
        cones.dual[k] =
            (k == head ? product : -product) * cones.slack[k] / ((bound - norm) * (bound + norm));
      }
    }
  }
}
