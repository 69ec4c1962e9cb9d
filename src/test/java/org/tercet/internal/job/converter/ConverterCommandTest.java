package org.tercet.internal.job.converter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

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
import org.tercet.cli.Main;
import org.tercet.internal.output.html.Browser;

class ConverterCommandTest {
  private static final String EXAMPLE = "feeders/converter/four-quadrant.yaml";

  @TempDir Path folder;
  private final StringWriter said = new StringWriter();

  private int tercet(String verb, Object file, String out) {
    PrintWriter writer = new PrintWriter(said);
    return Main.run(writer, writer, verb, file.toString(), "--out", folder.resolve(out).toString());
  }

  private JsonNode summary(String out) throws IOException {
    return new ObjectMapper().readTree(folder.resolve(out).resolve("summary.json").toFile());
  }

  @Test
  void theExampleSettlesIn15Milliseconds() throws IOException {
    assertThat(tercet("converter", EXAMPLE, "out")).isZero();
    assertThat(said.toString()).contains("Every step settles within 15.0 ms");
    assertThat(summary("out").get("settling_ms").asDouble()).isCloseTo(15, within(1e-3));
    assertThat(summary("out").get("coupling_kva").asDouble()).isLessThan(1e-5);
    List<String> rows = Files.readAllLines(folder.resolve("out/converter.csv"));
    assertThat(rows).hasSize(4002);
    assertThat(rows.get(2001)).startsWith("200,0,-6,");
  }

  @Test
  void itsPageDrawsPowerChargeAndCurrents() throws IOException {
    tercet("converter", EXAMPLE, "out");
    Browser browser = Browser.open(folder.resolve("out/report.html")).screenshot("converter");
    assertThat(browser.texts("figure:has(canvas) h3"))
        .containsExactly(
            "Active and reactive power", "State of charge", "Modulation", "Phase currents");
    browser.assertClean();
  }

  @Test
  void aSetpointOutOfReachIsExplainedAndExitsWith3() throws IOException {
    String text = Files.readString(Path.of(EXAMPLE)).replace("kvar: -6", "kvar: 90");
    assertThat(tercet("converter", Files.writeString(folder.resolve("c.yaml"), text), "out"))
        .isEqualTo(3);
    assertThat(said.toString()).contains("The DC voltage is too low for 2 setpoints. At 200 ms");
    assertThat(summary("out").get("modulation_limit_reached").asBoolean()).isTrue();
    assertThat(summary("out").get("settling_ms").isNull()).isTrue();
  }

  @Test
  void followsASolvedScheduleAndNeverReplacesIt() throws IOException {
    assertThat(tercet("solve", "feeders/ieee13/day-ahead.yaml", "day")).isZero();
    String text = Files.readString(Path.of("feeders/converter/follow-schedule.yaml"));
    Path file =
        Files.writeString(folder.resolve("c.yaml"), text.replace("../../results/day-ahead", "day"));

    assertThat(tercet("converter", file, "out")).isZero();
    double scheduledKw =
        Files.readAllLines(folder.resolve("day/setpoints.csv")).stream()
            .filter(row -> row.startsWith("13,es671,"))
            .mapToDouble(row -> Double.parseDouble(row.split(",")[3]))
            .sum();
    assertThat(scheduledKw).as("it discharges at the peak price").isGreaterThan(10);
    assertThat(summary("out").at("/steps/12/reached_kw").asDouble())
        .isCloseTo(scheduledKw, within(1e-4));

    assertThat(tercet("converter", file, "day")).isEqualTo(2);
    assertThat(folder.resolve("day/setpoints.csv")).exists();
  }
}
