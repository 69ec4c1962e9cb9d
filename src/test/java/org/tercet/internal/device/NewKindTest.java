package org.tercet.internal.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tercet.internal.input.tree.TreeReader;
import org.tercet.internal.io.study.DeviceKinds;
import org.tercet.internal.io.study.StudyDescription;
import org.tercet.internal.io.study.StudyReader;
import org.tercet.internal.job.redispatch.Loop;
import org.tercet.internal.job.redispatch.horizon.LoopSettings;
import org.tercet.internal.job.redispatch.line.Lines;
import org.tercet.internal.opf.Optimiser;
import org.tercet.internal.opf.search.OpfOptions;
import org.tercet.internal.output.ScheduleReport;
import org.tercet.internal.output.folder.ResultFile;
import org.tercet.internal.result.Result;
import org.tercet.internal.study.StudyModel;

/** Proves the table "Adding things": main code knows nothing of {@link Pump}. */
class NewKindTest {
  private static final DeviceKinds KINDS =
      new DeviceKinds(
          Stream.concat(DeviceKinds.STANDARD.all().stream(), Stream.of(Pump.KIND)).toList());

  /** Two hours at full power meet the need, and periods 2 and 4 are the cheapest. */
  private static final StudyModel STUDY =
      new StudyReader(KINDS)
          .read(
              TreeReader.parse(
"""
format: 1
feeder: village.dss
periods: 4
grid: {price: [0.3, 0.1, 0.4, 0.2]}
limits: {voltage_pu: [0.8, 1.2]}
pumps: [{name: well, bus: end, max_kw: 30, kwh: 60}]
""",
                  "src/test/resources/org/tercet/internal/opf/pump.yaml"),
              Path.of(""));

  @Test
  void itIsReadScheduledAndReported() throws IOException {
    assertThat(StudyDescription.of(STUDY)).containsPattern("Pumps +well at bus end");
    Result result = Optimiser.solve(STUDY, OpfOptions.DEFAULT);
    assertThat(
            result.outcome().schedule().periods().stream()
                .mapToDouble(at -> at.totalKw(0))
                .toArray())
        .containsExactly(new double[] {0, -30, 0, -30}, within(1e-3));
    ScheduleReport report = new ScheduleReport(result, 0, 0);
    assertThat(report.text()).contains("pumps take 60.0 kWh");
    Map<String, String> files = new HashMap<>();
    for (ResultFile file : report.files()) {
      StringWriter text = new StringWriter();
      file.content().writeTo(text);
      files.put(file.name(), text.toString());
    }
    assertThat(files.get("setpoints.csv")).contains("2,well,a,-10,0,1");
    assertThat(files.get("periods.csv")).contains("pump_kw");
    assertThat(files.get("replay.dss")).contains("tercet_well_a");
    assertThat(files.get("report.html")).contains("\"Pumps\"", "\"Pump\"");
  }

  @Test
  void itsStateIsMeasuredCarriedAndSaved(@TempDir Path folder) {
    LoopSettings settings =
        new LoopSettings(
            OptionalInt.empty(),
            false,
            Optional.of(folder.resolve("state.json")),
            Double.POSITIVE_INFINITY,
            () -> OpfOptions.DEFAULT);
    try (Loop loop = Loop.open(STUDY, settings)) {
      assertThat(kw(loop, "{\"period\": 2, \"due_kwh\": {\"well\": 70}}"))
          .isCloseTo(-30, within(1e-3));
    }
    // Of the 40 kWh still due, period 4 can take 30.
    try (Loop loop = Loop.open(STUDY, settings)) {
      assertThat(kw(loop, "{\"period\": 3}")).isCloseTo(-10, within(1e-3));
    }
  }

  private static double kw(Loop loop, String line) {
    return loop.tick(Lines.parse(line), System.nanoTime()).schedule().at(0).totalKw(0);
  }
}
