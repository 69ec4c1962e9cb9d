package org.tercet.internal.solver.mip;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.tercet.internal.solver.model.Cone;
import org.tercet.internal.solver.model.Exclusive;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.LinearRow;
import org.tercet.internal.solver.model.Problem;

/**
 * Variables connected by rows, cones or pairs other than the coupling ones, such as one device's.
 *
 * @param stepped whether the rest of the problem depends only on its integers, one per stage
 */
record Subsystem(
    BitSet variables, BitSet rows, BitSet cones, List<Exclusive> pairs, boolean stepped) {
  static boolean isWhole(double value) {
    return Math.abs(value - Math.rint(value)) <= 1e-6;
  }

  int[] integers(Problem problem) {
    return variables.stream().filter(problem::isInteger).toArray();
  }

  boolean overlaps(Problem problem, double[] x) {
    return pairs.stream().anyMatch(pair -> pair.overlaps(problem, x));
  }

  /** Whether a pair of its overlaps, or is kept from it. */
  boolean isContested(Problem problem, double[] x, BitSet closed) {
    return overlaps(problem, x) || closed.intersects(variables);
  }

  boolean isSettled(Problem problem, double[] x) {
    return Arrays.stream(integers(problem)).allMatch(k -> isWhole(x[k])) && !overlaps(problem, x);
  }

  /** The index of each of its variables in {@link #alone}; negative for other variables. */
  IntUnaryOperator numbering() {
    int[] members = variables.stream().toArray();
    return variable -> Arrays.binarySearch(members, variable);
  }

  /** The subsystem as a problem of its own, without costs. */
  Problem alone(Problem problem) {
    Problem alone = new Problem();
    IntUnaryOperator name = numbering();
    for (int k : variables.stream().toArray()) {
      if (problem.isInteger(k)) {
        alone.addInteger(problem.stage(k), problem.lower(k), problem.upper(k));
      } else {
        alone.addVariable(problem.stage(k), problem.lower(k), problem.upper(k));
      }
    }
    for (int k : rows.stream().toArray()) {
      LinearRow row = problem.rows().get(k);
      alone.addRow(row.lower(), row.expression().renumbered(name), row.upper());
    }
    for (int k : cones.stream().toArray()) {
      Cone cone = problem.cones().get(k);
      alone.addCone(
          cone.bound().renumbered(name),
          cone.legs().stream().map(leg -> leg.renumbered(name)).toArray(Linear[]::new));
    }
    for (Exclusive pair : pairs) {
      alone.addExclusive(name.applyAsInt(pair.first()), name.applyAsInt(pair.second()));
    }
    return alone;
  }

  static Subsystem empty() {
    return new Subsystem(new BitSet(), new BitSet(), new BitSet(), new ArrayList<>(), false);
  }
}
