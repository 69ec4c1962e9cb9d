package org.tercet.internal.job.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.result.Ending;

class ParetoTest {
  /** Against the definition. Small whole numbers make ties; the third term is never weighted. */
  @Property(tries = 100, seed = "1")
  void theFrontIsWhatNoRunOfTheGroupBeats(@ForAll long seed) {
    Random random = new Random(seed);
    List<Score> scores = Stream.generate(() -> score(random)).limit(24).toList();
    List<List<Integer>> groups =
        List.of(IntStream.range(0, 16).boxed().toList(), IntStream.range(16, 24).boxed().toList());
    List<Integer> expected = new ArrayList<>();
    for (List<Integer> group : groups) {
      for (int run : group) {
        Score own = scores.get(run);
        if (own.isFeasible() && group.stream().noneMatch(other -> beats(scores.get(other), own))) {
          expected.add(run);
        }
      }
    }
    assertThat(Pareto.front(scores, groups)).containsExactlyInAnyOrderElementsOf(expected);
  }

  private static boolean beats(Score one, Score other) {
    double fuel = one.term(ObjectiveTerm.FUEL) - other.term(ObjectiveTerm.FUEL);
    double purchase = one.term(ObjectiveTerm.PURCHASE) - other.term(ObjectiveTerm.PURCHASE);
    return one.isFeasible() && fuel <= 0 && purchase <= 0 && fuel + purchase < 0;
  }

  private static Score score(Random random) {
    double[] terms = random.ints(ObjectiveTerm.values().length, -2, 3).asDoubleStream().toArray();
    double[] weights = Arrays.copyOf(new double[] {1, 2}, terms.length);
    return new Score(Ending.values()[random.nextInt(4)], 0, terms, weights, 1, 1, 1, "", 0, 0);
  }
}
