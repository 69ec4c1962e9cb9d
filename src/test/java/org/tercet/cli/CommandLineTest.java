package org.tercet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest {
  private static final String DATA = "src/test/resources/org/tercet/cli/";
  private static final String STUDY = DATA + "village.yaml";
  private static final String FEEDER = DATA + "village.dss";

  @TempDir Path dir;
  private Path out;

  private record Run(int code, String out, String err) {
    JsonNode json() throws IOException {
      return new ObjectMapper().readTree(out);
    }
  }

  @BeforeEach
  void nameTheFolder() {
    out = dir.resolve("out");
  }

  @Test
  void solveWritesEveryTableUnderItsHeader() throws IOException {
    Run run = run("solve", STUDY, "--out", out);
    assertThat(run.code()).isZero();
    assertThat(run.out()).contains("Converged", "idle", "storage takes", "of load is shed");
    Map.of(
            "setpoints.csv", "period,device,phase,kw,kvar,on,energy_kwh\n1,shed,a,",
            "switching.csv", "period,kind,device,position\n1,regulator,boost,",
            "voltages.csv", "period,bus,phase,magnitude_pu,angle_deg,volts\n1,source,a,",
            "prices.csv", "period,bus,phase,price,energy,loss,limits\n1,source,a,",
            "iterations.csv", "iteration,objective,merit,violation,step_size,line_search\n1,")
        .forEach((name, start) -> assertThat(out.resolve(name)).content().startsWith(start));
    assertThat(out.resolve("setpoints.csv")).content().contains("\n4,\"'=1+1 \"\"x\"\"\",a,");
    assertThat(out.resolve("report.html")).isNotEmptyFile();
  }

  @Test
  void theFilesAgreeWithEachOtherInAnyLocale() throws IOException {
    Locale usual = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      Run run = run("solve", STUDY, "--out", out, "--json", "--weights", "purchase=1,loss=0.5");
      assertThat(out.resolve("summary.json")).hasContent(run.out());
      JsonNode terms = run.json().get("terms");
      double loss = terms.get("loss").asDouble();
      assertThat(sum("periods.csv", "loss_kw")).isCloseTo(loss, within(1e-6));
      assertThat(sum("branches.csv", "loss_kw")).isCloseTo(loss, within(1e-6));
      double purchase = sum("periods.csv", "purchase");
      assertThat(run.json().get("objective").asDouble())
          .isCloseTo(purchase + 0.5 * loss + terms.get("shedding").asDouble(), within(1e-6));
    } finally {
      Locale.setDefault(usual);
    }
  }

  @Test
  void aPowerFlowLeavesNoFileOfTheSolveBeforeIt() throws IOException {
    run("solve", STUDY, "--out", out);
    JsonNode summary = run("powerflow", STUDY, "--out", out, "--json").json();
    assertThat(summary.get("import_kw").asDouble())
        .isCloseTo(sum("periods.csv", "import_kw") / 4, within(1e-6));
    assertThat(out.resolve("setpoints.csv")).doesNotExist();
    assertThat(run("powerflow", FEEDER, "--out", out).out()).contains("lowest voltage");
  }

  @Test
  void limitsThatCannotBeMetAreExplained() throws IOException {
    Run run = run("solve", variant("limits: {voltage_pu: [1.09, 1.1]}"), "--out", out);
    assertThat(run.code()).isEqualTo(ExitCode.INFEASIBLE);
    assertThat(run.out()).contains("cannot be met", "is below 1.09 pu in period", "misses by");
    assertThat(out.resolve("summary.json")).content().contains("\"infeasible\"", "min_voltage");
  }

  @Test
  void aDivergenceNamesItsPeriodAndSparesEarlierResults() throws IOException {
    Files.writeString(
        dir.resolve("weak.dss"),
        "New Circuit.c basekv=11\nNew Line.l sourcebus far length=50\n"
            + "New Load.l bus1=far kv=11 kw=1000 vminpu=0.001 vlowpu=0.0001\n");
    Path study =
        Files.writeString(
            dir.resolve("s.yaml"), "{feeder: weak.dss, periods: 2, loads: {scale: [1, 40]}}");
    Run run = run("powerflow", study, "--out", out, "--json");
    assertThat(run.code()).isEqualTo(ExitCode.NO_ANSWER);
    assertThat(run.err()).contains("period 2", "far.");
    assertThat(out.resolve("summary.json")).hasContent(run.out()).content().contains("\"failed\"");
    String earlier = run("powerflow", FEEDER, "--out", out, "--json").out();
    assertThat(run("solve", study, "--out", out).err()).contains("earlier run");
    assertThat(out.resolve("summary.json")).hasContent(earlier);
  }

  @Test
  void initWritesAStudyThatSolvesAndNeverOverwrites() throws IOException {
    Path study = dir.resolve("new/study.yaml");
    assertThat(run("init", FEEDER, "--out", study.getParent()).code()).isZero();
    assertThat(run("check", study).out()).contains("roof");
    assertThat(run("solve", study, "--out", out).code()).isZero();
    Files.writeString(study, "mine");
    assertThat(run("init", FEEDER, "--out", study).code()).isEqualTo(ExitCode.BAD_INPUT);
    assertThat(study).hasContent("mine");
  }

  @Test
  void ahpPrintsTheWeights() throws IOException {
    assertThat(run("ahp", STUDY).out()).contains("0.9000", "0.1000", "Consistency ratio 0.0000");
    assertThat(run("ahp", STUDY, "--json").json().at("/weights/loss").asDouble()).isEqualTo(0.1);
  }

  @Test
  void aMistakeComesWithItsFileAndLineAndWritesNothing() throws IOException {
    Run run = run("solve", variant("limitz: {}"), "--out", out);
    assertThat(run.code()).isEqualTo(ExitCode.BAD_INPUT);
    assertThat(run.err()).contains("variant.yaml:2", "did you mean 'limits'").hasLineCount(1);
    assertThat(out).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "slove x | did you mean 'solve'",
        "host x | did you mean 'hosting'",
        "power-flow x | did you mean 'powerflow'",
        "solve STUDY --time | did you mean '--time-limit'",
        "solve | STUDY",
        "solve missing.yaml | missing.yaml",
        "solve FEEDER | tercet init",
        "solve STUDY --jsno | did you mean '--json'",
        "solve STUDY extra | unexpected argument",
        "solve STUDY --method newton | first-order",
        "solve STUDY --threads 0 | at least 1",
        "solve STUDY --threads two | --threads",
        "solve STUDY --time-limit NaN | above 0",
        "solve STUDY --weights los=1 | did you mean 'loss'",
        "solve STUDY --out pom.xml | not a folder",
        "init STUDY | village.yaml",
        "check src | src"
      })
  void badUsageGetsOneMessage(String arguments, String expected) {
    Run run =
        run((Object[]) arguments.replace("STUDY", STUDY).replace("FEEDER", FEEDER).split(" "));
    assertThat(run.code()).isEqualTo(ExitCode.BAD_INPUT);
    assertThat(run.err()).contains(expected).doesNotContain("Exception", "\tat ");
    assertThat(run.out()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"solve", "powerflow", "check", "init", "ahp"})
  void helpHasExamples(String verb) {
    assertThat(run("--help").out()).contains("\n  " + verb + " ", "Exit codes");
    assertThat(run(verb, "--help").out()).contains("Examples:\n  tercet " + verb);
    assertThat(run("help", verb)).isEqualTo(run(verb, "--help"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"solve", "redispatch"})
  void aFleetThatCannotFitIsRefusedBeforeItsDevicesAreRead(String verb) throws IOException {
    // The bus is wrong too, which only reading the devices would show.
    String rows =
        IntStream.range(0, 99_999)
            .mapToObj(i -> "b" + i + ",nowhere\n")
            .collect(Collectors.joining());
    Files.writeString(dir.resolve("fleet.csv"), "name,bus\n" + rows);
    Run run =
        run(
            verb,
            variant(
                "profiles: null\nloads: null\ngrid: null\nrenewables: null\nperiods: 8760\nstorage: [{file: fleet.csv, max_kw: 5, capacity_kwh: 10}]"),
            "--out",
            out);
    assertThat(run.code()).isEqualTo(ExitCode.BAD_INPUT);
    assertThat(run.err()).contains("GB of memory", "would fit").doesNotContain("nowhere");
    // 99,999 batteries in 8,760 periods, at the 14,000 bytes that MemoryNeed gives each.
    assertThat(run.err()).contains("needs at least 11400 GB");
  }

  private Path variant(String change) throws IOException {
    String text = "extends: " + Path.of(STUDY).toAbsolutePath() + "\n" + change;
    return Files.writeString(dir.resolve("variant.yaml"), text);
  }

  private double sum(String table, String column) throws IOException {
    List<String> rows = Files.readAllLines(out.resolve(table));
    int index = List.of(rows.get(0).split(",")).indexOf(column);
    return rows.stream()
        .skip(1)
        .mapToDouble(row -> Double.parseDouble(row.split(",")[index]))
        .sum();
  }

  private static Run run(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Stream.of(arguments).map(Object::toString).toArray(String[]::new);
    int code = Main.run(new PrintWriter(out), new PrintWriter(err), words);
    return new Run(code, out.toString(), err.toString());
  }
}
