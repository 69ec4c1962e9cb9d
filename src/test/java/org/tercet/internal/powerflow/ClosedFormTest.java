package org.tercet.internal.powerflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.tercet.internal.powerflow.Feeders.LINE_KV;
import static org.tercet.internal.powerflow.Feeders.PHASE_KV;
import static org.tercet.internal.powerflow.Feeders.PHASE_VOLTS;
import static org.tercet.internal.powerflow.Feeders.idealSource;
import static org.tercet.internal.powerflow.Feeders.line;
import static org.tercet.internal.powerflow.Feeders.load;
import static org.tercet.internal.powerflow.Feeders.solve;
import static org.tercet.internal.powerflow.Feeders.transformer;
import static org.tercet.internal.powerflow.Feeders.voltagePu;
import static org.tercet.internal.powerflow.Feeders.winding;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Place;
import org.tercet.internal.network.Bus;
import org.tercet.internal.network.Capacitor;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.ComplexMatrix;
import org.tercet.internal.network.FeederTree;
import org.tercet.internal.network.Line;
import org.tercet.internal.network.Load;
import org.tercet.internal.network.LoadModel;
import org.tercet.internal.network.Network;
import org.tercet.internal.network.NetworkBuilder;
import org.tercet.internal.network.PhaseConnection;
import org.tercet.internal.network.Source;
import org.tercet.internal.network.Terminal;
import org.tercet.internal.network.Transformer;
import org.tercet.internal.network.VoltageBand;
import org.tercet.internal.network.Winding;
import org.tercet.internal.network.Wiring;
import org.tercet.internal.powerflow.admittance.VoltageBases;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.powerflow.solve.PowerFlowSolver;

/** Circuits small enough to solve on paper. Each test works out its own expected values. */
class ClosedFormTest {
  /** The upper root of V⁴ + (2(PR + QX) − E²) V² + |S|²|Z|² = 0, in per unit. */
  private static double receivingPu(double kw, double kvar, double r, double x) {
    double half = PHASE_VOLTS * PHASE_VOLTS / 2 - 1000 * (kw * r + kvar * x);
    return Math.sqrt(
            half + Math.sqrt(half * half - 1e6 * (kw * kw + kvar * kvar) * (r * r + x * x)))
        / PHASE_VOLTS;
  }

  /** The last load is within 0.01% of the most that the line can carry, 8006.2 kW. */
  @ParameterizedTest
  @ValueSource(doubles = {-3000, 500, 7000, 8005.5})
  void constantPowerAtTheEndOfALine(double kw) {
    FlowSolution solution =
        solve(idealSource(1).add(line("s", "a", 1, 2, 1)).add(load("a", kw, 0, 1)));
    double pu = receivingPu(kw, 0, 1, 2);
    double amps = Math.abs(kw) / (pu * PHASE_KV);
    assertThat(voltagePu(solution, "a", 1)).isCloseTo(pu, within(1e-9));
    assertThat(solution.amps(0, 0, 0).abs()).isCloseTo(amps, withinPercentage(1e-7));
    assertThat(solution.lossKw()).isCloseTo(amps * amps / 1000, withinPercentage(1e-6));
    assertThat(solution.importKw()).isCloseTo(kw + amps * amps / 1000, withinPercentage(1e-7));
    assertThat(solution.importKvar()).isCloseTo(2 * amps * amps / 1000, withinPercentage(1e-6));
  }

  @Test
  void tooMuchLoadDivergesAndNamesTheNode() {
    NetworkBuilder builder =
        idealSource(1)
            .add(line("s", "a", 1, 2, 1, 2, 3))
            .add(load("a", 8100, 0, 2))
            .add(load("a", 100, 0, 1));
    assertThatThrownBy(() -> solve(builder))
        .isInstanceOf(Diverged.class)
        .hasMessageContaining("a.2");
  }

