package org.tercet.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tercet.papers.Papers.optimum;
import static org.tercet.papers.Papers.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.opf.Optimiser;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.result.Outcome;

class MontoyaTest {
  /** The losses are those of OpenDSS on the same files. */
  @ParameterizedTest
  @CsvSource({"case33/montoya-c1, 210.988", "case69/emissions-c1, 225.072"})
  void feedersLoseWhatTheyShouldAtPeak(String name, double lossKw) {
    var peakHour = study(name).window(18, 1).withDevices(List.of());
    assertThat(Optimiser.idle(peakHour).outcome().term(ObjectiveTerm.LOSS))
        .isCloseTo(lossKw, within(1e-3));
  }

  @ParameterizedTest
  @MethodSource("org.tercet.papers.Table8#rows")
  void reachesTheLeastLossOfEachPlacement(Table8 row, @TempDir Path folder) throws IOException {
    assertThat(optimum(row.study(folder)).term(ObjectiveTerm.LOSS))
        .isCloseTo(row.lossKw(), within(1e-3));
  }

  @Test
  void costFallsFromCaseToCase() {
    List<Outcome> cases = solve("case33/montoya-", "c1", "c2", "c3", "c4");
    assertFalling(cases, ObjectiveTerm.PURCHASE);
    assertThat(
            cases.stream()
                .flatMap(outcome -> outcome.flows().stream())
                .mapToDouble(FlowSolution::importKw)
                .min()
                .orElseThrow())
        .as("the ban on export binds")
        .isCloseTo(0, within(0.01));
  }

  @Test
  void emissionsAndCostFallFromCaseToCaseOn69Nodes() {
    List<Outcome> cases = solve("case69/emissions-", "c1", "c3", "c4");
    assertFalling(cases, ObjectiveTerm.EMISSIONS);
    assertFalling(cases, ObjectiveTerm.PURCHASE);
  }

  private static List<Outcome> solve(String prefix, String... cases) {
    return Stream.of(cases).map(name -> optimum(prefix + name)).toList();
  }

  /** Each step in the paper is at least 2%, so 1% is a real fall and no rounding. */
  private static void assertFalling(List<Outcome> cases, ObjectiveTerm term) {
    for (int i = 1; i < cases.size(); i++) {
      assertThat(cases.get(i).term(term)).isLessThan(0.99 * cases.get(i - 1).term(term));
    }
  }
}
