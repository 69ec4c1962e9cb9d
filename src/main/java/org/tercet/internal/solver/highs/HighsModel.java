package org.tercet.internal.solver.highs;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import org.tercet.internal.solver.model.Budget;
import org.tercet.internal.solver.model.ContinuousSolution;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.LinearModel;
import org.tercet.internal.solver.model.SolverStatus;

/** A linear model in HiGHS. Changes are buffered in Java and passed together before a solve. */
final class HighsModel implements LinearModel {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** Turned off: they cost more time than they save, and nested searches ignore the stop signal. */
  private static final List<String> SLOW_EXTRAS =
      List.of(
          "mip_heuristic_run_feasibility_jump",
          "mip_heuristic_run_rins",
          "mip_heuristic_run_rens",
          "mip_heuristic_run_root_reduced_cost",
          "mip_allow_restart",
          "mip_detect_symmetry");

  private final Instance highs = new Instance();
  private final Batch columns = new Batch();
  private final Batch rows = new Batch();
  private final Map<Integer, double[]> newBounds = new TreeMap<>();
  private final BitSet integers = new BitSet();
  private double constantCost;

  /** Set once HiGHS has rejected data, after which its model differs from the caller's. */
  private boolean broken;

  @Override
  public int addColumn(double cost, double lower, double upper) {
    return columns.add(cost, lower, upper, Linear.ZERO);
  }

  @Override
  public int addColumn(double cost, double lower, double upper, int row, double coefficient) {
    if (rows.isWaiting(row)) {
      sendChanges();
    }
    return columns.add(cost, lower, upper, Linear.of(row, coefficient));
  }

  @Override
  public int addRow(double lower, Linear expression, double upper) {
    double constant = expression.constant();
    return rows.add(0, lower - constant, upper - constant, expression);
  }

  @Override
  public void setBounds(int column, double lower, double upper) {
    if (columns.isWaiting(column)) {
      columns.setWaitingBounds(column, lower, upper);
    } else {
      broken |= Double.isNaN(lower) || Double.isNaN(upper);
      newBounds.put(column, new double[] {lower, upper});
    }
  }

  @Override
  public void setConstantCost(double cost) {
    constantCost = cost;
  }

  @Override
  public void makeInteger(int column) {
    integers.set(column);
  }

  @Override
  public ContinuousSolution solve(BooleanSupplier stop) {
    if (!integers.isEmpty()) {
      throw new IllegalStateException("a model with integers needs a search");
    }
    if (stop.getAsBoolean()) {
      return ContinuousSolution.none(SolverStatus.STOPPED);
    }
    if (columns.count() == 0) {
      // HiGHS looks at neither the rows nor the constant of a model without columns.
      addColumn(0, 0, 0);
    }
    sendChanges();
    SolverStatus status = simplex(stop, false);
    if (status == SolverStatus.FAILED && !broken) {
      // The usual causes are a stall and an ill-conditioned basis left by earlier solves.
      Instance.require(CApi.Highs_clearSolver(highs.pointer()), "to drop its basis");
      status = simplex(stop, true);
    }
    return status == SolverStatus.OPTIMAL
        ? answer(status, objective())
        : ContinuousSolution.none(status);
  }

  @Override
  public ContinuousSolution search(Budget budget, Map<Integer, Double> start) {
    if (integers.isEmpty()) {
      return solve(budget.stop());
    }
    highs.set("mip_rel_gap", budget.relativeGap());
    highs.set("mip_abs_gap", 1e-9);
    highs.limitSearch(budget.simplexIterations(rows.entryCount() + columns.entryCount()));
    SLOW_EXTRAS.forEach(option -> highs.set(option, false));
    highs.set("mip_pscost_minreliable", 0);
    highs.set("mip_max_nodes", Math.max(1, budget.nodes()));
    if (budget.stop().getAsBoolean()) {
      return ContinuousSolution.none(SolverStatus.STOPPED);
    }
    sendChanges();
    if (!start.isEmpty() && !broken) {
      Map<Integer, Double> sorted = new TreeMap<>(start);
      double[] values = sorted.values().stream().mapToDouble(value -> value).toArray();
      // A start that HiGHS refuses costs only time.
      CApi.Highs_setSparseSolution(highs.pointer(), values.length, ints(sorted.keySet()), values);
    }
    SolverStatus status = run(budget.stop());
    if (status != SolverStatus.OPTIMAL && status != SolverStatus.STOPPED) {
      return ContinuousSolution.none(status);
    }
    double bound = highs.info("mip_dual_bound", -INFINITY);
    if (budget.stop().getAsBoolean()) {
      // The interrupt may have come while HiGHS was completing the start, before it had a bound.
      bound = -INFINITY;
    }
    if (highs.hasFeasiblePoint()) {
      return answer(status == SolverStatus.OPTIMAL ? status : SolverStatus.FEASIBLE, bound);
    }
    double[] empty = new double[0];
    return new ContinuousSolution(
        SolverStatus.STOPPED, empty, INFINITY, bound, empty, new double[0][], empty);
  }

