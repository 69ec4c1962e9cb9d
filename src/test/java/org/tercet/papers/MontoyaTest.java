package org.tercet.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tercet.papers.Papers.optimum;
import static org.tercet.papers.Papers.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tercet.io.study.StudyReader;
import org.tercet.opf.Optimiser;
import org.tercet.powerflow.Solution;
import org.tercet.result.Outcome;
import org.tercet.study.Term;

class MontoyaTest {
  /** The losses are those of OpenDSS on the same files. */
  @ParameterizedTest
  @CsvSource({"case33/montoya-c1, 210.988", "case69/emissions-c1, 225.072"})
  void feedersLoseWhatTheyShouldAtPeak(String name, double lossKw) {
    var peakHour = study(name).window(18, 1).withDevices(List.of());
    assertThat(Optimiser.idle(peakHour).outcome().term(Term.LOSS)).isCloseTo(lossKw, within(1e-3));
  }

  /** The SOCP column of the paper's Table 8. */
  @ParameterizedTest
  @CsvSource({
    "13, 25, 30, 73.5035",
    "6, 18, 30, 81.8853",
    "11, 16, 32, 86.0107",
    "10, 24, 31, 74.5106",
    "12, 24, 29, 74.1006",
    "14, 24, 30, 72.7897",
    "13, 24, 30, 72.7853",
    "6, 14, 31, 78.4532"
  })
  void reachesTheLeastLossOfEachPlacement(
      int first, int second, int third, double lossKw, @TempDir Path folder) throws IOException {
    String text =
        """
        format: 1
        extends: '%s'
        generators: [{name: dg1, bus: %s}, {name: dg2, bus: %s}, {name: dg3, bus: %s}]
        """
            .formatted(
                Path.of("feeders/case33/montoya-table8.yaml").toAbsolutePath(),
                first,
                second,
                third);
    Path file = Files.writeString(folder.resolve("placement.yaml"), text);
    assertThat(optimum(StudyReader.read(file)).term(Term.LOSS)).isCloseTo(lossKw, within(1e-3));
  }

  @Test
  void costFallsFromCaseToCase() {
    List<Outcome> cases = solve("case33/montoya-", "c1", "c2", "c3", "c4");
    assertFalling(cases, Term.PURCHASE);
    assertThat(
            cases.stream()
                .flatMap(outcome -> outcome.flows().stream())
                .mapToDouble(Solution::importKw)
                .min()
                .orElseThrow())
        .as("the ban on export binds")
        .isCloseTo(0, within(0.01));
  }

  @Test
  void emissionsAndCostFallFromCaseToCaseOn69Nodes() {
    List<Outcome> cases = solve("case69/emissions-", "c1", "c3", "c4");
    assertFalling(cases, Term.EMISSIONS);
    assertFalling(cases, Term.PURCHASE);
  }

  private static List<Outcome> solve(String prefix, String... cases) {
    return Stream.of(cases).map(name -> optimum(prefix + name)).toList();
  }

  /** Each step in the paper is at least 2%, so 1% is a real fall and no rounding. */
  private static void assertFalling(List<Outcome> cases, Term term) {
    for (int i = 1; i < cases.size(); i++) {
      assertThat(cases.get(i).term(term)).isLessThan(0.99 * cases.get(i - 1).term(term));
    }
  }
}
