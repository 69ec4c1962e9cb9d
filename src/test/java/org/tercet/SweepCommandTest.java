package org.tercet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tercet.cli.Main;
import org.tercet.internal.output.html.Browser;

class SweepCommandTest {
  private static final String AXES =
      """
      vary:
        - cases: [{name: "=1+1 <b>"}, {name: tight, set: {limits.voltage_pu: [1.1, 1.2]}}]
        - {judgement: [fuel, purchase], values: [1/4, 1, 4]}
      """;

  private final StringWriter printed = new StringWriter();
  private Lane lane;
  private Path out;

  @BeforeEach
  void copyTheStudy(@TempDir Path folder) {
    lane = new Lane(folder);
    out = folder.resolve("out");
  }

  @Test
  void writesARowForEachRunAndAnyRunInFull() throws IOException {
    assertThat(sweep(AXES)).isZero();
    assertThat(printed.toString()).contains("6 runs: 3 converged, 3 infeasible, 3 on the Pareto");
    List<String> rows = Files.readAllLines(out.resolve("runs.csv"));
    assertThat(rows).hasSize(7);
    assertThat(rows.get(0))
        .isEqualTo(
            "run,case,fuel_vs_purchase,status,objective,"
                + "fuel,purchase,voltage,loss,emissions,shedding,wear,unbalance,"
                + "weight_fuel,weight_purchase,weight_voltage,weight_loss,"
                + "weight_emissions,weight_shedding,weight_wear,weight_unbalance,"
                + "pareto,consistency_ratio,min_voltage_pu,max_voltage_pu,iterations,message,curtailed_kwh,curve_curtailed_kwh");
    assertThat(rows.get(1)).startsWith("1,'=1+1 <b>,0.25,converged,").contains(",true,");
    assertThat(rows.get(4)).startsWith("4,tight,0.25,infeasible,").contains(",false,");
    assertThat(out.resolve("summary.json")).content().contains("\"runs\": 6", "\"infeasible\": 3");

    assertThat(sweep(AXES, "--run", "2")).isZero();
    assertThat(out.resolve("run-2/setpoints.csv")).isNotEmptyFile();
    assertThat(out.resolve("run-2/summary.json"))
        .content()
        .contains("\"objective\": " + rows.get(2).split(",", -1)[4] + ",");
    assertThat(out.resolve("runs.csv")).exists();
  }

  @Test
  void checkCountsTheRunsAndSolvesNone() throws IOException {
    PrintWriter screen = new PrintWriter(printed);
    assertThat(Main.run(screen, screen, "check", lane.file(AXES).toString())).isZero();
    assertThat(printed.toString()).contains("6 runs", "fuel_vs_purchase: 3 values, from 1/4 to 4");
  }

  @Test
  void theExitCodeSaysWhetherAnyRunHolds() throws IOException {
    assertThat(sweep("vary: [{set: limits.voltage_pu, values: [[1.1, 1.2]]}]")).isEqualTo(3);
    assertThat(sweep(AXES, "--run", "7")).isEqualTo(2);
    assertThat(sweep("vary: [{days: [9]}]")).isEqualTo(2);
    assertThat(out.resolve("runs.csv")).content().contains("infeasible");
  }

  @Test
  void thePageShowsTheFrontAndKeepsNamesAsText() throws IOException {
    sweep(AXES);
    Browser browser = Browser.open(out.resolve("report.html"));
    assertThat(browser.texts(".verdict h2").get(0)).startsWith("6 runs: 3 converged");
    assertThat(
            browser
                .eval(Browser.chart("Pareto front") + ".getOption().series[2].data.length")
                .asInt())
        .isEqualTo(3);
    assertThat(browser.texts("td")).contains("=1+1 <b>", "1/4");
    browser.eval("document.querySelectorAll('th button')[4].click()");
    assertThat(browser.texts("td:nth-child(5)")).containsExactly("1/4", "1/4", "1", "1", "4", "4");
    browser.assertClean();
  }

  private int sweep(String lines, String... options) throws IOException {
    List<String> words = new ArrayList<>(List.of("sweep", lane.file(lines) + "", "-o", out + ""));
    words.addAll(List.of(options));
    return Main.run(
        new PrintWriter(printed), new PrintWriter(printed), words.toArray(String[]::new));
  }
}
