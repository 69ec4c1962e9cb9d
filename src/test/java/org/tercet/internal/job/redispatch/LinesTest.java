package org.tercet.internal.job.redispatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tercet.InputException;
import org.tercet.Measurement;
import org.tercet.Redispatch;
import org.tercet.RedispatchOptions;
import org.tercet.Study;
import org.tercet.Tick;
import org.tercet.Violation;
import org.tercet.internal.job.redispatch.line.Lines;

class LinesTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir Path folder;

  private Redispatch start() throws IOException {
    return Redispatch.start(
        Hamlet.study(folder, Hamlet.EVERYTHING),
        RedispatchOptions.defaults().withStateFile(folder.resolve("state.json")));
  }

  @Test
  void eachLineGetsOneLine() throws IOException {
    String good =
        """
        {"period": 2, "energy_kwh": {"CELL": {"a": 90, "b": null}}, "on": {"diesel": 0}, \
        "positions": {"reg": 1}, "forecast": {"sun": 0.5}, "unavailable": [], "deadline_ms": 60000}\
        """;
    StringWriter out = new StringWriter();
    try (Redispatch loop = start()) {
      String huge = "{\"period\": 3" + " ".repeat(Lines.MOST_CHARS) + "}";
      loop.serve(
          new StringReader("\uFEFF" + good + "\r\n\n" + huge + "\n" + good + "\n{\"period\": 3}"),
          out);
    }
    List<JsonNode> lines =
        JSON.readerFor(JsonNode.class).<JsonNode>readValues(out.toString()).readAll();
    assertThat(out.toString()).hasLineCount(5);
    assertThat(lines)
        .extracting(line -> line.get("status").asText())
        .containsExactly("converged", "error", "error", "error", "converged");
    assertThat(lines.get(0).fieldNames())
        .toIterable()
        .containsExactly(
            "period",
            "status",
            "objective",
            "setpoints",
            "positions",
            "violations",
            "notes",
            "ignored",
            "millis");
    assertThat(lines.get(0).get("setpoints")).hasSize(9);
    assertThat(lines.get(0).get("positions").fieldNames())
        .toIterable()
        .containsExactly("reg", "bank");
    assertThat(lines.get(3).at("/previous/setpoints")).isEqualTo(lines.get(0).get("setpoints"));
  }

  @Test
  void aBadLineSaysWhyAndChangesNothing() throws IOException {
    String cases =
        """
        nonsense | not valid JSON
        [4] | expected an object
        {} | period
        {"period": 4} {"period": 5} | more follows
        {"period": 3} | answered already
        {"period": 2} | past
        {"period": 9} | at most 8
        {"period": 4.5} | whole number
        {"period": 1e999} | period
        {"period": 4, "period": 5} | twice
        {"time": "04:00"} | no clock
        """;
    try (Redispatch loop = start()) {
      loop.tick(Measurement.at(3));
      String state = Files.readString(folder.resolve("state.json"));
      String more =
          "[".repeat(100_000)
              + " | nested\n{\""
              + "k".repeat(40_000)
              + "\": 1} | period is missing\n";
      for (String each : (cases + more).lines().toList()) {
        String[] parts = each.split(" \\| ", 2);
        JsonNode answer = JSON.readTree(loop.answer(parts[0]));
        assertThat(answer.get("status").asText()).as(each).isEqualTo("error");
        assertThat(answer.get("message").asText()).contains(parts[1]).hasSizeLessThan(2100);
      }
      assertThatThrownBy(() -> loop.tick(Measurement.at(3))).isInstanceOf(InputException.class);
      assertThat(folder.resolve("state.json")).hasContent(state);
      assertThat(loop.nextPeriod()).hasValue(4);
    }
  }

  @Test
  void aBadFieldIsLeftOutAndTheOutageBesideItCounts() throws IOException {
    String cases =
        """
        {"period": 4, "energy": {}} | energy_kwh
        {"period": 4, "energy_kwh": 5} | expected
        {"period": 4, "energy_kwh": {"cel": 5}} | did you mean 'cell'
        {"period": 4, "energy_kwh": {"diesel": 5}} | no such storage
        {"period": 4, "energy_kwh": {"cell": NaN}} | number
        {"period": 4, "energy_kwh": {"cell": 300000}} | at most 1200
        {"period": 4, "energy_kwh": {"cell": {"d": 5}}} | no such phase
        {"period": 4, "energy_kwh": {"cell": 100}, "on": {"diesel": "maybe"}} | true or false
        {"period": 4, "positions": {"reg": 17}} | at most 16
        {"period": 4, "positions": {"bank": 0.5}} | whole number
        {"period": 4, "forecast": {"wind": [1]}} | no such profile column
        {"period": 4, "forecast": {"sun": [0.5, 80]}} | not a percentage
        {"period": 4, "forecast": {"load": [1, null]}} | load
        {"period": 4, "forecast": {"load": [-1]}} | at least 0
        {"period": 4, "forecast": {"load": {"a": 1}}} | expected a number
        {"period": 4, "unavailable": ["diesel", "ghost"]} | no such device
        {"period": 4, "unavailable": {"diesel": true}} | expected a name
        {"period": 4, "deadline_ms": -1} | at least 0
        {"period": 4, "energy_kwh": {"cell": -9999}} | at least -60
        {"period": 4, "energy_kwh": {"cell": 1, "CELL": 2}} | twice
        {"period": 4, "kw": {"diesel": -9999}} | at least -30
        {"period": 4, "switches": {"line.lowr": "open"}} | did you mean 'line.lower'
        {"period": 4, "switches": {"lower": true}} | open, closed
        {"period": 4, "voltage_pu": {"end.a": 0}} | not plausible
        {"period": 4, "voltage_pu": {"end.a": 6350}} | not plausible
        {"period": 4, "voltage_pu": {"farm.a": 1}} | bus farm has b
        {"period": 4, "voltage_pu": {"moon.a": 1}} | no bus
        {"period": 4, "peak_so_far_kw": 5} | 0 demand charges
        {"period": 4, "time": "04:00"} | no clock
        {"period": 4, "forecast": {"load": 1000}} | no power flow
        """;
    String constantPower = "BatchEdit Load..* vminpu=0 vlowpu=0\n";
    try (Redispatch loop =
        Redispatch.start(Study.read(Hamlet.file(folder, Hamlet.EVERYTHING, constantPower)))) {
      for (String each : cases.lines().toList()) {
        String[] parts = each.split(" \\| ", 2);
        boolean listsOutages = parts[0].contains("unavailable");
        String line =
            listsOutages ? parts[0] : "{\"unavailable\": \"diesel\", " + parts[0].substring(1);
        JsonNode answer = JSON.readTree(loop.answer(line));
        assertThat(answer.path("ignored").size()).as("%s: %s", each, answer).isOne();
        assertThat(answer.at("/ignored/0/reason").asText()).as(each).contains(parts[1]);
        assertThat(Hamlet.kw(loop.plan(), "diesel")).as(each).isZero();
      }
      assertThat(Hamlet.kw(loop.tick(Measurement.at(6).withUnavailable()), "diesel")).isPositive();
    }
  }

  @Test
  void aDeadSensorOnOnePhaseLeavesTheOthers() throws IOException {
    try (Redispatch loop = start()) {
      Tick tick =
          loop.tick(
              Measurement.at(1).withEnergyKwh("cell", "a", -9999).withEnergyKwh("cell", "b", 2));
      assertThat(tick.ignored()).containsOnlyKeys("energy_kwh.cell.a");
      assertThat(tick.violations()).extracting(Violation::where).containsExactly("cell.b");
    }
  }

  @Test
  void anIdOfAnyKindComesBackEvenOnErrors() throws IOException {
    try (Redispatch loop = start()) {
      for (String id :
          List.of("7", "\"7\"", "12345678901234567890.10", "null", "{\"a\":[true,\"\\u00E9\"]}")) {
        for (String rest :
            List.of("\"period\": 2}", "\"period\": 2}", "\"period\": 99}", "broken")) {
          String answer = loop.answer("{\"on\": {\"id\": null}, \"id\": " + id + ", " + rest);
          assertThat(answer).startsWith("{\"id\": " + id + ", ");
          assertThat(JSON.readTree(answer).has("status")).isTrue();
        }
      }
    }
  }

  @Test
  void linesSpeakInClockTimes() throws IOException {
    Study study =
        Hamlet.study(folder, Hamlet.BATTERY + "start: 2025-06-03 20:00\ntime_zone: Europe/Oslo\n");
    try (Redispatch loop =
        Redispatch.start(study, RedispatchOptions.defaults().withRepeats(true))) {
      assertThat(loop.tick(Measurement.at("2025-06-03T19:10:00Z")).period()).isEqualTo(2);
      JsonNode answer =
          JSON.readTree(loop.answer("{\"time\": \"01:00\", \"energy_kwh\": {\"cell\": 3}}"));
      assertThat(answer.get("period").asInt()).isEqualTo(6);
      assertThat(answer.get("time").asText()).isEqualTo("2025-06-04T01:00:00+02:00");
      assertThat(answer.at("/violations/0/time")).isEqualTo(answer.get("time"));
      assertThat(loop.answer("{\"time\": \"00:00\"}")).contains("5 (00:00) is past");
      assertThat(loop.answer("{\"time\": \"2025-06-03 19:00\"}")).contains("outside the study");
      assertThat(loop.answer("{\"time\": \"03:00\", \"period\": 7}"))
          .contains("in period 8 (03:00), not 7");
      assertThat(loop.answer("{\"time\": \"soon\"}")).contains("expected a time");
      assertThat(loop.tick(Measurement.at("2025-06-04 05:00")).time())
          .hasValue("2025-06-04T05:00:00+02:00");
    }
  }

  @Test
  void theFirstPlanCarriesTheWarningsOfTheStudy() throws IOException {
    Study study = Study.read(Hamlet.file(folder, Hamlet.BATTERY, "Open Line.spur 1\n"));
    try (Redispatch loop = Redispatch.start(study)) {
      assertThat(study.warnings()).isNotEmpty();
      assertThat(loop.plan().notes()).containsAll(study.warnings());
    }
  }

  /** The objectives are those that release 0.1.0 answered. */
  @Test
  void linesOfTheFirstReleaseGetItsAnswers() throws IOException {
    String lines =
        """
      {"period": 3, "energy_kwh": {"es634": 410, "es671": {"a": 90}}, "on": {"diesel": false}, \
      "forecast": {"solar": [0.2, 0.4], "load": 0.8}, "unavailable": ["microturbine"]}
      {"period": 5, "positions": {"reg1": 6, "cap1": 0}}
      {"period": 6, "energy_kwh": {"es634": 300}, "unavailable": []}
      {"period": 9, "forecast": {"price": [0.3]}}
      """;
    List<Double> objectives = new ArrayList<>();
    try (Redispatch loop = Redispatch.start(Study.read(Path.of("feeders/ieee13/day-ahead.yaml")))) {
      for (String line : lines.lines().toList()) {
        JsonNode answer = JSON.readTree(loop.answer(line));
        assertThat(answer.get("ignored")).isEmpty();
        objectives.add(answer.get("objective").asDouble());
      }
    }
    assertThat(objectives.stream().mapToDouble(Double::doubleValue).toArray())
        .containsExactly(new double[] {669.803, 625.886, 578.912, 509.070}, within(0.02));
  }
}
