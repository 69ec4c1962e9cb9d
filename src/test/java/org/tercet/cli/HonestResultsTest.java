package org.tercet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the command says when the input is at fault, or its output has nowhere to go. */
class HonestResultsTest {
  private static final String FEEDER =
      """
      new circuit.d basekv=11 bus1=s mvasc3=100 mvasc1=100
      new transformer.t buses=[s l] conns=[delta wye] kvs=[11 0.4] kvas=[400 400] xhl=4
      new line.b bus1=l bus2=e r1=0.02 x1=0.01 r0=0.06 x0=0.03 c1=0 c0=0 length=1
      new load.c bus1=e kv=0.4 kw=30 pf=0.95
      set voltagebases=[11 0.4]
      calcv
      """;

  @TempDir Path dir;

  private final StringWriter printed = new StringWriter();

  @Test
  void loadBehindAnOpenSwitchIsCountedAndNoted() throws IOException {
    Path study = study(FEEDER + "open line.b 1", "periods: 3\nstep_minutes: 30");
    for (String verb : List.of("powerflow", "solve")) {
      assertThat(run(verb, study)).isZero();
      // 30 kW for an hour and a half.
      assertThat(dir.resolve("out/summary.json"))
          .content()
          .contains("\"unserved_kwh\": 45,", "has no supply");
    }
    assertThat(dir.resolve("out/report.html"))
        .content()
        .contains("45 kWh of load is not served", "has no supply");
  }

  @Test
  void aWrongBaseIsNamedWithTheRightOne() throws IOException {
    assertThat(run("solve", study(FEEDER.replace("bases=[11 0.4]", "bases=[11 0.23]"), "")))
        .isEqualTo(3);
    assertThat(printed.toString())
        .contains("If 0.4 kV", "voltagebases")
        .doesNotContain("exempt_buses");
  }

  @Test
  void aSourcePastTheLimitIsNamed() throws IOException {
    assertThat(run("solve", study(FEEDER, "grid: {voltage_pu: 1.06}"))).isEqualTo(3);
    assertThat(printed.toString())
        .contains("set to 1.06 pu", "exempt_buses")
        .doesNotContain("voltagebases");
  }

  @Test
  void anOverloadBlamesNeitherSourceNorBase() throws IOException {
    assertThat(run("solve", study(FEEDER, "loads: {scale: 15}"))).isEqualTo(3);
    assertThat(printed.toString()).doesNotContain("exempt_buses", "voltagebases");
  }

  @Test
  void anEarlierResultThatIsNowAnInputStays() throws IOException {
    run("solve", study(FEEDER, "periods: 2\ngrid: {price: 0.1}"));
    String before = Files.readString(dir.resolve("out/periods.csv"));
    Path study = study(FEEDER, "profiles: out/periods.csv\ngrid: {price: price}");
    assertThat(run("solve", study)).isEqualTo(2);
    assertThat(run("powerflow", study, "--write", "summary")).isEqualTo(2);
    assertThat(printed.toString()).contains("periods.csv is an input of this run");
    assertThat(dir.resolve("out/periods.csv")).hasContent(before);
  }

  @Test
  void onlyTheNamedFilesAreWritten() throws IOException {
    Path study = study(FEEDER, "");
    assertThat(run("solve", study, "--write", "summary,setpoints")).isZero();
    assertThat(dir.resolve("out").toFile().list())
        .containsExactlyInAnyOrder(".tercet-results", "summary.json", "setpoints.csv");
    assertThat(run("powerflow", study, "--write", "setpoints")).isEqualTo(2);
  }

  @Test
  void outputThatIsLostNeverExitsWithZero() throws IOException {
    Writer closed = Writer.nullWriter();
    closed.close();
    assertThat(
            Main.run(
                new PrintWriter(closed),
                new PrintWriter(printed),
                "check",
                study(FEEDER, "").toString()))
        .isEqualTo(2);
    assertThat(printed.toString()).contains("standard output could not be written");
  }

  private Path study(String feeder, String keys) throws IOException {
    Files.writeString(dir.resolve("f.dss"), feeder);
    return Files.writeString(dir.resolve("s.yaml"), "feeder: f.dss\n" + keys);
  }

  private int run(String verb, Path study, String... flags) {
    List<String> words =
        new ArrayList<>(List.of(verb, study.toString(), "--out", dir.resolve("out").toString()));
    words.addAll(List.of(flags));
    return Main.run(
        new PrintWriter(printed), new PrintWriter(printed), words.toArray(String[]::new));
  }
}
