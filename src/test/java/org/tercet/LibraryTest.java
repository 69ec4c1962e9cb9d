package org.tercet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LibraryTest {
  private static final Node END = Node.of("End", "a");

  private static FeederBuilder feeder() {
    return Feeder.builder("demo", "source", 11)
        .line("main", "source", "end", 2, 3)
        .load("town", "end", "abc", 1500, 600);
  }

  private static StudyBuilder arbitrage() {
    return Study.builder(feeder().build())
        .periods(2)
        .price(Series.of(0.1, 0.3))
        .voltageLimitsPu(0.9, 1.1)
        .add(StorageSpec.at("battery", "end").maxKw(300).capacityKwh(1000));
  }

  @Test
  void aBuiltFeederFollowsTheTwoBusFormula() {
    // In kV, MW and ohms: V⁴ + (2(RP + XQ) − E²)V² + |Z|²|S|² = 0, and the loss is R|S|²/V².
    double b = 2 * (2 * 1.5 + 3 * 0.6) - 11 * 11;
    double squaredMva = 1.5 * 1.5 + 0.6 * 0.6;
    double squaredKv = (-b + Math.sqrt(b * b - 4 * 13 * squaredMva)) / 2;
    PowerFlow flow = feeder().build().powerFlow();
    assertThat(flow.voltagePu(1, END)).isCloseTo(Math.sqrt(squaredKv) / 11, within(1e-9));
    assertThat(flow.lossKw(1)).isCloseTo(2000 * squaredMva / squaredKv, within(1e-5));
    assertThat(flow.nodes()).hasSize(6).contains(END);
  }

  @Test
  void theLowSideOfADeltaWyeTransformerLags() {
    Feeder feeder =
        Feeder.builder("demo", "source", 11)
            .transformer("down", "source", "low", Connection.DELTA, 0.4, 500, 1, 4)
            .build();
    assertThat(feeder.powerFlow().voltagePu(1, Node.of("low", "a"))).isCloseTo(1, within(1e-9));
    assertThat(feeder.powerFlow().angleDeg(1, Node.of("low", "a"))).isCloseTo(-30, within(1e-7));
  }

  @Test
  void sensitivitiesMatchFiniteDifferences() {
    Sensitivities slopes =
        feeder().build().powerFlow().sensitivities(1, List.of(END), List.of(END));
    PowerFlow more = feeder().load("probe", "end", "a", -0.5, 0).build().powerFlow();
    PowerFlow less = feeder().load("probe", "end", "a", 0.5, 0).build().powerFlow();
    assertThat(slopes.voltageByKw()[0][0])
        .isCloseTo(more.voltagePu(1, END) - less.voltagePu(1, END), within(1e-9));
    assertThat(slopes.lossByKw()[0]).isCloseTo(more.lossKw(1) - less.lossKw(1), within(1e-5));
    assertThat(slopes.importByKw()[0]).isCloseTo(slopes.lossByKw()[0] - 1, within(1e-8));
  }

  @Test
  void aBatteryBuysCheapAndSellsDear() {
    List<Iteration> heard = new ArrayList<>();
    Schedule schedule = arbitrage().build().solve(SolveOptions.defaults().withListener(heard::add));
    assertThat(schedule.status()).isEqualTo(Status.CONVERGED);
    assertThat(schedule.setpoints(1)).hasSize(3);
    assertThat(schedule.setpoints(1).get(0).kw()).isCloseTo(-100, within(2.0));
    assertThat(schedule.setpoints(2).get(0).energyKwh().orElseThrow())
        .isCloseTo(500.0 / 3, within(1e-3));
    assertThat(schedule.objective()).isLessThan(schedule.idleObjective().orElseThrow());
    assertThat(schedule.price(2, END).orElseThrow()).isBetween(0.3, 0.33);
    assertThat(heard).isNotEmpty().isEqualTo(schedule.iterations());
  }

  @Test
  void everyBuilderMethodWritesAKeyThatTheReaderKnows() {
    Feeder feeder =
        feeder()
            .transformer("boost", "end", "far", Connection.WYE, 11, 5000, 0.1, 1)
            .transformer("spare", "end", "near", Connection.WYE, 11, 5000, 0.1, 1)
            .line("spur", "far", "tip", "c", new double[][] {{1}}, new double[][] {{1}})
            .load("motor", "far", "ab", Connection.DELTA, 50, 10)
            .capacitor("bank", "far", "abc", 300)
            .capacitor("fixed", "tip", "c", 30)
            .build();
    Study study =
        Study.builder(feeder)
            .periods(2)
            .stepMinutes(30)
            .loadScale(Series.of(1, 0.5))
            .loadScale("motor", Series.constant(2))
            .sheddingCost(5)
            .priceBlock(500, Series.constant(0.1))
            .priceBlock(9000, Series.constant(0.2))
            .exportPrice(Series.constant(0.05))
            .maxSourceKva(5000)
            .maxExportKw(0)
            .gridEmissionsKgPerKwh(Series.constant(0.4))
            .sourceVoltagePu(1.03)
            .exemptBuses("source")
            .maxUnbalancePercent(3)
            .ratedAmpacity()
            .ampacityAmps(Map.of("main", 400.0))
            .ahp(List.of(Term.FUEL, Term.PURCHASE), new double[][] {{1, 3}, {1 / 3.0, 1}})
            .scaleTermsByRange()
            .add(
                GeneratorSpec.at("engine", "end")
                    .phases("abc")
                    .connection(Connection.DELTA)
                    .maxKw(300)
                    .minKw(50)
                    .kva(330)
                    .minPowerFactor(0.9, 0.95)
                    .cost(1, 0.1, 1e-4)
                    .costBlocks(2)
                    .startupCost(3)
                    .initiallyOn(true)
                    .mustRun(false)
                    .minUpHours(1)
                    .minDownHours(1)
                    .rampKwPerHour(400)
                    .emissionsKgPerKwh(0.6))
            .add(
                StorageSpec.at("battery", "far")
                    .maxKw(90, 120)
                    .minKw(3)
                    .kva(130)
                    .capacityKwh(300)
                    .control(StorageSpec.Control.PER_PHASE)
                    .sharedEnergy(true)
                    .mode(StorageSpec.Mode.ACTIVE_ONLY)
                    .efficiency(0.9, 0.95)
                    .selfDischargePerHour(0.001)
                    .socRange(0.1, 0.9)
                    .initialSoc(0.4)
                    .finalSoc(0.5)
                    .freeFinalSoc()
                    .maxModeChanges(2)
                    .wearCost(0.01))
            .add(
                RenewableSpec.at("sun", "tip")
                    .maxKw(40)
                    .kva(44)
                    .available(Series.of(0, 1))
                    .curtailable(true))
            .add(RegulatorSpec.named("boost").range(-4, 4).initial(0).maxMoves(3).moveCost(0.1))
            .add(RegulatorSpec.named("spare").fixedAt(2))
            .add(CapacitorSpec.named("bank").steps(3).initial(1).maxMoves(2).moveCost(0.1))
            .add(CapacitorSpec.named("fixed").fixedAt(0))
            .build();
    assertThat(study.weights().get(Term.FUEL)).isCloseTo(0.75, within(1e-12));
    assertThat(study.powerFlow().taps(2)).containsEntry("spare", 2.0);
    assertThat(study.powerFlow().capacitorSteps(1)).isEqualTo(Map.of("bank", 1.0, "fixed", 0.0));
  }

  @Test
  void allMistakesInABuiltStudyComeTogether() {
    StudyBuilder builder =
        arbitrage().add(GeneratorSpec.at("engine", "emd").maxKw(10)).stepMinutes(Double.NaN);
    assertThatThrownBy(builder::build)
        .isInstanceOfSatisfying(InputException.class, e -> assertThat(e.mistakes()).hasSize(2))
        .hasMessageContaining("did you mean 'end'");
  }

  @Test
  void badValuesAreRefusedAtOnce() {
    PowerFlow flow = feeder().build().powerFlow();
    List<Runnable> calls =
        List.of(
            () -> feeder().line("other", "nowhere", "x", 1, 1),
            () -> feeder().line("main", "end", "x", 1, 1),
            () -> feeder().line("other", "end", "x", 0, 0),
            () -> feeder().load("other", "end", "ad", 1, 1),
            () -> feeder().load("other", "end", "a", Double.NaN, 1),
            () -> flow.voltagePu(0, END),
            () -> flow.voltagePu(1, Node.of("end", "4")),
            () -> arbitrage().build().withWeights(Map.of(Term.LOSS, -1.0)),
            () -> arbitrage().build().withWeights(Map.of()),
            () -> SolveOptions.defaults().withThreads(0));
    calls.forEach(call -> assertThatThrownBy(call::run).isInstanceOf(InputException.class));
  }

  @Test
  void aStoppedSolveKeepsTheBestScheduleSoFar() {
    Study study = arbitrage().weight(Term.PURCHASE, 1).weight(Term.VOLTAGE, 5000).build();
    assertThat(study.solve().iterations()).hasSizeGreaterThan(1);
    AtomicBoolean cancelled = new AtomicBoolean();
    SolveOptions options = SolveOptions.defaults().withCancellation(cancelled::get);
    Schedule stopped = study.solve(options.withListener(step -> cancelled.set(true)));
    assertThat(stopped.status()).isEqualTo(Status.FEASIBLE);
    assertThat(stopped.iterations()).hasSize(1);
    assertThat(study.solve(SolveOptions.defaults().withTimeLimit(Duration.ZERO)).iterations())
        .isEmpty();
  }

  @Test
  void oneStudyIsSolvedFromManyThreadsAlike() {
    Study study = arbitrage().weight(Term.PURCHASE, 1).weight(Term.VOLTAGE, 50).build();
    List<List<Setpoint>> answers =
        IntStream.rangeClosed(1, 6)
            .parallel()
            .mapToObj(n -> study.solve(SolveOptions.defaults().withThreads(n)).setpoints(1))
            .toList();
    assertThat(answers).containsOnly(study.solve().setpoints(1));
  }

  @Test
  void limitsThatCannotBeMetAreAnAnswerAndDivergenceIsNot() {
    Schedule schedule = arbitrage().voltageLimitsPu(0.99, 1.01).build().solve();
    assertThat(schedule.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(schedule.violations()).extracting(Violation::where).contains("end.a");
    assertThat(schedule.price(1, END)).isEmpty();
    assertThatThrownBy(arbitrage().loadScale(Series.of(1, 50)).build()::powerFlow)
        .isInstanceOf(DivergenceException.class)
        .hasMessageContainingAll("period 2", "end.");
  }
}
