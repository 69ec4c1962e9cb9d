package org.tercet.internal.solver.highs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tercet.internal.solver.model.Budget;
import org.tercet.internal.solver.model.ContinuousSolution;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.LinearModel;
import org.tercet.internal.solver.model.Problem;
import org.tercet.internal.solver.model.SolverStatus;

/** Every expected figure follows by algebra from the problem beside it. */
class HighsSolverTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final HighsSolver solver = new HighsSolver();
  private final Problem problem = new Problem();

  @Test
  void dualsAreDerivativesByTheBounds() {
    int cheap = problem.addVariable(0, 0, 3);
    int dear = problem.addVariable(0, 0, INFINITY);
    problem.addCost(Linear.of(cheap, 2).plus(Linear.of(dear, 5)).plus(1));
    int demand = problem.addAtLeast(Linear.of(cheap).plus(Linear.of(dear)).plus(-4), 0);

    ContinuousSolution answer = solver.solve(problem);

    assertThat(answer.values()).containsExactly(3, 1);
    assertThat(answer.objective()).isEqualTo(12);
    assertThat(answer.rowDuals()[demand]).isEqualTo(5);
    assertThat(answer.reducedCosts()[cheap]).isEqualTo(-3);
  }

  @Test
  void usesAllOfACircleAndNoMore() {
    int x = problem.addVariable(0, -INFINITY, INFINITY);
    int y = problem.addVariable(0, -INFINITY, INFINITY);
    problem.addCost(Linear.of(x, -3).plus(Linear.of(y, -4)));
    problem.addCone(Linear.constant(2), Linear.of(x), Linear.of(y));

    ContinuousSolution answer = solver.solve(problem);

    assertThat(answer.objective()).isCloseTo(-10, within(1e-6));
    assertThat(problem.violationAt(answer.values())).isLessThan(1e-7);
    assertThat(answer.coneDuals()[0]).containsExactly(new double[] {-5, 3, 4}, within(1e-6));
  }

  @Test
  void minimisesASingularQuadraticOverFreeVariables() {
    int x = problem.addVariable(0, -INFINITY, INFINITY);
    int y = problem.addVariable(0, -INFINITY, INFINITY);
    // (x + y - 3)^2 + y^2 - 4x has its minimum at y = -2, x = 7.
    problem.addCurvature(new int[] {x, y}, new double[] {2, 2, 2, 2}, new double[] {1, 2});
    problem.addSquareCost(y, 1);
    problem.addCost(Linear.of(x, -4));

    ContinuousSolution answer = solver.solve(problem);

    assertThat(answer.values()).containsExactly(new double[] {7, -2}, within(1e-3));
    assertThat(answer.objective()).isCloseTo(-20, within(1e-6));
    assertThat(answer.bound()).isBetween(-20 - 1e-6, -20 + 1e-7);
  }

  @Test
  void findsABoxAndACircleThatDoNotMeetInfeasible() {
    int x = problem.addVariable(0, 0.8, 1);
    int y = problem.addVariable(0, 0.7, 1);
    problem.addCone(Linear.constant(1), Linear.of(x), Linear.of(y));

    assertThat(solver.solve(problem).status()).isEqualTo(SolverStatus.INFEASIBLE);
  }

  @Test
  void findsARayUnbounded() {
    problem.addCost(Linear.of(problem.addVariable(0, 0, INFINITY), -1));

    assertThat(solver.solve(problem).status()).isEqualTo(SolverStatus.UNBOUNDED);
  }

  @Test
  void judgesAProblemWithoutVariablesByItsConstants() {
    problem.addCost(Linear.constant(7));
    assertThat(solver.solve(problem).objective()).isEqualTo(7);

    problem.addAtMost(Linear.constant(2), 1);
    assertThat(solver.solve(problem).status()).isEqualTo(SolverStatus.INFEASIBLE);
  }

  @Test
  void failsOnNumbersThatHighsCannotTake() {
    for (double coefficient : new double[] {Double.NaN, INFINITY, 1e30}) {
      Problem bad = new Problem();
      bad.addAtMost(Linear.of(bad.addVariable(0, 0, 1), coefficient), 1);

      assertThat(solver.solve(bad).status()).isEqualTo(SolverStatus.FAILED);
    }
  }

  @Test
  void stopsInsideARun() {
    AtomicInteger asked = new AtomicInteger();
    try (LinearModel model = packing(false)) {
      assertThat(model.solve(() -> asked.incrementAndGet() > 3).status())
          .isEqualTo(SolverStatus.STOPPED);
      assertThat(model.solve(() -> false).status()).isEqualTo(SolverStatus.OPTIMAL);
    }
  }

  @Test
  void passesOnWhatTheStopSignalThrows() {
    AtomicInteger asked = new AtomicInteger();
    BooleanSupplier faulty = () -> 1 / (3 - asked.incrementAndGet()) > 1;
    try (LinearModel model = packing(false)) {
      assertThatThrownBy(() -> model.solve(faulty)).isInstanceOf(ArithmeticException.class);
    }
  }

  @Test
  void aSearchOutOfNodesGivesItsAnswerAndABound() {
    try (LinearModel model = packing(true)) {
      ContinuousSolution answer = model.search(Budget.DEFAULT.withNodes(1), Map.of());

      assertThat(answer.status()).isEqualTo(SolverStatus.FEASIBLE);
      assertThat(answer.bound()).isFinite().isLessThan(answer.objective());
    }
  }

  @Test
  void threadsGetTheSameAnswerFromModelsOfTheirOwn() {
    double[] objectives =
        IntStream.range(0, 16)
            .parallel()
            .mapToDouble(
                k -> {
                  try (LinearModel model = packing(false)) {
                    return model.solve(() -> false).objective();
                  }
                })
            .toArray();

    assertThat(objectives).containsOnly(objectives[0]);
    assertThat(objectives[0]).isNegative();
  }

  @Test
  void aClosedModelRefusesWork() {
    LinearModel model = packing(false);
    model.close();
    model.close();

    assertThatThrownBy(() -> model.solve(() -> false)).hasMessageContaining("closed");
  }

  private LinearModel packing(boolean whole) {
    Random random = new Random(1);
    LinearModel model = solver.newModel();
    int[] items = IntStream.range(0, 40).toArray();
    for (int item : items) {
      model.addColumn(-1 - random.nextDouble(), 0, 1);
      if (whole) {
        model.makeInteger(item);
      }
    }
    for (int row = 0; row < 20; row++) {
      model.addRow(-INFINITY, Linear.of(items, random.doubles(items.length).toArray(), 0), 6);
    }
    return model;
  }
}
