package org.tercet.internal.solver.interior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tercet.internal.solver.highs.HighsSolver;
import org.tercet.internal.solver.model.ContinuousSolution;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.Problem;
import org.tercet.internal.solver.model.SolverStatus;

class InteriorPointSolverTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final InteriorPointSolver solver = new InteriorPointSolver();

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void findsThePlantedOptimumOfRandomProblems(boolean withCones) {
    for (int seed = 0; seed < 300; seed++) {
      assertFindsPlantedOptimum(seed, withCones);
    }
    // These have rows whose bounds are nothing but rounding, or a nearly flat cone.
    for (int seed : new int[] {1315, 1366, 1405, 2081, 2452, 4152}) {
      assertFindsPlantedOptimum(seed, withCones);
    }
  }

  private void assertFindsPlantedOptimum(int seed, boolean withCones) {
    RandomProblem random = new RandomProblem(seed, withCones);
    ContinuousSolution solution = solver.solve(random.problem);
    double expected = random.problem.objectiveAt(random.optimum);
    double tolerance = 1e-7 * (1 + Math.abs(expected));
    assertThat(solution.objective()).as("seed %d", seed).isCloseTo(expected, within(tolerance));
    assertThat(solution.bound()).isBetween(expected - tolerance, expected + tolerance / 10);
    assertOptimal(random.problem, solution);
  }

  @Test
  void provesRandomContradictionsInfeasible() {
    for (int seed = 0; seed < 300; seed++) {
      RandomProblem random = new RandomProblem(seed, seed % 2 == 0);
      random.contradict();
      assertThat(solver.solve(random.problem).status())
          .as("seed %d", seed)
          .isEqualTo(SolverStatus.INFEASIBLE);
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 20, 1e2", "1, 20, 1e8", "1, 0, 1e6", "0, 1, 1e3", "0, 0, 1e3", "-1, 0, 1e5"})
  void solvesDaysWithCommitmentsFreeAndFixed(
      double priceWeight, double voltageWeight, double penalty) {
    DayProblem day = new DayProblem(7, 24, 1, priceWeight, voltageWeight, penalty);
    ContinuousSolution relaxed = solver.solve(day.problem);
    assertOptimal(day.problem, relaxed);
    for (int t = 0; t < 24; t++) {
      int on = t % 3 == 0 ? 1 : 0;
      day.problem.setBounds(day.commitments.get(t), on, on);
    }
    assertOptimal(day.problem, solver.solve(day.problem));
    assertOptimal(day.problem, solveFrom(day.problem, relaxed));
  }

  /** The optimum is that of the full solve, whose duals prove it. */
  @ParameterizedTest
  @CsvSource({"NEAR, 1e-3", "ROUGH, 0.1"})
  void anEarlyEndStillBoundsTheOptimum(InteriorPointSolver.Precision precision, double share) {
    Problem problem = new DayProblem(7, 24, 1, 1, 20, 1e2).problem;
    ContinuousSolution full = solver.solve(problem);
    assertOptimal(problem, full);

    ContinuousSolution early = new InteriorPointSolver(precision).solve(problem);
    double allowed = share * Math.abs(full.objective());
    assertThat(early.objective()).isCloseTo(full.objective(), within(allowed));
    assertThat(early.bound()).isBetween(full.objective() - allowed, full.objective());
  }

  /** The most of x + y on the unit circle is √2, and with y at most 0.6 it is 0.8 + 0.6. */
  @ParameterizedTest
  @CsvSource({"1, 1.41421356237", "0.6, 1.4"})
  void aCircleStandsInOnlyForTheBoundsThatItImplies(double mostY, double expected) {
    Problem problem = new Problem();
    Linear x = Linear.of(problem.addVariable(0, -1, 1));
    Linear y = Linear.of(problem.addVariable(0, -1, mostY));
    problem.addCone(Linear.constant(1), x, y);
    problem.addCost(x.plus(y).times(-1));

    ContinuousSolution solution = solver.solve(problem);
    assertThat(solution.objective()).isCloseTo(-expected, within(1e-7));
    assertOptimal(problem, solution);
  }

  @Test
  void provesThatCommitmentsOverspendTheFuel() {
    DayProblem day = new DayProblem(1, 24, 1, 1, 20, 1e6);
    Linear runningHours = Linear.sum(day.commitments.stream().map(Linear::of).toList());
    day.problem.addAtLeast(runningHours, 20);
    // Twenty hours at the minimum of 100 kW need 2000 kWh.
    day.problem.addAtMost(day.fuel, 1999);
    assertThat(solver.solve(day.problem).status()).isEqualTo(SolverStatus.INFEASIBLE);
  }

  @Test
  void solvesBranchFlowsWithSizesSharedByAllPeriods() {
    Problem problem = new TreeProblem(1, 48, 33).problem;
    assertOptimal(problem, solver.solve(problem));
  }

  @Test
  void agreesWithHighs() {
    for (int seed = 0; seed < 40; seed++) {
      Problem problem = new DayProblem(seed, 4, 1, 1, 0, 1e4).withoutCones();
      double expected = new HighsSolver().solve(problem).objective();
      assertThat(solver.solve(problem).objective())
          .isCloseTo(expected, within(1e-7 * (1 + Math.abs(expected))));
    }
  }

  @Test
  void anUnrelatedStartStillLeadsToTheOptimum() {
    ContinuousSolution earlier = solver.solve(new RandomProblem(0, true).problem);
    for (int seed = 1; seed < 100; seed++) {
      Problem problem = new RandomProblem(seed, true).problem;
      earlier = solveFrom(problem, earlier);
      assertOptimal(problem, earlier);
    }
  }

  @Test
  void recallingTheLastAnswerHalvesTheIterations() {
    Problem problem = new DayProblem(3, 24, 1, 1, 20, 1e2).problem;
    WarmStartingSolver recall = new WarmStartingSolver();
    // The stop signal is asked once in each iteration.
    int[] iterations = new int[2];
    for (int k = 0; k < 2; k++) {
      AtomicInteger asked = new AtomicInteger();
      problem.addCost(Linear.of(1, 1e-6));
      assertOptimal(
          problem,
          recall.solve(
              problem,
              problem.lowers(),
              problem.uppers(),
              null,
              () -> asked.incrementAndGet() < 0));
      iterations[k] = asked.get();
    }
    assertThat(iterations[1]).isBetween(1, iterations[0] / 2);
  }

  @Test
  void theThreadCountChangesNoBit() throws Exception {
    Problem problem = new DayProblem(3, 30, 3, 1, 20, 1e3).problem;
    ContinuousSolution[] solutions = new ContinuousSolution[2];
    for (int k = 0; k < 2; k++) {
      ForkJoinPool pool = new ForkJoinPool(1 + 2 * k);
      solutions[k] = pool.submit(() -> solver.solve(problem)).get();
      pool.shutdown();
    }
    assertOptimal(problem, solutions[0]);
    assertThat(solutions[1].values()).isEqualTo(solutions[0].values());
    assertThat(solutions[1].rowDuals()).isEqualTo(solutions[0].rowDuals());
  }

  @Test
  void stopsAtTheSignal() {
    Problem problem = new DayProblem(1, 24, 1, 1, 20, 1e5).problem;
    AtomicInteger asked = new AtomicInteger();
    ContinuousSolution solution =
        solver.solve(
            problem, problem.lowers(), problem.uppers(), null, () -> asked.incrementAndGet() >= 3);
    assertThat(solution.status()).isEqualTo(SolverStatus.STOPPED);
    assertThat(asked).hasValue(3);
  }

  @Test
  void tellsUnboundedFromInfeasible() {
    Problem problem = new Problem();
    Linear x = Linear.of(problem.addVariable(0, 0, INFINITY));
    Linear y = Linear.of(problem.addVariable(0, -INFINITY, INFINITY));
    problem.addCost(x.times(-1));
    problem.addAtMost(x.minus(y), 1);
    assertThat(solver.solve(problem).status()).isEqualTo(SolverStatus.UNBOUNDED);
    problem.addAtLeast(x.minus(y), 2);
    assertThat(solver.solve(problem).status()).isEqualTo(SolverStatus.INFEASIBLE);
  }

  @ParameterizedTest
  @CsvSource({"1e9, 1", "1e9, -1", "1e12, 1", "1e12, -1", "Infinity, 1"})
  void hugeValuesAreNeitherInfeasibleNorUnbounded(double upper, double cost) {
    Problem problem = new Problem();
    Linear x = Linear.of(problem.addVariable(0, 0, upper));
    Linear y = Linear.of(problem.addVariable(0, 0, 1));
    problem.addCost(x.times(cost));
    problem.addAtLeast(x.plus(y), 5e8);
    double expected = cost > 0 ? 5e8 - 1 : -upper;
    assertThat(solver.solve(problem).objective())
        .isCloseTo(expected, within(1e-8 * Math.abs(expected)));
  }

  @Test
  void solvesProblemsWithNoInequalityOrNoVariable() {
    Problem problem = new Problem();
    assertThat(solver.solve(problem).objective()).isZero();
    int x = problem.addVariable(0, -INFINITY, INFINITY);
    int y = problem.addVariable(2, -INFINITY, INFINITY);
    problem.addSquareCost(x, 1);
    problem.addSquareCost(y, 3);
    problem.addEqual(Linear.of(x).plus(Linear.of(y)), 4);
    // Equal slopes, 2x = 6y, on x + y = 4.
    assertThat(solver.solve(problem).values()).containsExactly(new double[] {3, 1}, within(1e-9));
  }

  @Test
  void aCostThatIsNotANumberFails() {
    Problem problem = new Problem();
    problem.addCost(Linear.of(problem.addVariable(0, 0, 1), Double.NaN));
    assertThat(solver.solve(problem).status()).isEqualTo(SolverStatus.FAILED);
  }

  private ContinuousSolution solveFrom(Problem problem, ContinuousSolution start) {
    return solver.solve(problem, problem.lowers(), problem.uppers(), start, () -> false);
  }

  static void assertOptimal(Problem problem, ContinuousSolution solution) {
    assertThat(solution.status()).isEqualTo(SolverStatus.OPTIMAL);
    assertThat(Optimality.of(problem, solution)).matches(Optimality::holds);
  }
}
