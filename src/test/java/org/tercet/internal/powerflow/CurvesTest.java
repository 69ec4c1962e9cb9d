package org.tercet.internal.powerflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tercet.internal.input.Place;
import org.tercet.internal.network.Complex;
import org.tercet.internal.network.ComplexMatrix;
import org.tercet.internal.network.Curve;
import org.tercet.internal.network.Generator;
import org.tercet.internal.network.InverterControl;
import org.tercet.internal.network.InverterCurves;
import org.tercet.internal.network.Line;
import org.tercet.internal.network.Load;
import org.tercet.internal.network.LoadModel;
import org.tercet.internal.network.Network;
import org.tercet.internal.network.NetworkBuilder;
import org.tercet.internal.network.PhaseChoice;
import org.tercet.internal.network.Source;
import org.tercet.internal.network.Terminal;
import org.tercet.internal.network.VoltageBand;
import org.tercet.internal.network.Wiring;
import org.tercet.internal.powerflow.sensitivity.Linearisation;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.powerflow.solve.PowerFlowSolver;

/** Inverters' curves inside the power flow, on a weak line where they are steep. */
class CurvesTest {
  private static final double LEG_VOLTS = 7200;
  private static final Curve VARS =
      Curve.levelBeyond(new double[] {0.92, 0.98, 1.02, 1.08}, new double[] {0.44, 0, 0, -0.44});
  private static final Curve WATTS =
      Curve.levelBeyond(new double[] {1.06, 1.1}, new double[] {1, 0.2});

  private static NetworkBuilder line() {
    return Network.builder("weak")
        .add(
            Source.threePhase(
                "source",
                Place.NOWHERE,
                "s",
                LEG_VOLTS * Math.sqrt(3) / 1000,
                1.03,
                0,
                ComplexMatrix.zero(3)))
        .add(
            Line.of(
                "a",
                Terminal.of("s", 1, 2, 3),
                Terminal.of("m", 1, 2, 3),
                ComplexMatrix.diagonal(3, new Complex(4, 2))))
        .add(
            Line.of(
                "b",
                Terminal.of("m", 1, 2, 3),
                Terminal.of("e", 1, 2, 3),
                ComplexMatrix.diagonal(3, new Complex(4, 2))))
        .add(Load.constantPower("l", Place.NOWHERE, Wiring.wye("e", 7.2, 2), 200, 50))
        .baseKv("s", 12.47)
        .baseKv("m", 12.47)
        .baseKv("e", 12.47);
  }

  /** Three ports of one inverter at the end of the line, and a plain one half way. */
  private static PowerFlowSolver withInverter(NetworkBuilder network, Curve watts) {
    return PowerFlowSolver.compile(
        network.build(),
        List.of(new Port("e", 1, 0), new Port("e", 2, 0), new Port("e", 3, 0), new Port("m", 1, 0)),
        List.of(
            new PortInverter(
                List.of(0, 1, 2), LEG_VOLTS, InverterCurves.of(VARS, watts, 3300, 3000))));
  }

  private static OperatingPoint offering(PowerFlowSolver flow, double kw, double plainKw) {
    return flow.nominal().withPorts(new double[] {kw / 3, kw / 3, kw / 3, plainKw}, new double[4]);
  }

  private static double meanPu(FlowSolution solution) {
    return IntStream.of(1, 2, 3)
            .mapToDouble(phase -> solution.volts(solution.flow().nodes().index("e", phase)).abs())
            .sum()
        / (3 * LEG_VOLTS);
  }

