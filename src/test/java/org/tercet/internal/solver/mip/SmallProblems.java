package org.tercet.internal.solver.mip;

import java.util.Random;
import org.tercet.internal.solver.highs.HighsSolver;
import org.tercet.internal.solver.model.Exclusive;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.Problem;

/** Random schedules that are small enough to enumerate, and their enumeration. */
final class SmallProblems {
  private SmallProblems() {}

  /** A store with a circle, a unit with a minimum output and a stepper with two moves. */
  static Problem schedule(long seed) {
    Random random = new Random(seed);
    Problem problem = new Problem();
    int stages = 2;
    int[][] controls = new int[stages][];
    Linear level = Linear.constant(0.5);
    Linear position = Linear.constant(1);
    Linear moves = Linear.ZERO;
    for (int stage = 0; stage < stages; stage++) {
      int in = problem.addVariable(stage, 0, 1);
      int out = problem.addVariable(stage, 0, 1);
      int side = problem.addVariable(stage, -1, 1);
      problem.addExclusive(in, out);
      problem.addCone(Linear.constant(1), Linear.of(out).minus(Linear.of(in)), Linear.of(side));
      level = level.plus(Linear.of(in, 0.7)).minus(Linear.of(out, 1.4));
      problem.addRow(0, level, 0.8);

      int output = problem.addVariable(stage, 0, 2);
      int on = problem.addInteger(stage, 0, 1);
      problem.addAtMost(Linear.of(output).minus(Linear.of(on, 2)), 0);
      problem.addAtLeast(Linear.of(output).minus(Linear.of(on, 0.8)), 0);
      problem.addCost(Linear.of(on, random.nextDouble()));
      problem.addSquareCost(output, random.nextDouble());

      int step = problem.addInteger(stage, 0, 2);
      int move = problem.addVariable(stage, 0, 2);
      problem.addAtLeast(Linear.of(move).minus(Linear.of(step)).plus(position), 0);
      problem.addAtLeast(Linear.of(move).plus(Linear.of(step)).minus(position), 0);
      position = Linear.of(step);
      moves = moves.plus(Linear.of(move));
      controls[stage] = new int[] {in, out, side, output, step};
    }
    problem.addAtMost(moves, 2);
    if (random.nextInt(4) > 0) {
      problem.beginCoupling();
    }
    for (int[] stage : controls) {
      couple(problem, stage, random);
    }
    return problem;
  }

  private static void couple(Problem problem, int[] variables, Random random) {
    int size = variables.length;
    double[] hessian = new double[size * size];
    for (int rank = random.nextInt(4); rank > 0; rank--) {
      double[] factor = random.doubles(size, -1, 1).toArray();
      for (int k = 0; k < hessian.length; k++) {
        hessian[k] += 3 * factor[k / size] * factor[k % size];
      }
    }
    problem.addCurvature(variables, hessian, random.doubles(size).toArray());
    problem.addCost(Linear.of(variables, random.doubles(size, -2, 1).toArray(), 20));
    problem.addAtMost(
        Linear.of(variables, random.doubles(size, -1, 1).toArray(), 0), random.nextDouble());
  }

  /** The optimum over every integer value and every side of every pair; infinite if none. */
  static double enumerate(Problem problem) {
    return enumerate(problem, Bounds.of(problem), 0);
  }

  private static double enumerate(Problem problem, Bounds bounds, int depth) {
    int[] integers = problem.integers();
    if (depth == integers.length + problem.exclusives().size()) {
      return new HighsSolver()
          .solve(problem, bounds.lower(), bounds.upper(), null, () -> false)
          .objective();
    }
    double best = Double.POSITIVE_INFINITY;
    boolean integer = depth < integers.length;
    int last = integer ? (int) problem.upper(integers[depth]) : 1;
    for (int value = integer ? (int) problem.lower(integers[depth]) : 0; value <= last; value++) {
      Bounds branch = bounds.copy();
      if (integer) {
        branch.fix(integers[depth], value);
      } else {
        Exclusive pair = problem.exclusives().get(depth - integers.length);
        branch.fix(value == 0 ? pair.first() : pair.second(), 0);
      }
      best = Math.min(best, enumerate(problem, branch, depth + 1));
    }
    return best;
  }
}
