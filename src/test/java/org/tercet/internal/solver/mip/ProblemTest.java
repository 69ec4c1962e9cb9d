package org.tercet.internal.solver.mip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.Problem;
import org.tercet.internal.solver.model.QuadraticCost;

class ProblemTest {
  @Test
  void anExpressionMergesItsTermsAndDropsThoseThatCancel() {
    Linear sum =
        Linear.of(new int[] {2, 0, 2, 1}, new double[] {1, 5, 2, 4}, 1).minus(Linear.of(1, 4));

    assertThat(sum).hasToString("1.0 + 5.0 x0 + 3.0 x2");
    assertThat(sum.times(2).valueAt(new double[] {1, 100, 10})).isEqualTo(72);
  }

  @Test
  void aCopyGrowsOnItsOwn() {
    Problem original = new Problem();
    int x = original.addVariable(0, 0, 1);
    Problem copy = original.copy();
    copy.setBounds(x, 0, 5);
    copy.addCost(Linear.of(x).plus(1));
    IntStream.range(0, 100).forEach(k -> copy.addAtMost(Linear.of(copy.addInteger(k, 0, 1)), 1));

    assertThat(original.uppers()).containsExactly(1);
    assertThat(original.rows()).isEmpty();
    assertThat(original.objectiveAt(new double[] {1})).isZero();
    assertThat(copy.integers()).hasSize(100);
  }

  @Test
  void refusesWhatTheSolversCannotHold() {
    Problem problem = new Problem();
    int early = problem.addVariable(0, 0, 1);
    int late = problem.addVariable(1, 0, Double.POSITIVE_INFINITY);

    assertThatIllegalArgumentException().isThrownBy(() -> problem.addSquareCost(early, -1));
    assertThatIllegalArgumentException().isThrownBy(() -> problem.addExclusive(early, late));
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> problem.addCurvature(new int[] {early, late}, new double[4], new double[2]));
  }

  @Property(tries = 100, seed = "1")
  void theFactorsOfASingularCurvatureSumToIt(
      @ForAll long seed, @ForAll @IntRange(max = 6) int rank) {
    Random random = new Random(seed);
    int size = 6;
    double[] scale = random.doubles(size, -3, 3).map(power -> Math.pow(10, power)).toArray();
    double[] hessian = new double[size * size];
    for (int direction = 0; direction < rank; direction++) {
      double[] factor = random.doubles(size, -1, 1).toArray();
      for (int k = 0; k < hessian.length; k++) {
        hessian[k] += factor[k / size] * scale[k / size] * (factor[k % size] * scale[k % size]);
      }
    }
    QuadraticCost curvature =
        new QuadraticCost(
            IntStream.range(0, size).toArray(), hessian, random.doubles(size).toArray());
    double[] x = random.doubles(size).toArray();

    List<Linear> factors = curvature.factors();

    double squares = factors.stream().mapToDouble(factor -> Math.pow(factor.valueAt(x), 2)).sum();
    assertThat(squares / 2).isCloseTo(curvature.valueAt(x), within(1e-9 * (1 + squares)));
  }
}
