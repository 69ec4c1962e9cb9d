package org.tercet.internal.job.redispatch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.Writer;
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
import org.tercet.Setpoint;
import org.tercet.Study;
import org.tercet.Tick;
import org.tercet.cli.Main;

class RestartTest {
  private static final List<String> LINES =
      List.of(
          "{\"period\": 1, \"energy_kwh\": {\"cell\": 280}}",
          "{\"period\": 2, \"forecast\": {\"price\": [0.4, 0.4, 0.1, 0.1, 0.5], \"load\": 0.9}}",
          "{\"period\": 3, \"unavailable\": [\"roof\"], \"positions\": {\"bank\": 0}}",
          "{\"period\": 3, \"switches\": {\"spur\": \"open\"}, \"voltage_pu\": {\"end.a\": 0.955}}",
          "{\"period\": 6, \"energy_kwh\": {\"cell\": {\"a\": 77}}}",
          "{\"period\": 7, \"energy_kwh\": {\"cell\": 150}, \"unavailable\": []}");

  @TempDir Path folder;

  private RedispatchOptions saving() {
    return RedispatchOptions.defaults().withStateFile(folder.resolve("state.json"));
  }

  private static List<String> uninterrupted(Study study, RedispatchOptions options) {
    try (Redispatch loop = Redispatch.start(study, options)) {
      return LINES.stream().map(loop::answer).map(Hamlet::timeless).toList();
    }
  }

  @Test
  void aKilledProcessResumesWithTheSamePlanToTheLastDigit() throws Exception {
    Path study = Hamlet.file(folder, Hamlet.EVERYTHING, "");
    List<String> answers = new ArrayList<>();
    for (List<String> part : List.of(LINES.subList(0, 3), LINES.subList(3, 6))) {
      Process process = launch(study);
      try {
        Writer in = process.outputWriter(UTF_8);
        for (String line : part) {
          in.write(line + "\n");
          in.flush();
          answers.add(Hamlet.timeless(process.inputReader(UTF_8).readLine()));
        }
        assertThatThrownBy(() -> Redispatch.start(Study.read(study), saving()))
            .hasMessageContaining("another redispatch");
      } finally {
        process.destroyForcibly().waitFor();
      }
    }
    assertThat(answers)
        .noneMatch(line -> line.contains("\"error\""))
        .isEqualTo(uninterrupted(Study.read(study), RedispatchOptions.defaults()));
  }

