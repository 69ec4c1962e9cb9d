package org.tercet.internal.solver.mip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.tercet.internal.solver.highs.HighsSolver;
import org.tercet.internal.solver.model.Budget;
import org.tercet.internal.solver.model.Exclusive;
import org.tercet.internal.solver.model.Problem;
import org.tercet.internal.solver.model.SolverStatus;

/** The search against trying everything, on problems whose relaxation is not the answer. */
class EnumerationTest {
  private final MixedIntegerSolver solver =
      new MixedIntegerSolver(new HighsSolver(), new HighsSolver());

  @Property(tries = 12, seed = "1", shrinking = ShrinkingMode.OFF)
  void findsTheOptimumAndNeverBoundsAboveIt(@ForAll long seed) {
    Problem problem = SmallProblems.schedule(seed);
    double optimum = SmallProblems.enumerate(problem);
    Assume.that(solver.relax(problem).objective() < optimum - 1e-3);

    MipSolution exact =
        solver.solve(problem, Budget.DEFAULT.withRelativeGap(1e-6).withRounds(30), null);
    assertThat(exact.status()).isEqualTo(SolverStatus.OPTIMAL);
    assertThat(exact.objective()).isCloseTo(optimum, within(1e-6 * optimum));
    assertFeasible(problem, exact);

    for (int rounds = 0; rounds < 2; rounds++) {
      MipSolution hasty =
          solver.solve(problem, Budget.DEFAULT.withRounds(rounds).withNodes(1), null);
      assertThat(hasty.bound()).isLessThan(optimum + 1e-6);
      assertThat(hasty.objective()).isGreaterThan(optimum - 1e-6);
    }

    MipSolution again = solver.solveFixed(problem, exact.choices());
    assertThat(again.objective()).isCloseTo(optimum, within(1e-6 * optimum));
    assertFeasible(problem, again);
  }

  private static void assertFeasible(Problem problem, MipSolution solution) {
    double[] x = solution.values();
    assertThat(problem.violationAt(x)).isLessThan(1e-6);
    assertThat(problem.objectiveAt(x)).isCloseTo(solution.objective(), within(1e-5));
    for (int variable : problem.integers()) {
      assertThat(x[variable]).isEqualTo(Math.rint(x[variable]));
    }
    for (Exclusive pair : problem.exclusives()) {
      assertThat(x[pair.first()] * x[pair.second()]).isZero();
    }
  }
}
