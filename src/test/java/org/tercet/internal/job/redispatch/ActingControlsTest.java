package org.tercet.internal.job.redispatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tercet.Measurement;
import org.tercet.Redispatch;
import org.tercet.RedispatchOptions;
import org.tercet.Study;
import org.tercet.Tick;

/** The feeder's own controls act under each tick's plan, and remember where they stand. */
class ActingControlsTest {
  /** It closes at the day's peak, and its band is too wide for it to open again. */
  private static final String BANK_CONTROL =
      """
      Edit Capacitor.bank states=[0]
      New CapControl.c element=line.upper capacitor=bank type=current ctratio=1 onsetting=62 offsetting=5
      """;

  @TempDir Path folder;

  @Test
  void aBankThatClosedStaysClosedInsideItsBandEvenAfterARestart() throws IOException {
    Study study =
        Study.read(
            Hamlet.file(
                folder,
                "renewables: [{name: roof, bus: end, max_kw: 10, kva: 11, available: sun}]",
                BANK_CONTROL));
    RedispatchOptions options =
        RedispatchOptions.defaults().withRepeats(true).withStateFile(folder.resolve("state.json"));
    List<Double> positions = new ArrayList<>();
    for (int period : new int[] {1, 2, 4, 8, 9}) {
      try (Redispatch loop = Redispatch.start(study, options)) {
        positions.add(
            loop.tick(Measurement.at(period).withForecast("sun", 0.1)).positions().get("bank"));
      }
    }
    // Periods 1, 2, 8 and 9 have the same load.
    assertThat(positions).containsExactly(0.0, 0.0, 1.0, 1.0, 1.0);
  }

  @Test
  void aForecastThatNeverCameTrueMovesNoBank() throws IOException {
    try (Redispatch loop = Redispatch.start(Study.read(Hamlet.file(folder, "", BANK_CONTROL)))) {
      assertThat(loop.plan().positions(8)).containsEntry("bank", 1.0);
      loop.tick(Measurement.at(3).withForecast("load", 0.6, 0.6, 0.6, 0.6, 0.6));
      assertThat(loop.tick(Measurement.at(8)).positions()).containsEntry("bank", 0.0);
    }
  }

  @Test
  void localControlsAnswerTheScheduleAndKeepTheirPositions() throws IOException {
    String control =
        "New RegControl.c transformer=reg winding=2 vreg=127 band=2 ptratio=50 ctprim=100 R=5 X=5\n";
    Study study = Study.read(Hamlet.file(folder, Hamlet.GENERATOR + Hamlet.BATTERY, control));
    try (Redispatch loop = Redispatch.start(study)) {
      Tick first = loop.plan();
      assertThat(first.objective()).isCloseTo(study.solve().objective(), withinPercentage(1e-6));
      assertThat(IntStream.rangeClosed(1, 8).mapToObj(first::positions).distinct())
          .hasSizeGreaterThan(1);
      for (int period = 1; period <= 4; period++) {
        assertThat(loop.tick(Measurement.at(period)).positions())
            .isEqualTo(first.positions(period));
      }
      // With both devices out, more current flows through the line-drop compensator.
      assertThat(
              loop.tick(Measurement.at(5).withUnavailable("diesel", "cell")).positions().get("reg"))
          .isGreaterThan(first.positions(5).get("reg"));
    }
  }
}