  /** A drop over 0.0001 pu is far too steep for any control loop. */
  @ParameterizedTest
  @ValueSource(doubles = {1.1, 1.065, 1.0601})
  void theSolutionLiesOnBothCurves(double endPu) {
    Curve watts = Curve.levelBeyond(new double[] {1.06, endPu}, new double[] {1, 0.2});
    PowerFlowSolver flow = withInverter(line(), watts);
    FlowSolution solution = flow.solve(offering(flow, 3000, 0));
    double pu = meanPu(solution);
    Complex given = flow.portKva(solution, 0).times(3);
    assertThat(pu).isBetween(1.06, endPu);
    assertThat(given.re()).isCloseTo(3000 * watts.at(pu), within(1e-2));
    assertThat(given.im()).isCloseTo(3300 * VARS.at(pu), within(1e-4));
    assertThat(solution.importKw()).isCloseTo(200 + solution.lossKw() - given.re(), within(1e-3));
  }

  /** With 1,000 kW on offer only volt-var acts; with 3,000 the offer no longer matters. */
  @ParameterizedTest
  @CsvSource({"1000, 0", "3000, 0", "3000, 0.05"})
  void sensitivitiesEqualFiniteDifferences(double kw, double roundingPu) {
    InverterControl remote =
        new InverterControl(
            "far",
            Place.NOWHERE,
            InverterCurves.of(VARS, null, 500, 400),
            List.of(
                new InverterControl.VoltageSensor("e", 1, 2, 12470),
                new InverterControl.VoltageSensor("m", 3, 0, LEG_VOLTS)),
            PhaseChoice.HIGHEST);
    Generator own =
        new Generator(
            "g",
            Place.NOWHERE,
            Wiring.wye("m", 7.2, 2),
            300,
            0,
            Generator.BasicModel.CONSTANT_POWER,
            VoltageBand.UNLIMITED,
            new Generator.Machine(400, 500),
            null,
            remote);
    PowerFlowSolver flow = withInverter(line().add(own), WATTS);
    Linearisation linear =
        new Linearisation(
            flow.solve(offering(flow, kw, 0).withRampedJumps(roundingPu)),
            List.of(FlowParameter.Kw.over(0, 1, 2), FlowParameter.Kw.over(3)));
    for (Quantity quantity :
        List.of(
            Quantity.Total.IMPORT_KW,
            Quantity.Total.IMPORT_KVAR,
            new Quantity.Voltage(flow.nodes().index("e", 2)))) {
      double[] row = linear.row(quantity);
      for (int parameter = 0; parameter < 2; parameter++) {
        double offer = parameter == 0 ? 0.5 : 0;
        double plain = 0.5 - offer;
        double difference =
            flow.solve(offering(flow, kw + offer, plain).withRampedJumps(roundingPu))
                    .value(quantity)
                - flow.solve(offering(flow, kw - offer, -plain).withRampedJumps(roundingPu))
                    .value(quantity);
        assertThat(row[parameter])
            .isCloseTo(difference, within(1e-4 * Math.abs(difference) + 1e-9));
      }
    }
  }

  @Test
  void aRampJoinsBothSidesOfALoadsJump() {
    Load load =
        Load.constantPower("j", Place.NOWHERE, Wiring.wye("s", 7.2, 1), 100, 0)
            .withModel(new LoadModel.Exponential(0.8, 3), new VoltageBand(0.5, 0.95, 1.05));
    PowerFlowSolver flow = PowerFlowSolver.compile(line().add(load).build());
    OperatingPoint ramped = flow.nominal().withRampedJumps(0.002);
    DoubleUnaryOperator kw = pu -> flow.solve(ramped.withSourcePu(pu)).servedKva(1).re();
    assertThat(flow.hasJumps()).isTrue();
    // At either edge the load outside its band draws its rated kW.
    assertThat(kw.applyAsDouble(0.95 + 1e-9)).isCloseTo(100, within(1e-4));
    assertThat(kw.applyAsDouble(1.05 - 1e-9)).isCloseTo(100, within(1e-4));
    assertThat(kw.applyAsDouble(0.952)).isCloseTo(100 * Math.pow(0.952, 0.8), within(1e-4));
    assertThat(PowerFlowSolver.compile(line().build()).hasJumps()).isFalse();
  }
}
