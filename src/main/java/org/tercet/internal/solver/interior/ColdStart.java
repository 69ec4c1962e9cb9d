package org.tercet.internal.solver.interior;

/** Starts in the middle of the bounds, with all complementarity products s z equal. */
final class ColdStart {
  /** The starting product s z for a program whose penalty variables are zero at the optimum. */
  static final double DEFAULT_PRODUCT = 1;

  private ColdStart() {}

  /** A starting product at which the duals, which grow slowly, already match any penalty. */
  static double cautious(Program program) {
    double product = 10;
    for (double cost : program.cost()) {
      product = Math.max(product, 0.1 * Math.abs(cost));
    }
    return product;
  }

  static void place(Iterate iterate, double product) {
    Program program = iterate.program;
    double[] point = new double[program.size()];
    for (int node = 0; node < program.variableCount(); node++) {
      point[node] =
          value(program.lower()[node], program.upper()[node], program.cost()[node], product);
    }
    iterate.moveTo(point);
    Sides sides = iterate.sides;
    for (int k = 0; k < sides.count; k++) {
      int node = sides.node[k];
      sides.slack[k] =
          node < program.variableCount()
              ? Math.max(sides.sign[k] * (point[node] - sides.bound[k]), 1e-12)
              : Math.max(Math.abs(iterate.level[node] - sides.bound[k]), 1);
      sides.dual[k] = product / sides.slack[k];
    }
    Cones cones = iterate.cones;
    for (int k = 0; k < cones.slack.length; k++) {
      cones.slack[k] = iterate.level[cones.first + k] + program.offset()[cones.first + k];
    }
    for (int cone = 0; cone < cones.count; cone++) {
      centre(cones, cones.start[cone], cones.start[cone + 1], product);
    }
  }

  private static double value(double lower, double upper, double cost, double product) {
    double margin = Math.min(1, (upper - lower) / 2);
    // Start a variable with a steep cost so near its bound that the bound's dual balances the cost.
    double near = Double.isInfinite(upper - lower) ? Math.min(1, product / Math.abs(cost)) : margin;
    return Math.max(
        lower + (cost > 0 ? near : margin), Math.min(upper - (cost < 0 ? near : margin), 0));
  }

  /** Raises a cone's slack well inside it, and makes the dual a multiple of its inverse. */
  private static void centre(Cones cones, int head, int end, double product) {
    double norm = Frames.legNorm(cones.slack, head, end);
    double bound = Math.max(cones.slack[head], norm + Math.max(0.5, 0.1 * norm));
    double factor = product / ((bound - norm) * (bound + norm));
    cones.slack[head] = bound;
    for (int k = head; k < end; k++) {
      cones.dual[k] = (k == head ? factor : -factor) * cones.slack[k];
    }
  }
}
