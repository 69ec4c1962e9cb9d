package org.tercet.internal.solver.mip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tercet.internal.solver.highs.HighsSolver;
import org.tercet.internal.solver.interior.InteriorPointSolver;
import org.tercet.internal.solver.model.Budget;
import org.tercet.internal.solver.model.ContinuousSolution;
import org.tercet.internal.solver.model.ContinuousSolver;
import org.tercet.internal.solver.model.GeneralSolver;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.LinearModel;
import org.tercet.internal.solver.model.Problem;
import org.tercet.internal.solver.model.SolverStatus;

class MixedIntegerSolverTest {
  private final MixedIntegerSolver solver =
      new MixedIntegerSolver(new InteriorPointSolver(), new HighsSolver());
  private final Problem problem = new Problem();

  @Test
  void needsNoIntegerProgramWhenTheRelaxationIsIntegral() {
    GeneralSolver absent =
        new GeneralSolver() {
          @Override
          public LinearModel newModel() {
            throw new AssertionError();
          }

          @Override
          public ContinuousSolution solve(
              Problem posed,
              double[] lower,
              double[] upper,
              ContinuousSolution start,
              BooleanSupplier stop) {
            throw new AssertionError();
          }
        };
    problem.addCost(Linear.of(problem.addInteger(0, 0, 3), -1));

    MipSolution solution =
        new MixedIntegerSolver(new InteriorPointSolver(), absent)
            .solve(problem, Budget.DEFAULT, null);

    assertThat(solution.status()).isEqualTo(SolverStatus.OPTIMAL);
    assertThat(solution.values()).containsExactly(3);
  }

  @Test
  void fallsBackWhenTheContinuousSolverFails() {
    ContinuousSolver failing =
        (posed, lower, upper, start, stop) -> ContinuousSolution.none(SolverStatus.FAILED);
    problem.addCost(Linear.of(problem.addVariable(0, 2, 3)));

    assertThat(new MixedIntegerSolver(failing, new HighsSolver()).relax(problem).objective())
        .isEqualTo(2);
  }

  @Test
  void provesThatNoIntegerFits() {
    problem.addEqual(Linear.of(problem.addInteger(0, 0, 3), 2), 3);

    assertThat(solver.relax(problem).status()).isEqualTo(SolverStatus.OPTIMAL);
    assertThat(solver.solve(problem, Budget.DEFAULT, null).status())
        .isEqualTo(SolverStatus.INFEASIBLE);
  }

  @Test
  void swapsAPairThatIsClosedOnTheWrongSide() {
    int wanted = problem.addVariable(0, 0, 1);
    int unwanted = problem.addVariable(0, 0, 1);
    problem.addExclusive(wanted, unwanted);
    problem.addCost(Linear.of(wanted, -1).plus(Linear.of(unwanted, 2)));
    BitSet closed = new BitSet();
    closed.set(wanted);

    MipSolution solution = solver.solveFixed(problem, Choices.NONE.closing(closed));

    assertThat(solution.values()).containsExactly(new double[] {1, 0}, within(1e-7));
    assertThat(solution.choices()).isEqualTo(Choices.NONE);
  }

  @Test
  void searchesTheSidesWhenClosingTheLesserLeavesNoAnswer() {
    int weak = problem.addVariable(0, 0, 1);
    int strong = problem.addVariable(0, 0, 1);
    problem.addExclusive(weak, strong);
    problem.addAtLeast(Linear.of(weak).plus(Linear.of(strong, 4)), 2);
    problem.addCost(Linear.of(weak).plus(Linear.of(strong, 10)));

    assertThat(solver.solveFixed(problem, Choices.NONE).values())
        .containsExactly(new double[] {0, 0.5}, within(1e-7));
  }

  @Test
  void keepsAnIncumbentThatOthersOnlyEqual() {
    int first = problem.addInteger(0, 0, 1);
    int second = problem.addInteger(0, 0, 1);
    problem.addAtLeast(Linear.of(first).plus(Linear.of(second)), 0.5);
    problem.addCost(Linear.of(first).plus(Linear.of(second)));

    for (double[] x : new double[][] {{0, 1}, {1, 0}}) {
      Choices incumbent = Choices.nearest(problem, x);
      assertThat(solver.solve(problem, Budget.DEFAULT, incumbent).choices()).isEqualTo(incumbent);
    }
  }

  @Test
  void whereverItIsStoppedItGivesOnlyFeasibleAnswersAndTrueBounds() {
    Problem schedule = SmallProblems.schedule(3);
    double optimum = SmallProblems.enumerate(schedule);
    int answers = 0;
    for (int patience = 0; patience < 600; patience += 1 + patience / 5) {
      AtomicInteger left = new AtomicInteger(patience);
      MipSolution solution =
          solver.solve(schedule, Budget.DEFAULT.withStop(() -> left.decrementAndGet() < 0), null);

      assertThat(solution.bound()).isLessThan(optimum + 1e-6);
      if (solution.status().hasAnswer()) {
        assertThat(schedule.violationAt(solution.values())).isLessThan(1e-6);
        assertThat(solution.objective()).isGreaterThan(optimum - 1e-6);
        answers++;
      } else {
        assertThat(solution.status()).isEqualTo(SolverStatus.STOPPED);
      }
    }
    assertThat(answers).isPositive();
  }

  /** The nearest integers break both the budget of moves and the soft ceiling. */
  @Test
  void roundsAStaircaseAsWellAsDynamicProgramming() {
    int budget = 7;
    double[] ceiling =
        IntStream.range(0, 48).mapToDouble(t -> 4.2 + 2.6 * Math.sin(t / 4.0)).toArray();
    int[] steps = new int[ceiling.length];
    Linear moves = Linear.ZERO;
    for (int t = 0; t < steps.length; t++) {
      steps[t] = problem.addInteger(t, 0, 8);
      Linear move = Linear.of(problem.addVariable(t, 0, 8));
      Linear change =
          Linear.of(steps[t]).minus(t == 0 ? Linear.constant(4) : Linear.of(steps[t - 1]));
      problem.addAtLeast(move.minus(change), 0);
      problem.addAtLeast(move.plus(change), 0);
      moves = moves.plus(move);
    }
    problem.addAtMost(moves, budget);
    problem.beginCoupling();
    for (int t = 0; t < steps.length; t++) {
      Linear excess = Linear.of(problem.addVariable(t, 0, 8));
      problem.addAtMost(Linear.of(steps[t]).minus(excess), ceiling[t]);
      problem.addCost(excess.times(50).minus(Linear.of(steps[t])));
    }

    MipSolution solution = solver.solve(problem, Budget.DEFAULT.withRounds(0), null);

    assertThat(solution.objective()).isCloseTo(bestStaircase(ceiling, budget), within(1e-5));
  }

  private static double bestStaircase(double[] ceiling, int budget) {
    double[][] toGo = new double[9][budget + 1];
    for (int t = ceiling.length - 1; t >= 0; t--) {
      double[][] earlier = new double[9][budget + 1];
      for (int from = 0; from < 9; from++) {
        Arrays.fill(earlier[from], Double.POSITIVE_INFINITY);
        for (int to = 0; to < 9; to++) {
          for (int left = Math.abs(to - from); left <= budget; left++) {
            double cost =
                50 * Math.max(0, to - ceiling[t]) - to + toGo[to][left - Math.abs(to - from)];
            earlier[from][left] = Math.min(earlier[from][left], cost);
          }
        }
      }
      toGo = earlier;
    }
    return toGo[4][budget];
  }
}