  /** A cautious run has HiGHS's usual tolerances and perturbation. */
  private SolverStatus simplex(BooleanSupplier stop, boolean cautious) {
    // Steepest-edge weights would be computed afresh each time the model has grown.
    highs.set("simplex_dual_edge_weight_strategy", CApi.DEVEX_WEIGHTS);
    // Perturbed costs reorder neighbouring tangents, whose slopes differ by less.
    highs.set("dual_simplex_cost_perturbation_multiplier", cautious ? 1.0 : 0.0);
    highs.set("primal_feasibility_tolerance", cautious ? 1e-7 : 1e-9);
    highs.set("dual_feasibility_tolerance", cautious ? 1e-7 : 1e-9);
    highs.set("simplex_iteration_limit", 10_000 + 20 * (rows.count() + columns.count()));
    return run(stop);
  }

  private SolverStatus run(BooleanSupplier stop) {
    if (broken) {
      return SolverStatus.FAILED;
    }
    return switch (highs.run(stop)) {
      case CApi.OPTIMAL -> SolverStatus.OPTIMAL;
      case CApi.INFEASIBLE -> SolverStatus.INFEASIBLE;
      case CApi.UNBOUNDED, CApi.UNBOUNDED_OR_INFEASIBLE -> SolverStatus.UNBOUNDED;
      case CApi.INTERRUPTED, CApi.NODE_LIMIT -> SolverStatus.STOPPED;
      default -> SolverStatus.FAILED;
    };
  }

  private double objective() {
    return highs.info("objective_function_value", Double.NaN);
  }

  private ContinuousSolution answer(SolverStatus status, double bound) {
    double[] values = new double[columns.count()];
    double[] reducedCosts = new double[columns.count()];
    double[] rowDuals = new double[rows.count()];
    Instance.require(
        CApi.Highs_getSolution(
            highs.pointer(), values, reducedCosts, new double[rows.count()], rowDuals),
        "to give its solution");
    return new ContinuousSolution(
        status, values, objective(), bound, rowDuals, new double[0][], reducedCosts);
  }

  private void sendChanges() {
    broken = broken || !columns.send(highs, false) || !rows.send(highs, true);
    if (broken) {
      return;
    }
    if (!newBounds.isEmpty()) {
      double[] lower = newBounds.values().stream().mapToDouble(bounds -> bounds[0]).toArray();
      double[] upper = newBounds.values().stream().mapToDouble(bounds -> bounds[1]).toArray();
      int[] changed = ints(newBounds.keySet());
      check(
          CApi.Highs_changeColsBoundsBySet(highs.pointer(), changed.length, changed, lower, upper));
      newBounds.clear();
    }
    if (!integers.isEmpty()) {
      int[] whole = integers.stream().toArray();
      int[] kinds = new int[whole.length];
      Arrays.fill(kinds, CApi.INTEGER_COLUMN);
      check(CApi.Highs_changeColsIntegralityBySet(highs.pointer(), whole.length, whole, kinds));
    }
    broken |= !Double.isFinite(constantCost);
    check(CApi.Highs_changeObjectiveOffset(highs.pointer(), constantCost));
  }

  private void check(int status) {
    broken |= status == CApi.ERROR;
  }

  private static int[] ints(Collection<Integer> boxed) {
    return boxed.stream().mapToInt(value -> value).toArray();
  }

  @Override
  public void close() {
    highs.close();
  }
}
