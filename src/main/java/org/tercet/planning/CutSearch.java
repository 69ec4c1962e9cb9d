package org.tercet.planning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.tercet.solver.Budget;
import org.tercet.solver.Choices;
import org.tercet.solver.Cone;
import org.tercet.solver.ContinuousSolution;
import org.tercet.solver.Linear;
import org.tercet.solver.Master;
import org.tercet.solver.MixedIntegerSolver;
import org.tercet.solver.Problem;
import org.tercet.solver.Row;
import org.tercet.solver.Solution;
import org.tercet.solver.Status;
import org.tercet.solver.highs.HighsSolver;

/**
 * A mixed-integer problem that holds some days, solved by outer approximation. The integer master
 * proposes and proves a bound. With its integers held, the days' networks then cut until they
 * agree.
 */
final class CutSearch {
  private static final int MOST_PROPOSALS = 40;
  private static final int MOST_CUT_ROUNDS = 60;
  private static final int MOST_NODES = 50_000;

  final Problem problem = new Problem();
  private final List<Block> blocks = new ArrayList<>();
  private final HighsSolver highs = new HighsSolver();
  private final BooleanSupplier stop;

  /** The best values, if any, and a lower bound, which is infinite when none can exist. */
  record Found(Optional<double[]> values, double bound) {}

  /** A day's problem inside this one. */
  private final class Block {
    final DayModel day;
    final int offset = problem.variableCount();
    int rowsCopied;

    Block(DayModel day) {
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
        Row row = day.problem.rows().get(rowsCopied);
        problem.addRow(row.lower(), moved(row.expression()), row.upper());
      }
    }
  }

  CutSearch(BooleanSupplier stop) {
    this.stop = stop;
  }

  /** Adds a day with its costs times a weight, and returns the index of its first variable. */
  int add(DayModel day, double weight) {
    Block block = new Block(day);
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
  Found run(double gap) {
    Budget budget = new Budget(gap / 2, 0, MOST_NODES, stop);
    Solution best = null;
    double bound = Double.NEGATIVE_INFINITY;
    try (Master master = new Master(highs, problem, 1e-6)) {
      for (int round = 0; round < MOST_PROPOSALS; round++) {
        int rows = problem.rows().size();
        ContinuousSolution proposal = master.search(budget, best == null ? null : best.values());
        if (proposal.status() == Status.INFEASIBLE || proposal.status() == Status.UNBOUNDED) {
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
        Optional<Solution> settled = settle(choices, gap);
        if (settled.isPresent()) {
          changed |= master.refine(settled.get().values());
          best =
              best == null || settled.get().objective() < best.objective() ? settled.get() : best;
        }
        problem.rows().subList(rows, problem.rows().size()).forEach(master::add);
        if ((best != null && best.objective() - bound <= gap * Math.abs(best.objective()) + 1e-6)
            || (!changed && rows == problem.rows().size())) {
          break;
        }
      }
    }
    return new Found(Optional.ofNullable(best).map(Solution::values), bound);
  }

  /** The best point with these integers that no network cuts off. */
  private Optional<Solution> settle(Choices choices, double gap) {
    MixedIntegerSolver solver = new MixedIntegerSolver(highs, highs);
    for (int round = 0; round < MOST_CUT_ROUNDS; round++) {
      Solution solution = solver.solveFixed(problem, choices, stop);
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
    for (Block block : blocks) {
      block.day.separate(
          Arrays.copyOfRange(x, block.offset, block.offset + block.day.problem.variableCount()),
          gap / 2);
      block.copyRows();
    }
    return problem.rows().size() > rows;
  }
}