  @Test
  void aNumberThatIsNotFiniteDivergesToo() {
    PowerFlowSolver flow =
        Feeders.compile(idealSource(1).add(line("s", "a", 1, 2, 1)).add(load("a", 100, 0, 1)));
    assertThatThrownBy(() -> flow.solve(flow.nominal().withLoadMultiplier(Double.NaN)))
        .isInstanceOf(Diverged.class);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-12, 1e-7})
  void aSwitchOfAlmostNoImpedanceCostsNoAccuracy(double ohms) {
    FlowSolution solution =
        solve(
            idealSource(1)
                .add(line("s", "a", 1, 2, 1))
                .add(line("a", "b", ohms, 0, 1))
                .add(load("b", 900, 300, 1)));
    double pu = receivingPu(900, 300, 1 + ohms, 2);
    assertThat(voltagePu(solution, "b", 1)).isCloseTo(pu, within(1e-11));
    assertThat(solution.amps(1, 0, 0).abs())
        .isCloseTo(Math.hypot(900, 300) / (pu * PHASE_KV), withinPercentage(1e-8));
  }

  @Test
  void aFeederAHundredThousandBusesDeepActsAsOneLine() {
    NetworkBuilder builder = idealSource(1).baseKv("s", LINE_KV);
    for (int i = 1; i <= 100_000; i++) {
      builder
          .add(line(i == 1 ? "s" : "n" + (i - 1), "n" + i, 1e-4, 2e-4, 1))
          .baseKv("n" + i, LINE_KV);
    }
    PowerFlowSolver flow =
        PowerFlowSolver.compile(builder.add(load("n100000", 200, 50, 1)).build());
    assertThat(voltagePu(flow.solve(flow.nominal()), "n100000", 1))
        .isCloseTo(receivingPu(200, 50, 10, 20), within(1e-6));
    assertThat(new FeederTree(flow.network()).depth(flow.network().busIndex("n100000")))
        .isEqualTo(100_000);
  }

  @Test
  void twoPathsOfALoopActInParallel() {
    FlowSolution solution =
        solve(
            idealSource(1)
                .add(line("s", "a", 1, 2, 1))
                .add(line("a", "b", 1, 2, 1))
                .add(line("s", "b", 2, 4, 1))
                .add(load("b", 900, 300, 1)));
    assertThat(voltagePu(solution, "b", 1)).isCloseTo(receivingPu(900, 300, 1, 2), within(1e-10));
  }

  @Test
  void aSecondSourceSharesTheLoad() {
    Source second =
        Source.threePhase("second", Place.NOWHERE, "t", LINE_KV, 1, 0, ComplexMatrix.zero(3));
    FlowSolution solution =
        solve(
            idealSource(1)
                .add(second)
                .add(line("s", "a", 2, 4, 1))
                .add(line("t", "a", 2, 4, 1))
                .add(load("a", 900, 300, 1)));
    assertThat(voltagePu(solution, "a", 1)).isCloseTo(receivingPu(900, 300, 1, 2), within(1e-10));
    assertThat(solution.importKw()).isCloseTo(900 + solution.lossKw(), within(1e-6));
    assertThat(solution.sourceKva(1).re()).isCloseTo(solution.importKw() / 2, within(1e-6));
  }

  @Test
  void whatLiesBeyondAnOpenConductorIsDeadAndListed() {
    Line whole = line("s", "a", 1, 2, 1, 2, 3);
    Load cutOff = load("a", 100, 0, 2);
    Load island = load("y", 100, 0, 1);
    PowerFlowSolver flow =
        Feeders.compile(
            idealSource(1)
                .add(whole.withEnds(whole.from().withOpen(Set.of(1)), whole.to()))
                .add(line("x", "y", 1, 2, 1))
                .add(load("a", 900, 300, 1))
                .add(cutOff)
                .add(island),
            new Port("y", 1, 0));
    FlowSolution solution =
        flow.solve(flow.nominal().withPorts(new double[] {50}, new double[] {5}));
    assertThat(flow.deadLoads()).containsExactly(cutOff, island);
    assertThat(flow.isLive(0)).isFalse();
    assertThat(voltagePu(solution, "a", 1)).isCloseTo(receivingPu(900, 300, 1, 2), within(1e-10));
    assertThat(voltagePu(solution, "a", 2)).isZero();
    assertThat(voltagePu(solution, "y", 1)).isZero();
    assertThat(solution.servedKva(2).abs()).isZero();
    assertThat(flow.nodes().isThreePhase(flow.network().busIndex("a"))).isFalse();
  }

  /** Millman's theorem: the star point is the mean of the phases, weighted by their admittances. */
  @Test
  void loadsAloneHoldAFloatingNeutral() {
    NetworkBuilder builder = idealSource(1);
    for (int phase = 1; phase <= 3; phase++) {
      Wiring wiring = new Wiring(Terminal.of("s", phase, 4), PhaseConnection.WYE, 1, PHASE_KV);
      // Far below this band a constant-power load is its rated impedance.
      builder.add(
          Load.constantPower("leg" + phase, Place.NOWHERE, wiring, phase == 1 ? 200 : 100, 0)
              .withModel(LoadModel.Basic.CONSTANT_POWER, new VoltageBand(2, 3, 4)));
    }
    assertThat(voltagePu(solve(builder), "s", 4)).isCloseTo(0.25, within(1e-9));
  }

  /** These loads have several solutions. The expected one is from OpenDSS (DSS C-API 0.14.6). */
  @Test
  void constantPowerOnAFloatingNeutralFindsTheStableSolution() {
    NetworkBuilder builder = idealSource(1).add(line("s", "a", 1, 2, 1, 2, 3));
    double[] kw = {110, 100, 95};
    for (int phase = 1; phase <= 3; phase++) {
      Wiring wiring = new Wiring(Terminal.of("a", phase, 4), PhaseConnection.WYE, 1, PHASE_KV);
      builder.add(
          Load.constantPower("leg" + phase, Place.NOWHERE, wiring, kw[phase - 1], 20)
              .withModel(LoadModel.Basic.CONSTANT_POWER, Feeders.USUAL_BAND));
    }
    assertThat(voltagePu(solve(builder), "a", 4)).isCloseTo(0.109874653, within(1e-6));
  }

  @Test
  void aPortToGroundOnAnUngroundedSectionCanCarryNothing() {
    Transformer deltas =
        transformer(
            "t",
            6,
            1,
            winding(PhaseConnection.DELTA, LINE_KV, 0, Terminal.of("s", 1, 2, 3, 0)),
            winding(PhaseConnection.DELTA, 0.48, 0, Terminal.of("low", 1, 2, 3, 0)));
    PowerFlowSolver flow =
        Feeders.compile(idealSource(1).add(deltas), new Port("low", 1, 0), new Port("low", 1, 2));
    assertThat(flow.shortCircuitKva(0)).isLessThan(0.01);
    // One coil of 1000 kVA and 6%, in parallel with the other two in series.
    assertThat(flow.shortCircuitKva(1)).isCloseTo(1.5 * 1000 / 0.06, withinPercentage(1e-3));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-7})
  void aLoopOfSwitchesCarriesItsLoad(double ohms) {
    FlowSolution solution =
        solve(
            idealSource(1)
                .add(line("s", "a", 1, 2, 1))
                .add(line("a", "b", ohms, 0, 1))
                .add(line("b", "c", ohms, 0, 1))
                .add(line("a", "c", ohms, 0, 1))
                .add(line("c", "a", ohms, 0, 1))
                .add(load("c", 900, 300, 1)));
    assertThat(voltagePu(solution, "c", 1)).isCloseTo(receivingPu(900, 300, 1, 2), within(1e-8));
    // Two direct switches and a path of two share the current 2 : 2 : 1. Ideal ones have no set
    // shares.
    if (ohms > 0) {
      assertThat(solution.amps(3, 0, 0).abs())
          .isCloseTo(0.4 * solution.amps(0, 0, 0).abs(), withinPercentage(0.01));
    }
  }

  @Test
  void aDeltaWyeTransformerShiftsThirtyDegreesAndFollowsItsTap() {
    PowerFlowSolver flow =
        Feeders.compile(
            idealSource(1)
                .add(
                    transformer(
                        "t",
                        6,
                        0,
                        winding(PhaseConnection.DELTA, LINE_KV, 0.5, Terminal.of("s", 1, 2, 3, 0)),
                        winding(
                            PhaseConnection.WYE,
                            0.48 / Math.sqrt(3),
                            0.5,
                            Terminal.of("low", 1, 2, 3, 0)))));
    FlowSolution solution = flow.solve(flow.nominal().withTap(0, 8));
    assertThat(voltagePu(solution, "low", 1)).isCloseTo(1.05, within(1e-12));
    assertThat(solution.volts(flow.nodes().index("low", 1)).angleDeg())
        .isCloseTo(30, within(1e-10));
  }

  @Test
  void aLineWithARatioScalesAndTurnsTheVoltage() {
    Line plain = line("s", "a", 1, 2, 1);
    Line shifter =
        new Line(
            "shifter",
            Place.NOWHERE,
            Line.LineKind.LINE,
            plain.from(),
            plain.to(),
            plain.ohms(),
            plain.shuntSiemens(),
            0,
            0,
            Complex.polar(1.1, 10));
    FlowSolution solution = solve(idealSource(1.1).add(shifter).add(load("a", 900, 300, 1)));
    FlowSolution unshifted = solve(idealSource(1).add(plain).add(load("a", 900, 300, 1)));
    int node = solution.flow().nodes().index("a", 1);
    assertThat(solution.voltagePu(node)).isCloseTo(receivingPu(900, 300, 1, 2), within(1e-10));
    assertThat(solution.volts(node).angleDeg())
        .isCloseTo(unshifted.volts(node).angleDeg() - 10, within(1e-8));
    assertThat(solution.importKw()).isCloseTo(unshifted.importKw(), within(1e-6));
  }

  @Test
  void aCapacitorGivesItsClosedShareTimesTheVoltageSquared() {
    PowerFlowSolver flow =
        Feeders.compile(
            idealSource(1.1)
                .add(
                    Capacitor.wye("c", Terminal.of("s", 1, 2, 3), PHASE_KV, 600)
                        .withEqualSteps(4)));
    FlowSolution solution = flow.solve(flow.nominal().withCapacitor(0, 2.5));
    assertThat(solution.importKvar()).isCloseTo(-375 * 1.21, within(1e-9));
    assertThat(solution.lossKvar()).isCloseTo(0, within(1e-9));
  }

  @Test
  void generatorsHoldTheirVoltageUntilTheyReachTheirLimits() {
    for (double limit : new double[] {30, 1e4}) {
      FlowSolution solution =
          solve(
              idealSource(1)
                  .add(line("s", "a", 1, 2, 1, 2, 3))
                  .add(load("a", 3000, 900, 1, 2, 3))
                  .add(Feeders.holder("one", "a", 150, 1, limit))
                  .add(Feeders.holder("two", "a", 150, 1, limit)));
      double kvar = solution.generatedKva(0).im() + solution.generatedKva(1).im();
      assertThat(voltagePu(solution, "a", 1))
          .isCloseTo(receivingPu(900, 300 - kvar / 3, 1, 2), within(1e-9));
      assertThat(limit == 30 ? kvar / 60 : voltagePu(solution, "a", 1)).isCloseTo(1, within(1e-9));
    }
  }

  @Test
  void oneSaggingPhaseGivesTheUnbalanceOfItsDrop() {
    FlowSolution solution =
        solve(idealSource(1).add(line("s", "a", 2, 0, 1, 2, 3)).add(load("a", 900, 0, 1)));
    double drop = 1 - receivingPu(900, 0, 2, 0);
    assertThat(solution.unbalance(solution.flow().network().busIndex("a")).abs())
        .isCloseTo(drop / (3 - drop), within(1e-10));
  }

  @Test
  void aBusWithNoBaseTakesItsNoLoadVoltage() {
    PowerFlowSolver flow =
        PowerFlowSolver.compile(
            idealSource(1).add(line("s", "a", 1, 2, 1)).add(load("a", 900, 300, 1)).build());
    assertThat(voltagePu(flow.solve(flow.nominal()), "a", 1))
        .isCloseTo(receivingPu(900, 300, 1, 2), within(1e-9));
  }

  @Test
  void aBusWhoseFirstNodeIsDeadTakesItsBaseFromTheOthers() {
    Line whole = line("s", "a", 1, 2, 1, 2, 3);
    Network network =
        idealSource(1).add(whole.withEnds(whole.from().withOpen(Set.of(0)), whole.to())).build();
    assertThat(VoltageBases.assign(network, List.of(115.0, LINE_KV)).buses())
        .extracting(Bus::baseKv)
        .containsOnly(LINE_KV);
  }

  @Test
  void impossibleEquipmentIsRefusedByName() {
    Winding high = winding(PhaseConnection.WYE, PHASE_KV, 0, Terminal.of("s", 1, 0));
    Winding low = winding(PhaseConnection.WYE, 0.12, 0, Terminal.of("low", 1, 0));
    assertThatThrownBy(() -> solve(idealSource(1).add(transformer("t", 0, 0, high, low))))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("transformer.t");
    assertThatThrownBy(
            () -> solve(idealSource(1).add(Capacitor.wye("c", Terminal.of("s", 1), 0, 100))))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("capacitor.c");
  }
}
