package org.tercet.internal.job.planning.operation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.tercet.internal.solver.highs.HighsSolver;
import org.tercet.internal.solver.mip.Choices;
import org.tercet.internal.solver.mip.MasterProblem;
import org.tercet.internal.solver.mip.MipSolution;
import org.tercet.internal.solver.mip.MixedIntegerSolver;
import org.tercet.internal.solver.model.Budget;
import org.tercet.internal.solver.model.Cone;
import org.tercet.internal.solver.model.ContinuousSolution;
import org.tercet.internal.solver.model.Gap;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.LinearRow;
import org.tercet.internal.solver.model.Problem;
import org.tercet.internal.solver.model.SolverStatus;

/**
 * A mixed-integer problem that holds some days, solved by outer approximation. The integer master
 * proposes and proves a bound. With its integers held, the days' networks then cut until they
 * agree.
 */
public final class CutSearch {
  private static final int MOST_PROPOSALS = 40;
  private static final int MOST_CUT_ROUNDS = 60;
  private static final int MOST_NODES = 50_000;

  public final Problem problem = new Problem();
  private final List<DayBlock> blocks = new ArrayList<>();
  private final HighsSolver highs = new HighsSolver();
  private final BooleanSupplier stop;

  /** The best values, if any, and a lower bound, which is infinite when none can exist. */
  public record CutSolution(Optional<double[]> values, double bound) {}

  /** A day's problem inside this one. */
  private final class DayBlock {
    final DayModel day;
    final int offset = problem.variableCount();
    int rowsCopied;

    DayBlock(DayModel day) {
      this.day = day;
    }

    Linear moved(Linear expression) {
      int[] terms = IntStream.range(0, expression.size()).toArray();
      return offset == 0
          ? expression
          : Linear.of(
              Arrays.stream(terms).map(k -> offset + expression.variable(k)).toArray(),
              Arrays.stream(terms).mapToDouble(expression::coefficient).toArray(),
              expression.constant());
    }

    void copyRows() {
      for (; rowsCopied < day.problem.rows().size(); rowsCopied++) {
        LinearRow row = day.problem.rows().get(rowsCopied);
        problem.addRow(row.lower(), moved(row.expression()), row.upper());
      }
    }
  }

  public CutSearch(BooleanSupplier stop) {
    this.stop = stop;
  }

  /** Adds a day with its costs times a weight, and returns the index of its first variable. */
  public int add(DayModel day, double weight) {
    DayBlock block = new DayBlock(day);
    blocks.add(block);
    Problem own = day.problem;
    double[] costs = new double[own.variableCount()];
    for (int v = 0; v < costs.length; v++) {
      int copy =
          own.isInteger(v)
              ? problem.addInteger(own.stage(v), own.lower(v), own.upper(v))
              : problem.addVariable(own.stage(v), own.lower(v), own.upper(v));
      problem.addSquareCost(copy, weight * own.squareCost(v));
      costs[v] = own.cost(v);
    }
    problem.addCost(
        block
            .moved(Linear.of(IntStream.range(0, costs.length).toArray(), costs, own.constantCost()))
            .times(weight));
    block.copyRows();
    for (Cone cone : own.cones()) {
      problem.addCone(
          block.moved(cone.bound()), cone.legs().stream().map(block::moved).toArray(Linear[]::new));
    }
    own.exclusives()
        .forEach(
            pair ->
                problem.addExclusive(block.offset + pair.first(), block.offset + pair.second()));
    return block.offset;
  }

  /** Searches until the gap is closed, or the signal stops it. */
  public CutSolution run(double gap) {
    Budget budget = new Budget(gap / 2, 0, MOST_NODES, stop);
    MipSolution best = null;
    double bound = Double.NEGATIVE_INFINITY;
    try (MasterProblem master = new MasterProblem(highs, problem, 1e-6)) {
      for (int round = 0; round < MOST_PROPOSALS; round++) {
        int rows = problem.rows().size();
        ContinuousSolution proposal = master.search(budget, best == null ? null : best.values());
        if (proposal.status() == SolverStatus.INFEASIBLE
            || proposal.status() == SolverStatus.UNBOUNDED) {
          // Every cost is bounded below, so HiGHS's "unbounded or infeasible" means the latter.
          bound = best == null ? Double.POSITIVE_INFINITY : best.objective();
          break;
        }
        bound = Math.max(bound, proposal.bound());
        if (!proposal.status().hasAnswer()) {
          break;
        }
        Choices choices = master.choices(proposal.values());
        boolean changed = master.refine(proposal.values());
        separate(proposal.values(), gap);
        Optional<MipSolution> settled = settle(choices, gap);
        if (settled.isPresent()) {
          changed |= master.refine(settled.get().values());
          best =
              best == null || settled.get().objective() < best.objective() ? settled.get() : best;
        }
        problem.rows().subList(rows, problem.rows().size()).forEach(master::add);
        if ((best != null && Gap.of(best.objective(), bound + 1e-6) <= gap)
            || (!changed && rows == problem.rows().size())) {
          break;
        }
      }
    }
    return new CutSolution(Optional.ofNullable(best).map(MipSolution::values), bound);
  }

  /** The best point with these integers that no network cuts off. */
  private Optional<MipSolution> settle(Choices choices, double gap) {
    MixedIntegerSolver solver = new MixedIntegerSolver(highs, highs);
    for (int round = 0; round < MOST_CUT_ROUNDS; round++) {
      MipSolution solution = solver.solveFixed(problem, choices, stop);
      if (!solution.status().hasAnswer()) {
        break;
      }
      if (!separate(solution.values(), gap)) {
        return Optional.of(solution);
      }
    }
    return Optional.empty();
  }

  private boolean separate(double[] x, double gap) {
    int rows = problem.rows().size();
    for (DayBlock block : blocks) {
      block.day.separate(
          Arrays.copyOfRange(x, block.offset, block.offset + block.day.problem.variableCount()),
          gap / 2);
      block.copyRows();
    }
    return problem.rows().size() > rows;
  }
}
