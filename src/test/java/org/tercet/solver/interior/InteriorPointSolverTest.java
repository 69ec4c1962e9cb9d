package org.tercet.solver.interior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.tercet.solver.ContinuousSolution;
import org.tercet.solver.Status;

class InteriorPointSolverTest {
  private final InteriorPointSolver solver = new InteriorPointSolver();

  @Test
  void findsThePlantedOptimumOfRandomProblems() {
    for (int seed = 0; seed < 50; seed++) {
      RandomProblem random = new RandomProblem(seed, seed % 2 == 0);
      ContinuousSolution solution = solver.solve(random.problem);
      double expected = random.problem.objectiveAt(random.optimum);
      assertThat(solution.status()).as("seed %d", seed).isEqualTo(Status.OPTIMAL);
      assertThat(solution.objective()).isCloseTo(expected, within(1e-7 * (1 + Math.abs(expected))));
      assertThat(Optimality.of(random.problem, solution)).matches(Optimality::holds);
    }
  }
}
