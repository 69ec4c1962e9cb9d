package org.tercet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The API gives what the result files hold, and reads a study that is made or edited by its keys.
 */
class ResultAccessTest {
  private static final Path FOLDER = Path.of("feeders/ieee13");
  private static final Study STUDY =
      Study.of(
          Map.of(
              "extends",
              "day-ahead.yaml",
              "periods",
              2,
              "limits",
              Map.of("ampacity", Map.of("line.650632", 900))),
          FOLDER);
  private static final Schedule SCHEDULE = STUDY.solve();

  @Test
  void branchesAreTheRowsOfTheirFile() {
    assertThat(SCHEDULE.powerFlow().branches(2))
        .zipSatisfy(
            secondPeriod("branches"),
            (flow, row) -> {
              assertThat(row)
                  .containsSequence(flow.branch(), flow.fromBus(), flow.toBus(), flow.phase());
              assertCells(
                  row.subList(5, 10),
                  flow.kw(),
                  flow.kvar(),
                  flow.amps(),
                  flow.loadingPercent().orElse(Double.NaN),
                  flow.lossKw());
            });
  }

  @Test
  void pricesAreTheRowsOfTheirFile() {
    assertThat(SCHEDULE.prices(2))
        .isNotEmpty()
        .zipSatisfy(
            secondPeriod("prices"),
            (price, row) -> {
              assertThat(price.node()).isEqualTo(Node.of(row.get(1), row.get(2)));
              assertCells(
                  row.subList(3, 7), price.price(), price.energy(), price.loss(), price.limits());
            });
  }

  @Test
  void theWorstUnbalanceIsThatOfThePeriodsFile() {
    Map<String, Double> byBus = SCHEDULE.powerFlow().unbalancePercent(2);
    assertThat(byBus).containsKey("671").doesNotContainKey("611");
    assertCells(secondPeriod("periods").get(0).subList(8, 9), Collections.max(byBus.values()));
  }

  @Test
  void devicesAreThoseOfTheStudyFile() {
    assertThat(STUDY.devices())
        .hasSize(7)
        .extracting(
            StudyDevice::name,
            StudyDevice::kind,
            StudyDevice::bus,
            StudyDevice::phases,
            StudyDevice::maxKw)
        .contains(
            tuple("pv684", "renewable", "684", "ac", 600.0),
            tuple("diesel", "generator", "633", "abc", 360.0));
  }

  @Test
  void filesAreWhatIsWritten(@TempDir Path dir) {
    SCHEDULE.write(dir);
    assertThat(SCHEDULE.files()).contains("summary.json", "report.html");
    SCHEDULE.files().forEach(name -> assertThat(dir.resolve(name)).hasContent(SCHEDULE.file(name)));
    assertThatThrownBy(() -> SCHEDULE.file("price"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("prices.csv");
  }

  @Test
  void editsAddUpAndSurviveAsAFile(@TempDir Path dir) throws IOException {
    Study edited =
        STUDY
            .withWeights("loss=1")
            .withValues(Map.of("storage.*.max_kw", 100, "profiles", "day.csv"))
            .withChanges(Map.of("generators", List.of(Map.of("name", "diesel", "remove", true))));
    Study stored = Study.read(Files.writeString(dir.resolve("study.yaml"), edited.yaml(dir)));
    for (Study study : List.of(edited, stored)) {
      assertThat(study.weights()).containsEntry(Term.LOSS, 1.0).containsEntry(Term.VOLTAGE, 0.0);
      assertThat(study.devices())
          .extracting(StudyDevice::name, StudyDevice::maxKw)
          .hasSize(6)
          .contains(tuple("es671", 100.0));
    }
  }

  @Test
  void aStudyBuiltInCodeKeepsItsFeederUntilAnEditNamesAnother() {
    Feeder feeder = Feeder.builder("f", "a", 11).line("l", "a", "b", 1, 1).build();
    Study study = Study.builder(feeder).build().withValues(Map.of("periods", 3));
    assertThat(study.buses()).containsExactly("a", "b");
    assertThat(study.withChanges(Map.of("feeder", FOLDER.resolve("ieee13.dss"))).buses())
        .contains("671");
  }

  private static List<List<String>> secondPeriod(String table) {
    return SCHEDULE
        .file(table)
        .lines()
        .filter(line -> line.startsWith("2,"))
        .map(line -> List.of(line.split(",", -1)))
        .toList();
  }

  private static void assertCells(List<String> cells, double... values) {
    for (int i = 0; i < values.length; i++) {
      double cell = cells.get(i).isEmpty() ? Double.NaN : Double.parseDouble(cells.get(i));
      assertThat(values[i]).isCloseTo(cell, within(1e-6));
    }
  }
}
