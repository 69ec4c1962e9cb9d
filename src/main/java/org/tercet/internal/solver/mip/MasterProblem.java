package org.tercet.internal.solver.mip;

import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.solver.cuts.OuterApproximation;
import org.tercet.internal.solver.model.Budget;
import org.tercet.internal.solver.model.ContinuousSolution;
import org.tercet.internal.solver.model.Exclusive;
import org.tercet.internal.solver.model.GeneralSolver;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.LinearModel;
import org.tercet.internal.solver.model.LinearRow;
import org.tercet.internal.solver.model.Problem;

/**
 * The mixed-integer linear relaxation of a problem: its outer approximation, its integers, and a
 * binary for each exclusive pair that has shown a need for one.
 */
public final class MasterProblem implements AutoCloseable {
  private static final double CONE_ERROR = 1e-6;

  private final Problem problem;
  private final LinearModel model;
  private final OuterApproximation outer;
  private final double costError;

  /** A pair's binary is 1 when its first variable may be positive. */
  private final Map<Exclusive, Integer> binaries = new LinkedHashMap<>();

  /**
   * @param costError how far the master's objective may stay under the true one where it is touched
   */
  MasterProblem(GeneralSolver solver, Problem problem, Bounds bounds, double costError) {
    this.problem = problem;
    this.costError = costError;
    model = solver.newModel();
    try {
      outer = new OuterApproximation(model, problem, bounds.lower(), bounds.upper());
      for (int variable : problem.integers()) {
        model.makeInteger(variable);
      }
    } catch (RuntimeException e) {
      model.close();
      throw e;
    }
  }

  /** Within the problem's own bounds. */
  public MasterProblem(GeneralSolver solver, Problem problem, double costError) {
    this(solver, problem, Bounds.of(problem), costError);
  }

  /** Adds a row that was added to the problem after this master was built. */
  public void add(LinearRow row) {
    model.addRow(row.lower(), row.expression(), row.upper());
  }

  /** Adds cuts for solutions near x that cost at most {@code costRise} more. */
  void surround(double[] x, double costRise) {
    outer.surround(x, costRise, costError);
    refine(x);
  }

  /** Makes the master exact at x, and says whether that changed it. */
  public boolean refine(double[] x) {
    boolean changed = outer.touch(x, costError, CONE_ERROR);
    for (Exclusive pair : problem.exclusives()) {
      if (pair.overlaps(problem, x)) {
        changed |= separate(pair);
      }
    }
    return changed;
  }

  /** Adds a binary for the pair. Returns false if it already has one. */
  boolean separate(Exclusive pair) {
    if (binaries.containsKey(pair)) {
      return false;
    }
    int binary = model.addColumn(0, 0, 1);
    model.makeInteger(binary);
    binaries.put(pair, binary);
    double first = problem.upper(pair.first());
    double second = problem.upper(pair.second());
    model.addRow(
        0, Linear.of(binary, first).minus(Linear.of(pair.first())), Double.POSITIVE_INFINITY);
    model.addRow(
        Double.NEGATIVE_INFINITY, Linear.of(binary, second).plus(Linear.of(pair.second())), second);
    return true;
  }

  /** The values begin with the problem's own. The start, if any, is integral and exclusive. */
  public ContinuousSolution search(Budget budget, double @Nullable [] start) {
    Map<Integer, Double> known = new HashMap<>();
    if (start != null) {
      for (int variable : problem.integers()) {
        known.put(variable, (double) Math.round(start[variable]));
      }
      binaries.forEach(
          (pair, binary) -> known.put(binary, pair.lesser(start) == pair.first() ? 0.0 : 1.0));
    }
    return model.search(budget, known);
  }

  /** The choices in the values that the last search gave. */
  public Choices choices(double[] values) {
    BitSet closed = new BitSet();
    binaries.forEach(
        (pair, binary) -> closed.set(values[binary] > 0.5 ? pair.second() : pair.first()));
    return Choices.nearest(problem, values).closing(closed);
  }

  @Override
  public void close() {
    model.close();
  }
}
