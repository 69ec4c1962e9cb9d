package org.tercet.internal.job.redispatch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tercet.RedispatchOptions;
import org.tercet.Simulation;
import org.tercet.cli.Main;

class SimulationTest {
  @TempDir Path folder;

  @Test
  void onTheCloudyDayRedispatchHoldsTheVoltageWhereTheFixedPlanDoesNot() throws IOException {
    Path results = folder.resolve("results");
    StringWriter out = new StringWriter();
    int code =
        Main.run(
            new PrintWriter(out),
            new PrintWriter(new StringWriter()),
            "redispatch",
            "feeders/ieee13/cloudy-day.yaml",
            "--simulate",
            "feeders/ieee13/cloudy-actuals.csv",
            "--window",
            "12",
            "--json",
            "--out",
            results.toString());
    JsonNode summary = new ObjectMapper().readTree(out.toString());
    assertThat(code).isZero();
    assertThat(summary.at("/day_ahead/violated_periods").asInt()).isPositive();
    assertThat(summary.at("/redispatch/violations")).isEmpty();
    assertThat(summary.at("/perfect_foresight/violations")).isEmpty();
    assertThat(summary.at("/redispatch/objective").asDouble())
        .isGreaterThan(summary.at("/perfect_foresight/objective").asDouble());
    assertThat(Files.readAllLines(results.resolve("periods.csv"))).hasSize(1 + 3 * 96);
    assertThat(Files.readAllLines(results.resolve("ticks.csv"))).hasSize(1 + 96);
    assertThat(results.resolve("report.html")).content(UTF_8).contains("Perfect foresight");
  }

  private Simulation simulate(String actuals) throws IOException {
    Path file = Files.writeString(folder.resolve("actuals.csv"), actuals);
    return Simulation.run(
        Hamlet.study(folder, Hamlet.EVERYTHING), file, RedispatchOptions.defaults());
  }

  @Test
  void allThreeAgreeWhenTheForecastComesTrue() throws IOException {
    Simulation same = simulate("sun\n0\n0.2\n0.6\n0.9\n0.8\n0.4\n0.1\n0\n");
    double optimum = Hamlet.study(folder, Hamlet.EVERYTHING).solve().objective();
    for (Simulation.Strategy strategy : Simulation.Strategy.values()) {
      assertThat(same.objective(strategy)).isCloseTo(optimum, withinPercentage(1e-6));
    }
    assertThat(same.warnings()).hasSize(2).allMatch(warning -> warning.contains("comes true"));
  }

  @Test
  void knowingMoreCostsLess() throws IOException {
    Simulation spike = simulate("price\n0.05\n0.06\n0.08\n0.3\n0.32\n0.28\n0.9\n0.07\n");
    assertThat(spike.objective(Simulation.Strategy.REDISPATCH))
        .isLessThan(spike.objective(Simulation.Strategy.DAY_AHEAD) - 1)
        .isGreaterThan(spike.objective(Simulation.Strategy.PERFECT_FORESIGHT) + 1);
  }

  @Test
  void badActualsAreRefusedWithTheirPlace() {
    assertThatThrownBy(() -> simulate("sun\n0\n0\n"))
        .hasMessageContaining("2 rows, but the study has 8");
    assertThatThrownBy(() -> simulate("wind\n" + "0\n".repeat(8)))
        .hasMessageContaining("none of the study's columns");
    assertThatThrownBy(() -> simulate("sun\n0\n80\n" + "0\n".repeat(6)))
        .hasMessageContaining("actuals.csv:3");
  }
}
