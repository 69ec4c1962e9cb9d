package org.tercet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EnvelopesTest {
  /** Three loads at the source, where there is no loss. */
  private static final String HOMES =
      """
      new load.a bus1=near.1 phases=1 kv=1 kw=1
      new load.b bus1=near.2 phases=1 kv=1 kw=1
      new load.c bus1=near.3 phases=1 kv=1 kw=1
      """;

  private static final String WORKS =
      "envelopes: {connections: works, max_export_kw: 1000, max_import_kw: 1000, rule: max-min}";

  @TempDir Path dir;

  private Envelopes withCaps(byte[] caps, String keys) throws IOException {
    Files.write(dir.resolve("caps.csv"), caps);
    String study = "loads: {scale: 0}\ngrid: {max_export_kw: 12}\nenvelopes: {file: caps.csv, %s}";
    return Envelopes.of(new ResistiveLine(dir).study(HOMES, "", study.formatted(keys)));
  }

  private Envelopes withCaps(String caps, String keys) throws IOException {
    return withCaps(caps.getBytes(StandardCharsets.UTF_8), keys);
  }

  @Test
  void eachPeriodFollowsOhmsLaw() throws IOException {
    Envelopes envelopes =
        Envelopes.of(
            new ResistiveLine(dir)
                .study("periods: 2\nstep_minutes: 30\ngrid: {voltage_pu: [1, 1.02]}\n" + WORKS));
    double[] exportKw = {ResistiveLine.injectedKw(1.05, 1), ResistiveLine.injectedKw(1.05, 1.02)};
    double[] importKw = {-ResistiveLine.injectedKw(0.95, 1), -ResistiveLine.injectedKw(0.95, 1.02)};
    for (int t = 0; t < 2; t++) {
      Envelope envelope = envelopes.get(t + 1, "Works");
      assertThat(envelope.exportKw()).isCloseTo(exportKw[t], withinPercentage(0.1));
      assertThat(envelope.importKw()).isCloseTo(importKw[t], withinPercentage(0.1));
      assertThat(envelope.limit()).isEqualTo("max_voltage");
      assertThat(envelope.where()).matches("(far|end)\\.[abc]");
    }
    assertThat(envelopes.exportKwh())
        .isCloseTo((exportKw[0] + exportKw[1]) / 2, withinPercentage(0.1));
    assertThat(envelopes.fixedExportKwh()).isCloseTo(exportKw[1], withinPercentage(0.1));
    assertThat(envelopes.fixedImportKwh()).isCloseTo(importKw[0], withinPercentage(0.1));
  }

  /** 12 kW are shared: as 12/22 of each cap, or equally as far as the caps allow. */
  @ParameterizedTest
  @CsvSource({"equal,1.090909,5.454545,max_export", "max-min,2,5,cap", "proportional-fair,2,5,cap"})
  void rulesShareAnExportLimitAsByHand(
      String rule, double smallKw, double largeKw, String smallLimit) throws IOException {
    Envelopes envelopes =
        withCaps(
            "connection,max_export_kw\na,2\nb,\nc,10\n",
            "max_export_kw: 10, max_import_kw: 7, rule: " + rule);
    assertThat(envelopes.get(1, "a").exportKw()).isCloseTo(smallKw, withinPercentage(0.1));
    assertThat(envelopes.get(1, "a").limit()).isEqualTo(smallLimit);
    for (String large : List.of("b", "c")) {
      assertThat(envelopes.get(1, large).exportKw()).isCloseTo(largeKw, withinPercentage(0.1));
      assertThat(envelopes.get(1, large).limit()).isEqualTo("max_export");
    }
  }

  @Test
  void theLargestSumFillsTheExportLimitAndEveryImportCap() throws IOException {
    Envelopes envelopes =
        withCaps(
            "connection,max_export_kw\na,2\nb,10\nc,0\n",
            "max_import_kw: 7, rule: largest-sum, connections: works, max_export_kw: 0");
    assertThat(envelopes.exportKwh()).isCloseTo(12, withinPercentage(0.1));
    assertThat(envelopes.importKwh()).isEqualTo(28);
    assertThat(envelopes.get(1, "c").exportKw()).isZero();
  }

  @Test
  void capsAreReadAsASpreadsheetSavesThem() throws IOException {
    String caps = "Connection;Max_Export_kW;Max_Import_kW\r\nA;2,5;3\r\n\r\n";
    Envelope envelope = withCaps(caps.getBytes(StandardCharsets.UTF_16), "rule: equal").get(1, "a");
    assertThat(envelope.exportKw()).isEqualTo(2.5);
    assertThat(envelope.importKw()).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "nobody,1,1|nobody",
        "A,1,1|already has its caps from line 2",
        "b,-1,1|max_export_kw",
        "b,1,|max_import_kw"
      })
  void aBadRowIsRefusedWithItsLine(String row, String cause) {
    assertThatThrownBy(
            () ->
                withCaps(
                    "connection,max_export_kw,max_import_kw\na,1,1\n" + row + "\n", "rule: equal"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("caps.csv:3", cause);
  }

  @Test
  void aBadCapIsRefusedOnceWhetherOrNotItIsUsed() {
    for (String cell : List.of("1", "")) {
      assertThatThrownBy(
              () ->
                  withCaps(
                      "connection,max_export_kw\na," + cell + "\n",
                      "max_export_kw: -1, max_import_kw: 1"))
          .isInstanceOfSatisfying(
              InputException.class,
              e -> assertThat(e.getMessage()).containsOnlyOnce("envelopes.max_export_kw"));
    }
  }

  @Test
  void aStudyThatAsksForNoneIsRefused() throws IOException {
    Study study = new ResistiveLine(dir).study("");
    assertThatThrownBy(() -> Envelopes.of(study))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no 'envelopes'");
  }

  /** A resistance delivers at most V²/4R, which is 750 kW, at half of the source's voltage. */
  @Test
  void limitsThatAllowACollapseStopShortOfIt() throws IOException {
    Envelope envelope =
        Envelopes.of(
                new ResistiveLine(dir)
                    .study(
                        "limits: {voltage_pu: [0.1, 1.9]}\n" + WORKS.replace("max-min", "equal")))
            .get(1, "works");
    assertThat(envelope.importKw()).isBetween(730.0, 750.0);
    assertThat(envelope.limit()).isEqualTo("no_solution");
  }

  @Test
  void aConnectionWithNoSupplyGetsNothing() throws IOException {
    Envelopes envelopes =
        Envelopes.of(
            new ResistiveLine(dir)
                .study(
                    "new load.cut bus1=end kv=1.732 kw=1",
                    "open line.stub 1",
                    WORKS.replace("works", "'*'")));
    assertThat(envelopes.get(1, "cut").exportKw()).isZero();
    assertThat(envelopes.get(1, "cut").limit()).isEqualTo("no_supply");
    assertThat(envelopes.get(1, "works").exportKw())
        .isCloseTo(ResistiveLine.injectedKw(1.05, 1), withinPercentage(0.1));
  }

  @Test
  void whatIsAssumedOfRegulatorsIsSaid() {
    Study study =
        Study.read(Path.of("feeders/ieee13/hosting.yaml"))
            .withChanges(
                Map.of(
                    "periods",
                    1,
                    "envelopes",
                    Map.of("connections", "611", "max_export_kw", 50, "max_import_kw", 50)));
    assertThat(Envelopes.of(study).summary())
        .contains("Regulators and capacitors are held", "no proof");
  }

  @Test
  void resultsDoNotDependOnThreadsAndProgressIsTold() {
    Study study = Study.read(Path.of("feeders/street/envelopes.yaml"));
    List<String> lines = new ArrayList<>();
    Envelopes alone =
        Envelopes.of(study, CapacityOptions.defaults().withThreads(1).withListener(lines::add));
    assertThat(Envelopes.of(study, CapacityOptions.defaults().withThreads(3)).file("envelopes.csv"))
        .isEqualTo(alone.file("envelopes.csv"));
    assertThat(lines)
        .startsWith("Envelopes for 24 periods: 0%")
        .endsWith("Envelopes for 24 periods: 100%");
    assertThat(alone.warnings()).isEmpty();
    assertThatThrownBy(
            () -> Envelopes.of(study, CapacityOptions.defaults().withCancellation(() -> true)))
        .isInstanceOf(CancellationException.class);
  }
}
