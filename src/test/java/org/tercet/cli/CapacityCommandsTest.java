package org.tercet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CapacityCommandsTest {
  private static final Path ENVELOPES = Path.of("feeders/street/envelopes.yaml");
  private static final Path HOSTING = Path.of("feeders/ieee13/hosting.yaml");

  @TempDir Path dir;

  private final StringWriter printed = new StringWriter();

  private int run(String... words) {
    return Main.run(new PrintWriter(printed), new PrintWriter(printed), words);
  }

  private int run(String verb, Path study) {
    return run(verb, study.toString(), "--out", dir.resolve("out").toString());
  }

  private List<String> lines(String file) throws IOException {
    return Files.readAllLines(dir.resolve("out").resolve(file));
  }

  @Test
  void theEnvelopesExampleWritesARowForEachConnectionAndPeriod() throws IOException {
    assertThat(run("envelopes", ENVELOPES)).isZero();
    assertThat(printed.toString())
        .contains("9 connections over 24 periods")
        .doesNotContain("warning");
    assertThat(lines("envelopes.csv"))
        .startsWith("period,connection,export_kw,import_kw,limit,where")
        .hasSize(1 + 9 * 24);
    assertThat(dir.resolve("out/report.html"))
        .content()
        .contains("Envelopes across the feeder", "with fixed limits");
  }

  /** The source alone is above 1.10 pu in the second period. */
  @Test
  void aPeriodThatIsBrokenAtZeroExitsWithThreeAndSparesTheOthers() throws IOException {
    Path study =
        Files.writeString(
            dir.resolve("high.yaml"),
            "{extends: '%s', periods: 2, grid: {voltage_pu: [1.04, 1.12]}}"
                .formatted(ENVELOPES.toAbsolutePath()));
    assertThat(run("envelopes", study)).isEqualTo(3);
    assertThat(printed.toString())
        .contains("No envelope is safe in period 2", "above the limit of 1.1 pu");
    assertThat(lines("envelopes.csv").subList(1, 10)).noneMatch(row -> row.contains(",0,"));
    assertThat(lines("envelopes.csv").subList(10, 19))
        .allMatch(row -> row.matches("2,\\w+,0,0,max_voltage,\\w+\\.[abc]"));
    JsonNode summary = new ObjectMapper().readTree(dir.resolve("out/summary.json").toFile());
    assertThat(summary.get("status").asText()).isEqualTo("infeasible");
    assertThat(summary.at("/violations/0/period").asInt()).isEqualTo(2);
  }

  @Test
  void theHostingExampleWritesTwoRowsForEachBus() throws IOException {
    assertThat(run("hosting", HOSTING)).isZero();
    assertThat(printed.toString())
        .contains("16 buses over 24 periods", "own controls acting", "3% when it trips");
    assertThat(lines("hosting.csv"))
        .startsWith("bus,phases,direction,kw,limit,where,period")
        .hasSize(1 + 2 * 16)
        .anyMatch(row -> row.startsWith("684,ac,load,"));
    assertThat(dir.resolve("out/report.html"))
        .content()
        .contains("the colour of the bus that it feeds");
  }

  @Test
  void checkSaysWhatIsAsked() {
    assertThat(run("check", ENVELOPES.toString())).isZero();
    assertThat(run("check", HOSTING.toString())).isZero();
    assertThat(printed.toString())
        .contains("9 connections; caps of 3 to 10 kW export", "every bus, up to 10000 kW");
  }
}
