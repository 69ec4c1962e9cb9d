package org.tercet.internal.job.convex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tercet.Schedule;
import org.tercet.SolveOptions;
import org.tercet.Study;
import org.tercet.cli.Main;

/** The losses are from Table 8 of Montoya et al. */
class ConvexCommandTest {
  private static final String TABLE_8 = "feeders/case33/montoya-table8.yaml";

  @TempDir Path folder;
  private final StringWriter said = new StringWriter();

  private int solve(Object study, String flags) {
    PrintWriter writer = new PrintWriter(said);
    Stream<String> start =
        Stream.of("solve", study.toString(), "--out", folder.resolve("out").toString());
    return Main.run(
        writer, writer, Stream.concat(start, Stream.of(flags.split(" "))).toArray(String[]::new));
  }

  private JsonNode summary() throws IOException {
    return new ObjectMapper().readTree(folder.resolve("out/summary.json").toFile());
  }

  private String page() throws IOException {
    return Files.readString(folder.resolve("out/report.html"));
  }

  @Test
  void theBoundIsInEveryResult() throws IOException {
    assertThat(solve(TABLE_8, "--certify")).isZero();
    assertThat(summary().get("lower_bound").asDouble())
        .isBetween(72.785, summary().get("objective").asDouble());
    assertThat(summary().get("gap").asDouble()).isLessThan(1e-6);
    assertThat(said.toString())
        .contains("Lower bound 72.785", "within 0.0001% of the global optimum");
    assertThat(page()).contains("Lower bound 72.785");
  }

  @Test
  void anUnbalancedFeederIsSolvedWithNoBound() throws IOException {
    assertThat(solve("feeders/ieee13/day-ahead.yaml", "--certify")).isZero();
    assertThat(summary().get("lower_bound").isNull()).isTrue();
    assertThat(summary().get("no_bound_reason").asText()).contains("unbalanced");
    assertThat(said.toString()).contains("There is no lower bound").doesNotContain("global");
  }

  @Test
  void aLooseModelsBrokenLimitsAreShownAndFail() throws IOException {
    Path study = Studies.write(folder, Studies.LANE, Studies.TOO_SUNNY);
    assertThat(solve(study, "--model socp")).isEqualTo(4);
    assertThat(summary().get("model").asText()).isEqualTo("socp");
    assertThat(summary().get("model_objective").isNumber()).isTrue();
    assertThat(summary().at("/model_not_tight/0/where").asText()).isEqualTo("line.ab");
    assertThat(summary().at("/violations/0/limit").asText()).isEqualTo("max_voltage");
    assertThat(said.toString()).contains("breaks limits", "own objective", "not tight in period 1");
    assertThat(page()).contains("Where the model is not tight");
    assertThat(solve(study, "--model socp --voltage-cap")).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "--model sdp, 'one of exact, socp, milp, lindistflow'",
    "--segments 5, needs --model milp",
    "--model milp --segments 0, from 1 to",
    "--voltage-cap, needs --model socp or milp"
  })
  void flagsThatDoNotFitAreRefused(String flags, String message) {
    assertThat(solve(TABLE_8, flags)).isEqualTo(2);
    assertThat(said.toString()).contains(message);
  }

  @Test
  void theLibraryOffersTheSame() {
    Study study = Study.read(Path.of(TABLE_8));
    assertThat(study.solve().lowerBound()).isEmpty();
    Schedule schedule =
        study.solve(
            SolveOptions.defaults()
                .withModel(SolveOptions.Model.SOCP)
                .withCertificate(true)
                .withThreads(1));
    assertThat(schedule.modelObjective().orElseThrow()).isCloseTo(72.7853, within(1e-3));
    assertThat(schedule.lowerBound().orElseThrow()).isCloseTo(72.7853, within(1e-3));
    assertThat(schedule.modelNotTight()).isEmpty();
    assertThat(schedule.noBoundReason()).isEmpty();
  }
}
