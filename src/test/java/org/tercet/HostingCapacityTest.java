package org.tercet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The line's own load is 30 kW at the far bus. A figure may be 0.1% below its limit. */
class HostingCapacityTest {
  @TempDir Path dir;

  private HostingCapacity of(String keys) throws IOException {
    return HostingCapacity.of(new ResistiveLine(dir).study(keys));
  }

  private static void assertJustBelow(BusCapacity found, double kw, String limit) {
    assertThat(found.kw()).isBetween(0.998 * kw, 1.0001 * kw);
    assertThat(found.limit()).isEqualTo(limit);
  }

  @Test
  void theTightestPeriodDecidesByOhmsLaw() throws IOException {
    HostingCapacity found = of("periods: 3\nloads: {scale: [1, 0.5, 2]}");
    assertJustBelow(found.generation("FAR"), 15 + ResistiveLine.injectedKw(1.05, 1), "max_voltage");
    assertJustBelow(found.load("far"), -60 - ResistiveLine.injectedKw(0.95, 1), "min_voltage");
    assertThat(found.generation("far").period()).isEqualTo(2);
    assertThat(found.load("far").period()).isEqualTo(3);
    assertJustBelow(found.load("near"), 100_000, "max_kw");
    assertThat(found.violations()).isEmpty();
  }

  /** The period of least import is searched first, but here another has the higher voltage. */
  @Test
  void aPeriodThatSeemsRoomyIsStillSearched() throws IOException {
    BusCapacity far =
        of("periods: 2\nloads: {scale: [0, 1]}\ngrid: {voltage_pu: [1, 1.04]}").generation("far");
    assertJustBelow(far, 30 + ResistiveLine.injectedKw(1.05, 1.04), "max_voltage");
    assertThat(far.period()).isEqualTo(2);
  }

  @Test
  void theVoltageChangeOnATripLimitsBothWays() throws IOException {
    HostingCapacity found = of("loads: {scale: 0}\nhosting: {voltage_change_percent: 2}");
    assertJustBelow(found.generation("far"), ResistiveLine.injectedKw(1.02, 1), "voltage_change");
    assertJustBelow(found.load("far"), -ResistiveLine.injectedKw(0.98, 1), "voltage_change");
  }

  /** At the source the plant's kVA is its kW over the power factor. */
  @Test
  void thePowerFactorCounts() throws IOException {
    HostingCapacity found =
        of("loads: {scale: 0}\ngrid: {max_kva: 100}\nhosting: {buses: near, power_factor: -0.8}");
    assertJustBelow(found.generation("near"), 80, "max_kva");
    assertThat(found.all()).hasSize(2);
  }

  /** 20 A leave 0.98 pu at the far bus. */
  @Test
  void aCurrentLimitIsMetInBothDirections() throws IOException {
    HostingCapacity found = of("limits: {ampacity: {main: 20}}");
    assertJustBelow(found.load("far"), -30 - ResistiveLine.injectedKw(0.98, 1), "ampacity");
    assertJustBelow(found.generation("far"), 30 + ResistiveLine.injectedKw(1.02, 1), "ampacity");
  }

  /** 169.2 kW hold the far bus at 0.94 pu. */
  @Test
  void aFeederThatBreaksALimitKeepsWhatMakesNothingWorse() throws IOException {
    HostingCapacity found = of("loads: {scale: 5.64}\nhosting: {worsening_pu: 0.002}");
    assertJustBelow(
        found.generation("far"), 169.2 + ResistiveLine.injectedKw(1.05, 1), "max_voltage");
    assertThat(found.load("far").kw())
        .isCloseTo(-169.2 - ResistiveLine.injectedKw(0.938, 1), withinPercentage(0.2));
    assertThat(found.violations())
        .singleElement()
        .satisfies(broken -> assertThat(broken.value()).isCloseTo(0.94, within(1e-6)));
    assertThat(found.summary()).containsOnlyOnce("already breaks a limit");
    assertThat(found.status()).isEqualTo(Status.CONVERGED);
  }

