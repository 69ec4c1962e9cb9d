package org.tercet.internal.job.redispatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tercet.InputException;
import org.tercet.Measurement;
import org.tercet.Redispatch;
import org.tercet.RedispatchOptions;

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
        {"period": 4, "forecast": {"load": {"a": 1}}} | load
        {"period": 4, "unavailable": ["diesel", "ghost"]} | no such device
        {"period": 4, "unavailable": {"diesel": true}} | unavailable
        {"period": 4, "deadline_ms": -1} | at least 0
        """;
    try (Redispatch loop = start()) {
      loop.tick(Measurement.at(3));
      String state = Files.readString(folder.resolve("state.json"));
      String more = "[".repeat(100_000) + " | nested\n{\"" + "k".repeat(40_000) + "\": 1} | kkk\n";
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
}
