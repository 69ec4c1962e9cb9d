package org.tercet.internal.job.redispatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tercet.Measurement;
import org.tercet.Redispatch;
import org.tercet.Study;
import org.tercet.Tick;

class SwitchesTest {
  private static final String TIE =
      "New Line.tie bus1=head bus2=end linecode=trunk length=5 units=km\nOpen Line.tie 2\n";

  @TempDir Path folder;

  @Test
  void devicesThatAreCutOffAreSetAsideUntilTheSwitchCloses() throws IOException {
    try (Redispatch loop = Redispatch.start(Hamlet.study(folder, Hamlet.EVERYTHING))) {
      double kwh = Hamlet.kwh(loop.tick(Measurement.at(3)), 3, "cell");
      loop.tick(Measurement.at(4).withSwitch("Line.Lower", false));
      Tick open = loop.tick(Measurement.at(5));
      assertThat(open.status()).isEqualTo(Tick.Status.CONVERGED);
      assertThat(Hamlet.kw(open, "roof")).isZero();
      assertThat(Hamlet.kw(open, "diesel")).isPositive();
      assertThat(Hamlet.kwh(open, 5, "cell")).isCloseTo(kwh, within(1e-3));
      // The houses and the school.
      assertThat(open.notes())
          .containsExactly(
              "cut off from the source, and set aside: cell, roof, bank",
              "500 kW of load is not served, because no source reaches it");
      Tick closed = loop.tick(Measurement.at(6).withSwitch("lower", true));
      assertThat(Hamlet.kw(closed, "cell")).isPositive();
      assertThat(closed.notes()).isEmpty();
    }
  }

  @Test
  void aTransferPlansAsAFeederThatIsWrittenSo() throws IOException {
    String rewired = TIE + "Close Line.tie 2\nOpen Line.lower 1\n";
    double optimum = Study.read(Hamlet.file(folder, Hamlet.BATTERY, rewired)).solve().objective();
    try (Redispatch loop = Redispatch.start(Study.read(Hamlet.file(folder, Hamlet.BATTERY, TIE)))) {
      assertThat(Math.abs(loop.plan().objective() / optimum - 1)).isGreaterThan(1e-3);
      Tick tick = loop.tick(Measurement.at(1).withSwitch("tie", true).withSwitch("lower", false));
      assertThat(tick.objective()).isCloseTo(optimum, withinPercentage(0.01));
    }
  }

  @Test
  void theWholeFeederMayLoseSupplyAndADeadRegulatorStaysPut() throws IOException {
    String dss =
        """
        New Transformer.far phases=1 buses=[farm.2 yard.2] kvs=[6.35 6.35] kvas=[500 500] xhl=0.5
        New RegControl.c transformer=far winding=2 vreg=127 band=2 ptratio=50
        CalcVoltageBases
        """;
    try (Redispatch loop =
        Redispatch.start(Study.read(Hamlet.file(folder, Hamlet.EVERYTHING, dss)))) {
      double tap = loop.tick(Measurement.at(1)).positions().get("far");
      Tick dark = loop.tick(Measurement.at(2).withSwitch("upper", false).withVoltagePu("end.a", 0));
      assertThat(dark.status()).isEqualTo(Tick.Status.CONVERGED);
      assertThat(dark.setpoints()).allMatch(point -> point.kw() == 0);
      assertThat(dark.positions(8)).containsEntry("far", tap);
      assertThat(dark.ignored()).containsOnlyKeys("voltage_pu.end.a");
    }
  }
}
