package org.tercet.internal.solver.interior;

import java.util.Arrays;
import java.util.BitSet;
import org.tercet.internal.solver.interior.ldl.SymmetricMatrix;

/**
 * The finite sides of the bounds on variables and rows. Each has a slack s and a dual z, both kept
 * positive, and {@code sign * (level - bound) = s} holds once the iteration is feasible.
 */
final class Sides {
  private static final double ROUNDING = 1e-13;

  final int count;
  final int[] node;
  final double[] sign;
  final double[] bound;
  final double[] slack;
  final double[] dual;
  private final double[] residual;
  private final double[] inverseSlack;
  final double[] target;
  private final double[] slackStep;
  private final double[] dualStep;

  Sides(Program program) {
    BitSet kept = new BitSet();
    for (int k = 0; k < program.boundedCount(); k++) {
      kept.set(2 * k, !program.isEquality(k) && !Double.isInfinite(program.lower()[k]));
      kept.set(2 * k + 1, !program.isEquality(k) && !Double.isInfinite(program.upper()[k]));
    }
    for (int cone = 0; cone < program.coneCount(); cone++) {
      dropImplied(program, program.coneStart()[cone], program.coneStart()[cone + 1], kept);
    }
    count = kept.cardinality();
    node = new int[count];
    sign = new double[count];
    bound = new double[count];
    for (int k = 0, side = kept.nextSetBit(0); k < count; k++, side = kept.nextSetBit(side + 1)) {
      node[k] = side / 2;
      sign[k] = side % 2 == 0 ? 1 : -1;
      bound[k] = side % 2 == 0 ? program.lower()[side / 2] : program.upper()[side / 2];
    }
    slack = new double[count];
    dual = new double[count];
    residual = new double[count];
    inverseSlack = new double[count];
    target = new double[count];
    slackStep = new double[count];
    dualStep = new double[count];
  }

  /**
   * Drops the bounds that a circle of fixed radius implies for the variables that are its legs.
   * Where such a bound touches the circle, the two share a dual, which slows the iteration.
   */
  private static void dropImplied(Program program, int head, int end, BitSet kept) {
    SymmetricMatrix matrix = program.matrix();
    if (matrix.entriesIn(head) > 0) {
      return;
    }
    for (int leg = head + 1; leg < end; leg++) {
      if (program.offset()[leg] == 0 && matrix.entriesIn(leg) == 1) {
        int entry = matrix.start()[leg];
        while (matrix.value()[entry] == 0) {
          entry++;
        }
        int variable = matrix.column()[entry];
        double reach = (1 - ROUNDING) * program.offset()[head] / Math.abs(matrix.value()[entry]);
        if (program.lower()[variable] <= -reach) {
          kept.clear(2 * variable);
        }
        if (program.upper()[variable] >= reach) {
          kept.clear(2 * variable + 1);
        }
      }
    }
  }

  /** Overwrites each node's entry with the signed sum of its duals. */
  void sumDuals(double[] force) {
    Arrays.fill(force, 0);
    for (int k = 0; k < count; k++) {
      force[node[k]] += sign[k] * dual[k];
    }
  }

  /** Finds the residuals at these levels of the variables and rows. */
  void measure(double[] level, Progress progress) {
    double worst = 0;
    double gap = 0;
    double priced = 0;
    for (int k = 0; k < count; k++) {
      residual[k] = sign[k] * (level[node[k]] - bound[k]) - slack[k];
      // A residual that is small relative to its slack does not violate the bound.
      double excess = Math.abs(residual[k]) - 1e-9 * slack[k];
      if (excess > worst) {
        worst = excess;
      }
      gap += slack[k] * dual[k];
      priced += residual[k] * dual[k];
    }
    progress.add(worst, gap, priced);
  }

  /** Overwrites each node's entry with its barrier term, the sum of z / s. */
  void writeDiagonal(double[] barrier) {
    Arrays.fill(barrier, 0);
    for (int k = 0; k < count; k++) {
      inverseSlack[k] = 1 / slack[k];
      barrier[node[k]] += dual[k] * inverseSlack[k];
    }
  }

  /** Sets the target of every product s z to zero. */
  void aimAtZero() {
    for (int k = 0; k < count; k++) {
      target[k] = -slack[k] * dual[k];
    }
  }

  /** Targets every product at {@code centre}, with the last step's second-order correction. */
  void aimAt(double centre, double weight) {
    for (int k = 0; k < count; k++) {
      target[k] = centre - slack[k] * dual[k] - weight * slackStep[k] * dualStep[k];
    }
  }

  /** Gondzio's correction: retargets the products that such a step leaves far from the centre. */
  void recentre(double centre, double primal, double duals) {
    for (int k = 0; k < count; k++) {
      double product = (slack[k] + primal * slackStep[k]) * (dual[k] + duals * dualStep[k]);
      target[k] += towards(centre, product);
    }
  }

  /** The change that brings a product near the centre, capped for a very large product. */
  static double towards(double centre, double product) {
    double low = centre / 5;
    double high = centre * 5;
    if (product < low) {
      return low - product;
    }
    return product > 2 * high ? -high : product > high ? high - product : 0;
  }

  /** Overwrites each node's entry with the change in its summed duals at a constant level. */
  void pull(double[] pull) {
    Arrays.fill(pull, 0);
    for (int k = 0; k < count; k++) {
      pull[node[k]] += sign[k] * (target[k] - dual[k] * residual[k]) * inverseSlack[k];
    }
  }

  /** Derives the steps in s and z from those in the levels. */
  void follow(double[] levelStep, StepLength stepLength) {
    double primal = 0;
    double duals = 0;
    for (int k = 0; k < count; k++) {
      double ds = sign[k] * levelStep[node[k]] + residual[k];
      double dz = (target[k] - dual[k] * ds) * inverseSlack[k];
      slackStep[k] = ds;
      dualStep[k] = dz;
      if (-ds > primal * slack[k]) {
        primal = -ds / slack[k];
      }
      if (-dz > duals * dual[k]) {
        duals = -dz / dual[k];
      }
    }
    stepLength.limit(primal, duals);
  }

  double gapAfter(double primal, double duals) {
    double gap = 0;
    for (int k = 0; k < count; k++) {
      gap += (slack[k] + primal * slackStep[k]) * (dual[k] + duals * dualStep[k]);
    }
    return gap;
  }

  void advance(double primal, double duals) {
    for (int k = 0; k < count; k++) {
      slack[k] += primal * slackStep[k];
      dual[k] += duals * dualStep[k];
    }
  }
}
