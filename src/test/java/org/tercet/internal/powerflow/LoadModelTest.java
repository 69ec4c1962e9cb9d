package org.tercet.internal.powerflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tercet.internal.input.Place;
import org.tercet.internal.network.Generator;
import org.tercet.internal.network.Load;
import org.tercet.internal.network.LoadModel;
import org.tercet.internal.network.LoadShape;
import org.tercet.internal.network.VoltageBand;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.powerflow.solve.PowerFlowSolver;

/**
 * Loads on an ideal source, so that their voltage is known. Values follow from the models'
 * definitions.
 */
class LoadModelTest {
  private static final Load RATED = Feeders.load("s", 100, 50, 1);

  /** At 0.725 pu the current is half way between 0.5 and its value at the band's edge. */
  @ParameterizedTest
  @CsvSource({
    "CONSTANT_POWER, 0.97, 1, 1",
    "CONSTANT_POWER, 1.26, 1.44, 1.44",
    "CONSTANT_POWER, 0.725, 0.562828947368, 0.562828947368",
    "CONSTANT_POWER, 0.4, 0.16, 0.16",
    "CONSTANT_IMPEDANCE, 0.9, 0.81, 0.81",
    "CONSTANT_CURRENT, 0.97, 0.97, 0.97",
    "CONSTANT_CURRENT, 0.725, 0.54375, 0.54375",
    "CONSTANT_CURRENT, 1.26, 1.512, 1.512",
    "MOTOR, 0.97, 1, 0.9409",
    "MOTOR, 1.26, 1.44, 1.44",
    "FIXED_KVAR, 0.97, 1, 1",
    "FIXED_KVAR, 0.76, 0.64, 0.5776",
    "FIXED_REACTANCE, 0.97, 1, 0.9409"
  })
  void basicModels(LoadModel.Basic model, double pu, double kwShare, double kvarShare) {
    assertDraws(model, pu, kwShare, kvarShare);
  }

  @Test
  void exponentialAndMixedModels() {
    assertDraws(new LoadModel.Exponential(0.8, 3), 0.97, Math.pow(0.97, 0.8), Math.pow(0.97, 3));
    LoadModel.Shares mixed = new LoadModel.Shares(0.2, 0.3, 0.5);
    LoadModel.Shares power = new LoadModel.Shares(0, 0, 1);
    assertDraws(new LoadModel.Zip(mixed, power, 0), 0.97, 0.2 * 0.97 * 0.97 + 0.3 * 0.97 + 0.5, 1);
    assertDraws(new LoadModel.Zip(power, power, 0.97), 0.97, 0.5, 0.5);
  }

  @ParameterizedTest
  @CsvSource({"VARIABLE, 600", "EXEMPT, 300", "FIXED, 100"})
  void statusChoosesWhichMultipliersApply(Load.LoadStatus status, double kw) {
    LoadShape shape = LoadShape.regular("day", 1, new double[] {1, 3}, new double[] {1, 6});
    Load load =
        new Load(
            "l",
            Place.NOWHERE,
            RATED.wiring(),
            100,
            50,
            RATED.model(),
            RATED.band(),
            status,
            shape);
    PowerFlowSolver flow = Feeders.compile(Feeders.idealSource(1).loadMultiplier(2).add(load));
    OperatingPoint point = flow.nominal().withShapesAt(2);
    assertThat(flow.solve(point).importKw()).isCloseTo(kw, within(1e-9));
    assertThat(flow.solve(point).importKvar())
        .isCloseTo(status == Load.LoadStatus.FIXED ? 50 : kw, within(1e-9));
    FlowSolution shed =
        flow.solve(point.withLoadOverrides(new double[] {0.8}).withShed(new double[] {0.25}));
    assertThat(shed.servedKva(0).re()).isCloseTo(60, within(1e-9));
    assertThat(shed.demandKva(0).re()).isCloseTo(80, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "CONSTANT_POWER, 1, 100",
    "CONSTANT_POWER, 0.45, 25",
    "CONSTANT_POWER, 1.21, 121",
    "CONSTANT_IMPEDANCE, 0.95, 90.25",
    "CURRENT_LIMITED, 0.45, 50",
    "CURRENT_LIMITED, 1.2, 100"
  })
  void generatorModels(Generator.BasicModel model, double pu, double kw) {
    Generator generator =
        new Generator(
            "g",
            Place.NOWHERE,
            RATED.wiring(),
            100,
            0,
            model,
            new VoltageBand(0, 0.9, 1.1),
            new Generator.Machine(100, 100),
            null);
    assertThat(Feeders.solve(Feeders.idealSource(pu).add(generator)).importKw())
        .isCloseTo(-kw, within(1e-9));
  }

  private static void assertDraws(LoadModel model, double pu, double kwShare, double kvarShare) {
    FlowSolution solution =
        Feeders.solve(Feeders.idealSource(pu).add(RATED.withModel(model, Feeders.USUAL_BAND)));
    assertThat(solution.importKw()).isCloseTo(100 * kwShare, within(1e-8));
    assertThat(solution.importKvar()).isCloseTo(50 * kvarShare, within(1e-8));
  }
}
