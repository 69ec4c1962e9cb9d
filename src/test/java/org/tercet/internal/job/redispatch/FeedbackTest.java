package org.tercet.internal.job.redispatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tercet.Actuals;
import org.tercet.Measurement;
import org.tercet.Node;
import org.tercet.Redispatch;
import org.tercet.RedispatchOptions;
import org.tercet.Simulation;
import org.tercet.Study;
import org.tercet.Tick;
import org.tercet.cli.Main;

/** Measured voltages correct a model that is wrong. */
class FeedbackTest {
  @TempDir Path folder;

  @Test
  void threeMetersTakeFourFifthsOffTheViolationOfLinesThatAreFifteenPercentLonger()
      throws IOException {
    String model = Files.readString(Path.of("feeders/ieee13/ieee13.dss")).replace("BusCoords", "!");
    String longer =
        Pattern.compile("length=(\\d+)")
            .matcher(model)
            .replaceAll(length -> "length=" + 1.15 * Integer.parseInt(length.group(1)));
    Path actual = Files.writeString(folder.resolve("actual.dss"), longer);
    StringWriter out = new StringWriter();
    Main.run(
        new PrintWriter(out),
        new PrintWriter(new StringWriter()),
        "redispatch",
        "feeders/ieee13/day-ahead.yaml",
        "--simulate",
        actual.toString(),
        "--measure",
        "611.c,652.a,675.b",
        "--json",
        "--out",
        folder.resolve("results").toString());
    JsonNode summary = new ObjectMapper().readTree(out.toString());
    double blindPu = summary.at("/no_feedback/worst_voltage_violation_pu").asDouble();
    assertThat(blindPu).isGreaterThan(0.005);
    assertThat(summary.at("/redispatch/worst_voltage_violation_pu").asDouble(1))
        .isLessThan(blindPu / 5);
  }

  @Test
  void aLowReadingIsReportedAsTheVoltageUntilTheMeterAgreesAgain() throws IOException {
    Study study = Hamlet.study(folder, "");
    // Periods 4 to 6 have the same load.
    double modelPu = study.powerFlow().voltagePu(4, Node.of("end", "a"));
    try (Redispatch loop = Redispatch.start(study)) {
      assertThat(loop.tick(Measurement.at(4)).violations()).isEmpty();
      loop.tick(Measurement.at(5).withVoltagePu("END.1", 0.94));
      assertThat(loop.tick(Measurement.at(6).withVoltagePu("end.a", -9999)).violations())
          .filteredOn(broken -> broken.where().equals("end.a") && broken.period() == 6)
          .singleElement()
          .satisfies(broken -> assertThat(broken.value()).isCloseTo(0.94, within(1e-6)));
      Tick agreed = loop.tick(Measurement.at(6).withVoltagePu("end.a", modelPu));
      assertThat(agreed.violations()).isEmpty();
    }
  }

  @Test
  void metersThatAgreeWithTheModelChangeNothing() throws IOException {
    Study study = Hamlet.study(folder, Hamlet.EVERYTHING + "limits: {voltage_pu: [0.99, 1.05]}");
    Simulation same =
        Simulation.run(
            study,
            Actuals.asForecast().withMeasuredNodes("end.a", "farm.b"),
            RedispatchOptions.defaults());
    assertThat(same.violations(Simulation.Strategy.REDISPATCH)).isEmpty();
    assertThat(same.objective(Simulation.Strategy.REDISPATCH))
        .isCloseTo(same.objective(Simulation.Strategy.DAY_AHEAD), withinPercentage(0.01));
    assertThatThrownBy(
            () ->
                Simulation.run(
                    study,
                    Actuals.asForecast().withMeasuredNodes("end"),
                    RedispatchOptions.defaults()))
        .hasMessageContaining("bus end has abc");
  }
}
