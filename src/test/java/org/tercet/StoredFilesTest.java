package org.tercet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What release 0.1.0 wrote must open in every later one. */
class StoredFilesTest {
  private static final Path STORED = Path.of("src/test/resources/org/tercet/format-1");

  @TempDir Path folder;

  @BeforeEach
  void copy() throws IOException {
    try (Stream<Path> files = Files.walk(STORED)) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, folder.resolve(STORED.relativize(file).toString()));
      }
    }
  }

  @Test
  void aStateResumes() {
    RedispatchOptions options =
        RedispatchOptions.defaults().withStateFile(folder.resolve("state.json"));
    try (Redispatch loop = Redispatch.start(Study.read(folder.resolve("study.yaml")), options)) {
      assertThat(loop.nextPeriod()).hasValue(3);
      assertThat(loop.tick(Measurement.at(3)).status()).isEqualTo(Tick.Status.CONVERGED);
    }
  }

  @Test
  void aSweepFolderIsResumedToTheSameObjectives() throws IOException {
    Path out = folder.resolve("sweep-results");
    List<String> stored = Files.readAllLines(out.resolve("runs.csv"));
    SweepResults results =
        Sweep.read(folder.resolve("sweep.yaml")).resume(out, SolveOptions.defaults());
    results.write(out);
    List<String> now = Files.readAllLines(out.resolve("runs.csv"));
    int column = List.of(stored.get(0).split(",")).indexOf("objective");
    assertThat(now.get(0)).startsWith(stored.get(0));
    for (int row = 1; row < stored.size(); row++) {
      assertThat(Double.parseDouble(now.get(row).split(",")[column]))
          .isCloseTo(
              Double.parseDouble(stored.get(row).split(",")[column]), withinPercentage(0.01));
    }
  }

  @Test
  void aResultFolderFeedsTheConverter() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("converter.yaml"),
"""
format: 1
grid: {volts: 480, frequency_hz: 60}
filter: {inductance_mh: 0.2, resistance_ohm: 0.004}
bridge: {dc_volts: 900}
battery: {capacity_kwh: 2000, soc: 0.5}
schedule: {results: results, device: battery, hold_ms: 50}
""");
    assertThat(Converter.simulate(file).settlingMillis()).isPresent();
  }

  @Test
  void aResultFolderIsReplacedWithTheSameColumnsFirst() throws IOException {
    Path out = folder.resolve("results");
    Study.read(folder.resolve("study.yaml")).solve().write(out);
    for (String table :
        List.of(
            "setpoints", "periods", "voltages", "branches", "switching", "prices", "iterations")) {
      assertThat(Files.readAllLines(out.resolve(table + ".csv")).get(0))
          .startsWith(Files.readAllLines(STORED.resolve("results/" + table + ".csv")).get(0));
    }
  }
}
