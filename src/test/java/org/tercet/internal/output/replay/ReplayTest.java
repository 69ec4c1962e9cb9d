package org.tercet.internal.output.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tercet.CapacitorSpec;
import org.tercet.Connection;
import org.tercet.Feeder;
import org.tercet.Node;
import org.tercet.PowerFlow;
import org.tercet.RegulatorSpec;
import org.tercet.Schedule;
import org.tercet.Series;
import org.tercet.Shared;
import org.tercet.Study;
import org.tercet.Term;

/**
 * Plays the script up to each Solve in Tercet's OpenDSS reader, which is tested against OpenDSS.
 */
class ReplayTest {
  @TempDir Path dir;

  @Test
  void controlsShapesSheddingAndReplacedDevicesReplay() throws IOException {
    Schedule schedule =
        Study.read(Path.of("src/test/resources/org/tercet/cli/village.yaml")).solve();
    assertThat(schedule.term(Term.SHEDDING)).isPositive();
    assertReplays(schedule);
    // In real OpenDSS, setting the mode closes an open line that an enabled fuse watches.
    assertThat(Files.readAllLines(dir.resolve("replay.dss")))
        .containsSubsequence("Disable Fuse.*", "Set Mode=Snapshot");
  }

  @Test
  void actingControlsAreLeftToMoveTheirOwnTaps() throws IOException {
    Files.writeString(
        dir.resolve("f.dss"),
        """
      new circuit.c basekv=11 bus1=s mvasc3=60 mvasc1=60
      new transformer.r buses=[s r] kvs=[11 11] kvas=[5000 5000] xhl=0.1
      new regcontrol.own transformer=r winding=2 vreg=120 band=3 ptratio=52.92
      new load.e bus1=r kv=11 kw=2000 kvar=1500
      set voltagebases=[11]
      calcv
      """);
    String study = "feeder: f.dss\nperiods: 3\nloads: {scale: [1.5, 0.1, 1]}\nlocal_controls: ";
    Schedule acting =
        Study.read(Files.writeString(dir.resolve("s.yaml"), study + "acting")).solve();
    assertReplays(acting);
    assertThat(dir.resolve("replay.dss"))
        .content()
        .contains("Enable RegControl.own")
        .doesNotContain("tap=");
    double[] taps =
        IntStream.rangeClosed(1, 3).mapToDouble(t -> acting.powerFlow().taps(t).get("r")).toArray();
    long steps =
        Math.round(Math.abs(taps[0]) + Math.abs(taps[1] - taps[0]) + Math.abs(taps[2] - taps[1]));
    assertThat(steps).isPositive();
    assertThat(acting.summary()).contains("steps moved by local controls: r " + steps);

    assertReplays(Study.read(Files.writeString(dir.resolve("s.yaml"), study + "held")).solve());
    assertThat(dir.resolve("replay.dss")).content().contains("ControlMode=Off", "tap=");
  }

  @Test
  void aFeederBuiltInCodeIsWrittenOut() throws IOException {
    double[][] ohms = {{1, 0.3}, {0.3, 1.1}};
    Feeder feeder =
        Feeder.builder("my feeder", "the source", 33)
            .transformer("sub", "the source", "head", Connection.DELTA, 11, 5000, 1, 6)
            .line("spur", "head", "far \"end\"", "ac", ohms, ohms)
            .load("farm", "far \"end\"", "ac", Connection.DELTA, 400, 200)
            .capacitor("bank", "head", "abc", 600)
            .build();
    assertReplays(
        Study.builder(feeder)
            .periods(2)
            .loadScale(Series.of(3, 0))
            .weight(Term.VOLTAGE, 1)
            .add(RegulatorSpec.named("sub").range(-8, 8).initial(0))
            .add(CapacitorSpec.named("bank").steps(2).initial(0))
            .build()
            .solve());
  }

  @ParameterizedTest
  @ValueSource(strings = {"case18.m", "case4_dist.m"})
  void aMatpowerCaseIsWrittenOut(String name) throws IOException {
    Feeder feeder = Feeder.read(Shared.file("conformance/public/matpower/" + name));
    assertReplays(Study.builder(feeder).loadScale(Series.constant(0.8)).build().solve());
  }

  @Test
  void aNameStaysOneValueOnOneLine() {
    assertThat(new Command("Edit", "load.a b\"\nDOScmd x").with("kW", 1))
        .hasToString("Edit 'load.a b\"_DOScmd x' kW=1");
    assertThat(Command.comment("a\rSolve")).hasToString("! a_Solve");
  }

  private void assertReplays(Schedule schedule) throws IOException {
    schedule.write(dir);
    PowerFlow planned = schedule.powerFlow();
    List<String> script = Files.readAllLines(dir.resolve("replay.dss"));
    int period = 0;
    for (int line = 0; line < script.size(); line++) {
      if (script.get(line).equals("Solve")) {
        period++;
        Path part = Files.write(dir.resolve("part.dss"), script.subList(0, line + 1));
        PowerFlow replayed = Feeder.read(part).powerFlow();
        for (Node node : planned.nodes()) {
          assertThat(replayed.voltagePu(1, node))
              .as("%s in period %d", node, period)
              .isCloseTo(planned.voltagePu(period, node), within(1e-7));
        }
      }
    }
    assertThat(period).isEqualTo(planned.periods());
  }
}
