package org.tercet.internal.job.redispatch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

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
import org.tercet.Study;
import org.tercet.Tick;
import org.tercet.cli.Main;

class RestartTest {
  private static final List<String> LINES =
      List.of(
          "{\"period\": 1, \"energy_kwh\": {\"cell\": 280}}",
          "{\"period\": 2, \"forecast\": {\"price\": [0.4, 0.4, 0.1, 0.1, 0.5], \"load\": 0.9}}",
          "{\"period\": 3, \"unavailable\": [\"roof\"], \"positions\": {\"bank\": 0}}",
          "{\"period\": 4, \"energy_kwh\": {\"cell\": {\"a\": 77}}}",
          "{\"period\": 6}",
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
    assertRefused(Hamlet.study(folder, Hamlet.BATTERY + Hamlet.GENERATOR), good, "another study");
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
}
