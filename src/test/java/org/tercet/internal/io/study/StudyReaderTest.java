package org.tercet.internal.io.study;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tercet.Kinds;
import org.tercet.Shared;
import org.tercet.internal.device.PowerFactor;
import org.tercet.internal.device.Site;
import org.tercet.internal.device.Switching;
import org.tercet.internal.device.generator.DispatchableGenerator;
import org.tercet.internal.device.generator.FuelCost;
import org.tercet.internal.device.renewable.Renewable;
import org.tercet.internal.device.storage.BatteryState;
import org.tercet.internal.device.storage.Storage;
import org.tercet.internal.input.tree.Tree;
import org.tercet.internal.network.Network;
import org.tercet.internal.objective.Objective;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.solver.model.Interval;
import org.tercet.internal.study.StudyModel;
import org.tercet.internal.time.TimeSeries;

/** Expected values are those written in the study or the feeder, or the documented defaults. */
class StudyReaderTest {
  private static final StudyModel EVERYTHING = StudyReader.read(Street.resource("everything.yaml"));
  private static final Site MARKET = new Site("market", List.of(1, 2, 3), false);

  @Test
  void readsEveryKeyOfTheDevices() {
    DispatchableGenerator generator = Kinds.generators(EVERYTHING).get(0);
    assertThat(generator)
        .isEqualTo(
            new DispatchableGenerator(
                "Diesel",
                generator.place(),
                new Site("01", List.of(1, 3), true),
                20,
                80,
                90,
                new PowerFactor(0.8, 0),
                new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY),
                new FuelCost(1, 0.1, 0.001, 2),
                4,
                true,
                2,
                3,
                50,
                0.7,
                TimeSeries.of(1, 1, 0),
                new DispatchableGenerator.State(true, 0.5, OptionalDouble.of(30))));
    assertThat(generator.place().line()).isEqualTo(33);
    Storage storage = Kinds.storage(EVERYTHING).get(0);
    BatteryState each =
        new BatteryState(
            40, OptionalDouble.of(50), BatteryState.Direction.UNKNOWN, OptionalInt.of(2));
    assertThat(storage)
        .isEqualTo(
            new Storage(
                "battery",
                storage.place(),
                MARKET,
                Storage.PhaseControl.PER_PHASE,
                60,
                90,
                6,
                120,
                Storage.PowerMode.ACTIVE_ONLY,
                300,
                0.95,
                0.9,
                0.01,
                0.1,
                0.9,
                0.02,
                TimeSeries.ONE,
                List.of(each, each, each)));
    Renewable wind = Kinds.renewables(EVERYTHING).get(0);
    assertThat(wind)
        .isEqualTo(
            new Renewable(
                "wind",
                wind.place(),
                new Site("1e3", List.of(2), false),
                40,
                TimeSeries.ofColumn("load", 0.5, 1, 0.75),
                true,
                OptionalDouble.of(35),
                TimeSeries.ONE,
                new PowerFactor(0, 0),
                Optional.empty()));
  }

  @Test
  void readsGridLimitsAndObjective() {
    assertThat(EVERYTHING.grid().costPerHour(0, 600))
        .isCloseTo(200 * 0.1 + 400 * 0.4, within(1e-9));
    assertThat(EVERYTHING.grid().costPerHour(1, -10)).isCloseTo(-0.3, within(1e-9));
    assertThat(EVERYTHING.grid())
        .extracting("emissionsKgPerKwh", "voltagePu")
        .containsExactly(TimeSeries.constant(0.35), TimeSeries.of(1.01, 1, 1.03));
    assertThat(EVERYTHING.limits())
        .extracting("maxKva", "maxExportKw")
        .containsExactly(900.0, 50.0);
    assertThat(EVERYTHING.limits())
        .extracting("minVoltagePu", "maxVoltagePu", "maxUnbalancePercent")
        .containsExactly(0.94, 1.06, 2.0);
    assertThat(EVERYTHING.limits().exemptBuses()).containsExactly("sub", "650");
    assertThat(EVERYTHING.limits().ampacityAmps())
        .containsExactly(entry("line.main", 120.0), entry("transformer.rega", 200.0));
    assertThat(EVERYTHING.objective().weights().values())
        .containsExactly(2.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.5, 3.0);
    assertThat(EVERYTHING.objective().scaling()).isEqualTo(Objective.Scaling.RANGE);
    assertThat(EVERYTHING.endHours()).isEqualTo(TimeSeries.of(1.5, 2, 2.5));
  }

  @Test
  void setsUpListedRegulatorsAndCapacitorsInTheNetwork() {
    Network network = EVERYTHING.network();
    assertThat(Kinds.regulators(EVERYTHING).get(0).transformers()).containsExactly("rega", "regb");
    assertThat(Kinds.regulators(EVERYTHING).get(0).switching())
        .isEqualTo(new Switching(-2, 3, 1, OptionalInt.of(4), 0.3));
    assertThat(Kinds.regulators(EVERYTHING).get(1).movesSource()).isTrue();
    assertThat(network.transformers().stream().mapToDouble(t -> t.tap().ratio()).toArray())
        .containsExactly(new double[] {1.025, 1.025, 1}, within(1e-12));
    assertThat(network.regulatorControls()).extracting("transformer").containsExactly("regc");
    assertThat(network.capacitorControls()).isEmpty();
    assertThat(network.capacitors().get(0).steps())
        .extracting("kvar")
        .containsExactly(150.0, 150.0, 150.0, 150.0);
    assertThat(network.capacitors().get(0).position()).isEqualTo(1);
    assertThat(network.source().pu()).isEqualTo(1.01);
  }

  @Test
  void appliesTheDefaults() {
    StudyModel study =
        Street.study(
            """
        grid: {price: 0.2}
        generators: [{name: g, bus: market, max_kw: 10}]
        storage: [{name: s, bus: market, max_kw: 10, capacity_kwh: 40}]
        renewables:
        """);
    assertThat(study).extracting("periods", "stepHours").containsExactly(1, 1.0);
    assertThat(study.objective().weights()).isEqualTo(Objective.COST.weights());
    assertThat(study.grid())
        .extracting("exportPrice", "voltagePu")
        .containsExactly(TimeSeries.constant(0.2), TimeSeries.constant(1.02));
    assertThat(study.limits())
        .extracting("minVoltagePu", "maxVoltagePu", "ampacityAmps")
        .containsExactly(0.95, 1.05, Map.of());
    assertThat(Kinds.generators(study).get(0))
        .extracting("site", "minKw", "kva", "minPowerFactor", "initial")
        .containsExactly(
            MARKET, 0.0, POSITIVE_INFINITY, new PowerFactor(1, 1), DispatchableGenerator.State.OFF);
    assertThat(Kinds.storage(study).get(0))
        .extracting("control", "kva", "mode", "chargeEfficiency", "batteries")
        .containsExactly(
            Storage.PhaseControl.BALANCED,
            10.0,
            Storage.PowerMode.FOUR_QUADRANT,
            1.0,
            List.of(
                new BatteryState(
                    20,
                    OptionalDouble.of(20),
                    BatteryState.Direction.UNKNOWN,
                    OptionalInt.empty())));
  }

  @Test
  void aDeviceReplacesItsNamesakeAndInheritsFromIt() {
    StudyModel study =
        Street.study(
            "{periods: 4, generators: [{name: CHP, max_kw: 150}], storage: [{name: shed, shared_energy: true}], renewables: [{name: roof}]}");
    assertThat(study.feeder().replaced())
        .containsExactly("generator.chp", "storage.shed", "pvsystem.roof");
    assertThat(study.network().generators()).extracting("name").containsExactly("stranded");
    assertThat(study.demand().generators()).hasSize(1);
    assertThat(Kinds.generators(study).get(0))
        .extracting("site", "maxKw", "kva")
        .containsExactly(MARKET, 150.0, 250.0);
    assertThat(Kinds.storage(study).get(0))
        .extracting(
            "site.delta",
            "control",
            "maxChargeKw",
            "kva",
            "capacityKwh",
            "minSoc",
            "chargeEfficiency")
        .containsExactly(true, Storage.PhaseControl.SHARED_ENERGY, 90.0, 100.0, 300.0, 0.1, 0.9);
    assertThat(Kinds.storage(study).get(0).batteries().get(0).initialKwh())
        .isCloseTo(180, within(1e-9));
    assertThat(
            IntStream.range(0, 4)
                .mapToDouble(Kinds.renewables(study).get(0)::availableKw)
                .toArray())
        .containsExactly(new double[] {0, 20, 40, 20}, within(1e-9));
  }

  /** The shape is 0.4, 0.6, 1, 0.8 by the hour; the loads are variable, exempt and fixed. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {format: 1}                                              | 0 | 1   | 1   | 1
      {periods: 6}                                             | 5 | 0.6 | 0.6 | 1
      {periods: 2, step_minutes: 120}                          | 1 | 0.9 | 0.9 | 1
      {periods: 8, step_minutes: 15}                           | 4 | 0.6 | 0.6 | 1
      {periods: 1, step_minutes: 60, start_hour: 1.5}          | 0 | 0.8 | 0.8 | 1
      {periods: 1, step_minutes: 1440}                         | 0 | 0.7 | 0.7 | 1
      {periods: 2, loads: {scale: 2}}                          | 1 | 2   | 1   | 1
      {periods: 2, loads: {scale: 2, shapes: true}}            | 1 | 1.2 | 0.6 | 1
      {loads: {scale: 2, each: [{name: [pump, h*2], scale: 3}]}} | 0 | 2   | 3   | 3
      """)
  void loadsFollowScaleShapeAndStatus(
      String yaml, int period, double variable, double exempt, double fixed) {
    StudyModel study = Street.study(yaml);
    assertThat(
            IntStream.range(0, 3)
                .mapToDouble(load -> study.demand().kwMultiplier(load, period))
                .toArray())
        .containsExactly(new double[] {variable, exempt, fixed}, within(1e-12));
  }

  @Test
  void keepsKvarAndSheddingApartForEachLoad() {
    assertThat(EVERYTHING.demand().kvarMultiplier(0, 2)).isCloseTo(0.3 * 0.75, within(1e-12));
    assertThat(EVERYTHING.demand().kvarMultiplier(2, 2)).isEqualTo(0.5);
    assertThat(EVERYTHING.fleet().loadControls())
        .extracting("load", "costPerKwh")
        .containsExactly(tuple(0, 2.0), tuple(1, 2.0), tuple(3, 5.0));
  }

  @Test
  void readsAStudyBuiltInCode() {
    Tree tree =
        Tree.of(
            Map.of(
                "feeder",
                "street.dss",
                "periods",
                2,
                "grid",
                Map.of("price", new double[] {1e-5, 2})));
    assertThat(new StudyReader().read(tree, Street.FILE.getParent()).grid().price())
        .isEqualTo(TimeSeries.of(1e-5, 2));
  }

  @Test
  void readsWeightsFromTheCommandLine() {
    assertThat(ObjectiveReader.parseWeights("Voltage=1, loss = 0.1"))
        .containsExactly(entry(ObjectiveTerm.VOLTAGE, 1.0), entry(ObjectiveTerm.LOSS, 0.1));
  }

  @ParameterizedTest
  @CsvSource({
    "ieee13-day,7,3",
    "ieee13-balanced,7,3",
    "ieee13-switching,7,3",
    "ieee123-day,31,7",
    "ieee8500-day,72,0"
  })
  void readsTheReferenceStudies(String name, int devices, int regulators) {
    Path file = Shared.file("studies/" + name + ".yaml");
    StudyModel study = StudyReader.read(file);
    assertThat(study.periods()).isEqualTo(24);
    assertThat(study.devices()).hasSize(devices);
    assertThat(Kinds.regulators(study)).hasSize(regulators);
    assertThat(study.warnings()).isEmpty();
  }
}