  private Process launch(Path study) throws IOException {
    return new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName(),
            "redispatch",
            study.toString(),
            "--state",
            folder.resolve("state.json").toString())
        .redirectError(ProcessBuilder.Redirect.DISCARD)
        .start();
  }

  @Test
  void aRestartBeforeEveryTickChangesNothing() throws IOException {
    String control =
        "New RegControl.c transformer=reg winding=2 vreg=127 band=2 ptratio=50 R=3 X=3\n";
    String battery = Hamlet.BATTERY.replace("efficiency", "max_mode_changes: 2, efficiency");
    String plant = "renewables: [{name: roof, bus: end, max_kw: 200, available: sun}]";
    Study study = Study.read(Hamlet.file(folder, battery + Hamlet.GENERATOR + plant, control));
    List<String> answers = new ArrayList<>();
    for (String line : LINES) {
      try (Redispatch loop = Redispatch.start(study, saving().withWindow(4))) {
        answers.add(Hamlet.timeless(loop.answer(line)));
      }
    }
    assertThat(answers)
        .noneMatch(line -> line.contains("\"error\""))
        .isEqualTo(uninterrupted(study, RedispatchOptions.defaults().withWindow(4)));
    try (Redispatch loop = Redispatch.start(study, saving())) {
      assertThat(Hamlet.timeless(loop.plan().json())).isEqualTo(answers.get(5));
    }
  }

  @Test
  void aStateThatCannotBeTrustedIsRefusedAndKept() throws IOException {
    Study study = Hamlet.study(folder, Hamlet.BATTERY);
    Redispatch.start(study, saving()).close();
    String good = Files.readString(folder.resolve("state.json"));
    assertRefused(study, good.substring(0, good.length() / 2), "damaged");
    assertRefused(study, good.replace("\"kwh\": 100", "\"kwh\": 101"), "damaged");
    assertRefused(study, "format: 1\nfeeder: precious.dss\n", "not a redispatch state");
    assertRefused(study, good.replace("\"format\": 1", "\"format\": 2"), "newer Tercet");
    assertRefused(
        Hamlet.study(folder, Hamlet.BATTERY.replace("600", "601")), good, "another study");
    assertRefused(
        Hamlet.study(folder, Hamlet.BATTERY + "limits: {voltage_pu: [0.9, 1.1]}"),
        good,
        "another study");
  }

  private void assertRefused(Study study, String state, String cause) throws IOException {
    Path file = Files.writeString(folder.resolve("state.json"), state);
    assertThatThrownBy(() -> Redispatch.start(study, saving()))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("state.json", cause);
    assertThat(Files.readString(file)).isEqualTo(state);
  }

  @Test
  void theStateOfTheFirstFormatStillResumes() throws IOException {
    Files.copy(
        Path.of("src/test/resources/org/tercet/internal/job/redispatch/format-1.json"),
        folder.resolve("state.json"));
    try (Redispatch loop = Redispatch.start(Hamlet.study(folder, Hamlet.EVERYTHING), saving())) {
      assertThat(loop.nextPeriod()).hasValue(7);
      assertThat(loop.answer("{\"period\": 6, \"unavailable\": [\"bank\"]}"))
          .contains("answered already");
      assertThat(loop.tick(Measurement.at(7)).status()).isEqualTo(Tick.Status.CONVERGED);
    }
  }

  @Test
  void aTickIsAnsweredEvenIfItCannotBeSaved() throws IOException {
    try (Redispatch loop = Redispatch.start(Hamlet.study(folder, Hamlet.BATTERY), saving())) {
      Files.createDirectory(folder.resolve(".state.json.new"));
      assertThat(loop.tick(Measurement.at(1)).notes())
          .singleElement()
          .asString()
          .contains("cannot save the state");
    }
  }

  @Test
  void theStateSurvivesDevicesThatAreAddedAndRemoved() throws IOException {
    double kwh;
    try (Redispatch loop = Redispatch.start(Hamlet.study(folder, Hamlet.EVERYTHING), saving())) {
      Tick tick =
          loop.tick(
              Measurement.at(4)
                  .withEnergyKwh("cell", 333)
                  .withUnavailable("diesel")
                  .withSwitch("spur", false));
      kwh = Hamlet.kwh(tick, 4, "cell");
    }
    String other =
        Hamlet.BATTERY.replace(
                "storage:\n", "storage:\n  - {name: hub, bus: mid, max_kw: 10, capacity_kwh: 80}\n")
            + "vehicles: [{name: car, bus: mid, max_kw: 11, sessions: [{arrive: 7, depart: 8, kwh: 9}]}]";
    try (Redispatch loop = Redispatch.start(Hamlet.study(folder, other), saving())) {
      assertThat(loop.plan().notes())
          .anyMatch(note -> note.endsWith("hub, car; removed: diesel, roof"));
      assertThat(loop.nextPeriod()).hasValue(5);
      Tick tick = loop.tick(Measurement.at(5).withUnavailable("cell"));
      assertThat(tick.status()).isEqualTo(Tick.Status.CONVERGED);
      assertThat(Hamlet.kwh(tick, 5, "cell")).isCloseTo(kwh, within(1e-3));
      assertThat(Hamlet.kw(tick, "hub")).isCloseTo(10, within(1e-2));
      assertThat(Hamlet.of(tick, 7, "car").mapToDouble(Setpoint::kw).sum())
          .isCloseTo(-9, within(1e-2));
      assertThat(tick.notes()).anyMatch(note -> note.contains("not served"));
    }
  }

  @Test
  void aMistypedPeriodIsUndoneEvenAfterARestart() throws IOException {
    Study study = Hamlet.study(folder, Hamlet.BATTERY);
    Measurement third = Measurement.at(3).withEnergyKwh("cell", 200).withForecast("load", 0.7);
    double objective;
    try (Redispatch loop =
        Redispatch.start(study, RedispatchOptions.defaults().withRepeats(true))) {
      loop.tick(third);
      objective = loop.tick(Measurement.at(5)).objective();
    }
    try (Redispatch loop = Redispatch.start(study, saving().withRepeats(true))) {
      loop.tick(third);
      loop.tick(Measurement.at(400));
      loop.tick(Measurement.at(4000));
    }
    try (Redispatch loop = Redispatch.start(study, saving().withRepeats(true))) {
      assertThat(loop.answer("{\"period\": 3999}")).contains("is past");
      assertThat(loop.answer("{\"period\": 2}")).contains("is past");
      Tick tick = loop.tick(Measurement.at(5));
      assertThat(tick.objective()).isEqualTo(objective);
      assertThat(tick.notes()).singleElement().asString().contains("4000 is undone");
    }
  }

  @Test
  void anExactRepeatIsKnownAfterARestart() throws IOException {
    Study study = Hamlet.study(folder, Hamlet.BATTERY);
    try (Redispatch loop = Redispatch.start(study, saving())) {
      loop.answer("{\"period\": 2, \"id\": 1}");
    }
    try (Redispatch loop = Redispatch.start(study, saving())) {
      assertThat(loop.answer("{\"id\":1,\"period\":2}")).contains("answered already", "previous");
      assertThat(loop.answer("{\"period\": 2, \"id\": 2}"))
          .contains("converged")
          .doesNotContain("previous");
    }
  }
}
