package org.tercet.internal.solver.interior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tercet.internal.solver.interior.InteriorPointSolverTest.assertOptimal;

import org.junit.jupiter.api.Test;
import org.tercet.internal.solver.model.ContinuousSolution;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.Problem;
import org.tercet.internal.solver.model.SolverStatus;

/** Problems with no interior, small enough that the expected values follow by hand. */
class PresolveTest {
  private final Problem problem = new Problem();

  private Linear variable(double lower, double upper, double cost) {
    Linear variable = Linear.of(problem.addVariable(0, lower, upper));
    problem.addCost(variable.times(cost));
    return variable;
  }

  private ContinuousSolution solve() {
    ContinuousSolution solution = new InteriorPointSolver().solve(problem);
    assertOptimal(problem, solution);
    return solution;
  }

  @Test
  void anIdleGeneratorShowsWhatRunningWouldSave() {
    Linear on = variable(0, 0, 10);
    Linear kw = variable(0, 400, -0.1);
    Linear kvar = variable(-200, 200, -0.02);
    problem.addAtMost(kvar.minus(kw.times(0.5)), 0);
    problem.addAtLeast(kvar.plus(kw.times(0.5)), 0);
    problem.addAtMost(kw.minus(on.times(400)), 0);
    ContinuousSolution solution = solve();
    assertThat(solution.values()).containsOnly(0);
    assertThat(solution.reducedCosts()[0]).isCloseTo(10 - 400 * (0.1 + 0.5 * 0.02), within(1e-9));
  }

  @Test
  void aCircleWithOneFixedLegKeepsItsDual() {
    problem.addCone(Linear.constant(5), variable(3, 3, 0), variable(-9, 9, -2));
    ContinuousSolution solution = solve();
    assertThat(solution.values()[1]).isCloseTo(4, within(1e-9));
    // The derivatives of -2 sqrt(r^2 - p^2) by r and by p.
    assertThat(solution.coneDuals()[0][0]).isCloseTo(-2.5, within(1e-8));
    assertThat(solution.reducedCosts()[0]).isCloseTo(1.5, within(1e-8));
  }

  @Test
  void aCircleOfNoRadiusFixesItsLegs() {
    problem.addCone(variable(0, 0, 0).times(10), variable(-9, 9, 3), variable(-9, 9, -4));
    ContinuousSolution solution = solve();
    assertThat(solution.values()).containsOnly(0);
    assertThat(solution.reducedCosts()[0]).isCloseTo(-50, within(1e-9));
  }

  @Test
  void fixedLegsPushTheBoundUp() {
    problem.addCone(variable(0, 9, 2), variable(3, 3, 0), Linear.constant(4));
    ContinuousSolution solution = solve();
    assertThat(solution.objective()).isCloseTo(10, within(1e-8));
    assertThat(solution.reducedCosts()[1]).isCloseTo(2 * 3 / 5.0, within(1e-8));
  }

  @Test
  void aFinalChargeThatIsOnlyJustReachable() {
    chargeFor(24, 24 * 0.95 * 50);
    ContinuousSolution solution = solve();
    for (int t = 0; t < 24; t++) {
      assertThat(solution.values()[3 * t]).isCloseTo(50, within(1e-6));
      assertThat(solution.values()[3 * t + 1]).isCloseTo(0, within(1e-6));
    }
  }

  @Test
  void aFinalChargeJustOutOfReach() {
    chargeFor(24, 24 * 0.95 * 50 + 0.01);
    assertThat(new InteriorPointSolver().solve(problem).status())
        .isEqualTo(SolverStatus.INFEASIBLE);
  }

  private void chargeFor(int periods, double finalKwh) {
    Linear energy = Linear.ZERO;
    for (int t = 0; t < periods; t++) {
      Linear gain = variable(0, 50, 0.1 + 0.01 * t).times(0.95).minus(variable(0, 50, -0.1));
      Linear next = t == periods - 1 ? variable(finalKwh, finalKwh, 0) : variable(0, 2000, 0);
      problem.addEqual(energy.plus(gain).minus(next), 0);
      energy = next;
    }
  }

  @Test
  void crossedBoundsAreInfeasible() {
    variable(1, 0, 0);
    assertThat(new InteriorPointSolver().solve(problem).status())
        .isEqualTo(SolverStatus.INFEASIBLE);
  }
}
