package org.tercet.internal.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tercet.internal.io.study.StudyReader;
import org.tercet.internal.opf.Optimiser;
import org.tercet.internal.output.folder.ResultFolder;
import org.tercet.internal.study.StudyModel;

class StreamedFlowTest {
  @TempDir Path dir;

  /** The expected files are those of the same study played whole. */
  @Test
  void windowsGiveWhatTheWholeHorizonGives() throws IOException {
    StudyModel study =
        study(
            "loads: {scale: [1, 0.9, 0.3, 0.4, 0.45, 1.1, 1]}\ngrid: {price: 0.1}\nlimits: {voltage_pu: [0.99, 1.05]}");
    FlowReport whole = new FlowReport(Optimiser.idle(study), true);
    whole.write(new ResultFolder(dir.resolve("whole")));
    FlowSummary streamed = StreamedFlow.write(study, new ResultFolder(dir.resolve("parts")), 2);

    assertThat(streamed.text()).isEqualTo(whole.text()).contains("Limits broken");
    assertThat(dir.resolve("parts/switching.csv"))
        .hasSameTextualContentAs(dir.resolve("whole/switching.csv"));
    assertThat(Files.readAllLines(dir.resolve("parts/voltages.csv")))
        .hasSameSizeAs(Files.readAllLines(dir.resolve("whole/voltages.csv")));
    assertThat(streamed.summary().get("terms"))
        .usingRecursiveComparison()
        .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-5, Double.class)
        .isEqualTo(whole.summary().get("terms"));
    // Files that were written in parts are known as Tercet's own.
    assertThat(whole.write(new ResultFolder(dir.resolve("parts")))).isTrue();
  }

  @Test
  void whatSpansTheHorizonCountsOnce() throws IOException {
    StudyModel study =
        study(
"""
loads: {scale: [1, 1, 1, 1, 1]}
grid: {price: 0, demand_charges: [{per_kw: 2}]}
storage: [{name: b, bus: e, max_kw: 10, capacity_kwh: 100, self_discharge_per_hour: 0.1, soc: {final: free}, final_value: 3}]
vehicles: [{name: v, bus: e, max_kw: 10, sessions: [{arrive: 2, depart: 6, kwh: 25}]}]
""");
    FlowSummary streamed = StreamedFlow.write(study, new ResultFolder(dir), 2);
    List<String[]> rows =
        Files.readAllLines(dir.resolve("periods.csv")).stream()
            .skip(1)
            .map(row -> row.split(","))
            .toList();
    // The car charges at 10 kW from its arrival until it has 25 kWh.
    assertThat(rows)
        .extracting(row -> row[row.length - 1])
        .containsExactly("0", "-10", "-10", "-5", "0");
    double peakKw =
        rows.stream().mapToDouble(row -> Double.parseDouble(row[1])).max().orElseThrow();
    double purchase =
        new ObjectMapper().readTree(streamed.summaryJson()).at("/terms/purchase").asDouble();
    assertThat(purchase).isCloseTo(2 * peakKw - 3 * 50 * Math.pow(0.9, 5), within(1e-6));
  }

  @Test
  void aDivergenceNamesItsPeriodAndLeavesNoFiles() throws IOException {
    StudyModel study = study("loads: {scale: [1, 1, 1, 1000]}");
    assertThatThrownBy(() -> StreamedFlow.write(study, new ResultFolder(dir), 2))
        .hasMessageStartingWith("period 4:");
    assertThat(dir.resolve("voltages.csv")).doesNotExist();
  }

  private StudyModel study(String keys) throws IOException {
    Files.writeString(
        dir.resolve("f.dss"),
        """
        new circuit.c basekv=11 bus1=s mvasc3=60 mvasc1=60
        new transformer.r buses=[s r] kvs=[11 11] kvas=[5000 5000] xhl=0.1
        new regcontrol.r transformer=r winding=2 vreg=120 band=3 ptratio=52.92
        new line.l bus1=r bus2=e r1=2 x1=2 r0=4 x0=4 c1=0 c0=0
        new load.e bus1=e kv=11 kw=2000 kvar=1500 vminpu=0.001 vlowpu=0.0005
        set voltagebases=[11]
        calcv
        """);
    int periods = keys.lines().findFirst().orElseThrow().split(",", -1).length;
    return StudyReader.read(
        Files.writeString(
            dir.resolve("s.yaml"), "feeder: f.dss\nperiods: " + periods + "\n" + keys));
  }
}