  @Test
  void busesWithNoSupplyAreLeftOutOrRefused() throws IOException {
    ResistiveLine line = new ResistiveLine(dir);
    HostingCapacity found = HostingCapacity.of(line.study("", "open line.stub 1", ""));
    assertThat(found.all()).extracting(BusCapacity::bus).containsOnly("near", "far");
    assertThat(found.warnings()).anyMatch(note -> note.contains("left out: 1 of 3"));
    assertThatThrownBy(() -> line.study("", "open line.stub 1", "hosting: {buses: end}"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("study.yaml:2", "'end'");
  }

  @Test
  void geoJsonIsWrittenOnlyForPlacesOnTheEarth() throws IOException {
    String places = "setbusxy near %s %s\nsetbusxy far %s %s";
    ResistiveLine line = new ResistiveLine(dir);
    HostingCapacity found =
        HostingCapacity.of(line.study("", places.formatted(151.20, -33.86, 151.21, -33.87), ""));
    JsonNode far =
        new ObjectMapper().readTree(found.file("hosting.geojson")).get("features").get(1);
    assertThat(far.at("/geometry/coordinates")).hasToString("[151.21,-33.87]");
    assertThat(far.at("/properties/bus").asText()).isEqualTo("far");
    assertThat(far.at("/properties/load_kw").asDouble())
        .isCloseTo(found.load("far").kw(), within(1e-6));
    HostingCapacity drawn =
        HostingCapacity.of(line.study("", places.formatted(10, 20, 60, 40), ""));
    assertThat(drawn.file("hosting.csv")).isNotEmpty();
    drawn.write(dir.resolve("out"));
    assertThat(dir.resolve("out/hosting.geojson")).doesNotExist();
  }

  /**
   * The plant is played as a study's solar array, which rises in 200 steps under the regulators.
   */
  @ParameterizedTest
  @ValueSource(strings = {"675", "646", "652"})
  void everySmallerPlantHoldsUnderRegulators(String bus) {
    StudyBuilder study =
        Study.builder(Feeder.read(Path.of("feeders/ieee13/ieee13.dss")))
            .voltageLimitsPu(0.94, 1.07);
    double kw =
        HostingCapacity.of(study.hosting(HostingSpec.defaults().buses(bus)).build())
            .generation(bus)
            .kw();
    assertThat(rampedPu(study, bus, kw)).isBetween(1.06, 1.07 + 2e-6);
    assertThat(rampedPu(study, bus, 1.05 * kw)).isGreaterThan(1.07);
  }

  private static double rampedPu(StudyBuilder study, String bus, double kw) {
    double[] shares = IntStream.rangeClosed(0, 200).mapToDouble(step -> step / 200.0).toArray();
    Map<String, Object> plant = Map.of("name", "pv", "bus", bus, "max_kw", kw, "available", shares);
    return study
        .build()
        .withChanges(Map.of("periods", shares.length, "renewables", List.of(plant)))
        .powerFlow()
        .maxVoltagePu();
  }

  /** Taps that a plant moved in one period are where the next one starts. */
  @Test
  void eachPlantHoldsThroughADayPlayedInOrder() {
    Study day =
        Study.read(Path.of("feeders/ieee13/hosting.yaml"))
            .withValues(
                Map.of(
                    "limits.voltage_pu",
                    List.of(0.94, 1.07),
                    "limits.exempt_buses",
                    List.of(),
                    "hosting.voltage_change_percent",
                    100));
    HostingCapacity found = HostingCapacity.of(day);
    for (String bus : List.of("611", "652", "646", "675", "684")) {
      Map<String, Object> plant =
          Map.of("name", "pv", "bus", bus, "max_kw", found.generation(bus).kw(), "available", 1);
      PowerFlow flow = day.withChanges(Map.of("renewables", List.of(plant))).powerFlow();
      assertThat(flow.minVoltagePu()).as(bus).isGreaterThan(0.94 - 2e-6);
      assertThat(flow.maxVoltagePu()).as(bus).isLessThan(1.07 + 2e-6);
    }
  }

  @Test
  void heldControlsAndFixedTapsDoNotFollowThePlant() {
    Study acting =
        Study.builder(Feeder.read(Path.of("feeders/ieee13/ieee13.dss")))
            .voltageLimitsPu(0.94, 1.07)
            .hosting(HostingSpec.defaults().buses("652"))
            .build();
    Map<String, Double> taps = acting.powerFlow().taps(1);
    List<Map<String, Object>> fixed =
        Stream.of("reg1", "reg2", "reg3")
            .map(
                name ->
                    Map.<String, Object>of(
                        "name", name, "tap", taps.getOrDefault(name, Double.NaN)))
            .toList();
    double heldKw =
        HostingCapacity.of(acting.withChanges(Map.of("local_controls", "held"))).load("652").kw();
    assertThat(HostingCapacity.of(acting.withChanges(Map.of("regulators", fixed))).load("652").kw())
        .isCloseTo(heldKw, withinPercentage(0.1));
    assertThat(HostingCapacity.of(acting).load("652").kw()).isGreaterThan(1.05 * heldKw);
  }

  /** The figures come from bisection in OpenDSS. */
  @ParameterizedTest
  @CsvSource({"13,1995.9,4636.3", "65,870.0,975.5", "114,182.6,160.8"})
  void fixedTapsAgreeWithOpenDss(String bus, double generationKw, double loadKw) {
    HostingCapacity found = onIeee123("conformance/cases/ieee123.dss", bus);
    assertThat(found.generation(bus).kw()).isCloseTo(generationKw, withinPercentage(0.15));
    assertThat(found.load(bus).kw()).isCloseTo(loadKw, withinPercentage(0.15));
  }

  /** In OpenDSS a ramp holds to 3023 kW. Switched on at once, 2755 kW hold and 2769 kW do not. */
  @Test
  void aSmallerLoadThatBreaksALimitOnlyWhenSwitchedOnAtOnceCounts() {
    assertThat(onIeee123("conformance/public/ieee123/IEEE123Master.dss", "97").load("97").kw())
        .isBetween(2740.0, 2769.0);
  }

  private static HostingCapacity onIeee123(String file, String bus) {
    return HostingCapacity.of(
        Study.builder(Feeder.read(Shared.file(file)))
            .voltageLimitsPu(0.95, 1.06)
            .hosting(HostingSpec.defaults().buses(bus).maxKw(20_000))
            .build());
  }
}
