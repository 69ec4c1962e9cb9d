package org.tercet.internal.opf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tercet.Kinds;
import org.tercet.internal.arrays.Vectors;
import org.tercet.internal.device.storage.Storage;
import org.tercet.internal.io.study.StudyReader;
import org.tercet.internal.opf.evaluate.Evaluator;
import org.tercet.internal.opf.search.OpfOptions;
import org.tercet.internal.opf.subproblem.ActiveSet;
import org.tercet.internal.powerflow.admittance.Nodes;
import org.tercet.internal.powerflow.control.LocalControls;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.result.Ending;
import org.tercet.internal.result.Outcome;
import org.tercet.internal.result.Result;
import org.tercet.internal.study.StudyModel;

/** Studies with so many devices that the subproblem holds the network in sparse segments. */
class FleetTest {
  private static final int TRANSFORMERS = 4;
  private static final int HOMES_EACH = 3;
  private static final String PRICES = "[0.08, 0.03, 0.02, 0.30, 0.22, 0.10]";

  @TempDir Path folder;

  /** Homes in a row behind each transformer, on cable so weak that noon meets the upper limit. */
  @BeforeEach
  void writeFeeder() throws IOException {
    StringBuilder feeder = new StringBuilder("New Circuit.estate bus1=m0 basekv=11 pu=1.02\n");
    for (int t = 1; t <= TRANSFORMERS; t++) {
      feeder.append(
          "New Line.m%1$d bus1=m%2$d bus2=m%1$d r1=1 x1=0.8 r0=2 x0=2\n".formatted(t, t - 1));
      feeder.append(
          "New Transformer.t%1$d buses=[m%1$d h%1$d_0] conns=[delta wye] kvs=[11 0.4] kvas=[50 50] xhl=4\n"
              .formatted(t));
      for (int h = 1; h <= HOMES_EACH; h++) {
        feeder.append(
            "New Line.h%1$d_%2$d bus1=h%1$d_%3$d bus2=h%1$d_%2$d r1=0.09 x1=0.02 r0=0.3 x0=0.08\n"
                .formatted(t, h, h - 1));
        feeder.append(
            "New Load.h%1$d_%2$d bus1=h%1$d_%2$d.%3$d phases=1 kv=0.23 kw=%4$d pf=0.95 vminpu=0.7 vmaxpu=1.3\n"
                .formatted(t, h, (t + h / 2) % 3 + 1, 1 + (t + h) % 3));
      }
    }
    Files.writeString(
        folder.resolve("estate.dss"), feeder + "Set VoltageBases=[11 0.4]\nCalcVoltageBases\n");
  }

  /** Each home's solar and battery, cut into equal parts, which changes no optimum. */
  private StudyModel study(int parts, String prices) throws IOException {
    StringBuilder solar = new StringBuilder("renewables:\n");
    StringBuilder storage = new StringBuilder("storage:\n");
    for (int part = 0; part < parts; part++) {
      solar.append(
          "- {name: pv%d, at_loads: '*', max_kw: %s, kva: %s, curtailable: true, available: [0, 0.7, 1, 0.2, 0, 0]}\n"
              .formatted(part, 12.0 / parts, 12.4 / parts));
      storage.append(
          "- {name: es%d, at_loads: '*', max_kw: %s, capacity_kwh: %s, efficiency: 0.95}\n"
              .formatted(part, 4.0 / parts, 6.0 / parts));
    }
    String head = "format: 1\nfeeder: estate.dss\nperiods: 6\ngrid: {price: " + prices + "}\n";
    return StudyReader.read(
        Files.writeString(folder.resolve("study.yaml"), head + solar + storage));
  }

  private static boolean isSparse(StudyModel study) {
    Evaluator evaluator = new Evaluator(study);
    return new ActiveSet(evaluator).isSparse(evaluator, Optimiser.coldStart(evaluator));
  }

  private static Result solve(StudyModel study) {
    Result result = Optimiser.solve(study, OpfOptions.DEFAULT);
    assertThat(result.ending()).isEqualTo(Ending.CONVERGED);
    Rules.assertHeld(result);
    return result;
  }

  /** Six parts are factored directly, and nine are enough for a trunk and conjugate gradients. */
  @ParameterizedTest
  @ValueSource(ints = {6, 9})
  void segmentsGiveTheOptimumOfDenseRows(int parts) throws IOException {
    StudyModel whole = study(1, PRICES);
    StudyModel parted = study(parts, PRICES);
    assertThat(isSparse(whole)).isFalse();
    assertThat(isSparse(parted)).isTrue();

    Result dense = solve(whole);
    assertThat(dense.outcome().binding()).isNotEmpty();
    assertThat(solve(parted).outcome().objective())
        .isCloseTo(dense.outcome().objective(), withinPercentage(0.02));
  }

  @Test
  void aFleetBehindARegulatorHoldsWithItsControlAtWork() throws IOException {
    Path feeder = folder.resolve("estate.dss");
    String regulator =
        """
    New Transformer.reg buses=[grid m0] kvs=[11 11] kvas=[300 300] xhl=3
    New RegControl.reg transformer=reg winding=2 vreg=122 band=2 ptratio=52.9 ctprim=10 r=3 x=1
    """;
    Files.writeString(
        feeder,
        Files.readString(feeder)
            .replace("bus1=m0 basekv=11 pu=1.02\n", "bus1=grid basekv=11\n" + regulator));
    StudyModel study = study(9, PRICES);
    assertThat(isSparse(study)).isTrue();

    Outcome outcome = solve(study).outcome();
    List<FlowSolution> flows = outcome.flows();
    assertThat(flows.stream().map(flow -> flow.point().tap(0)).distinct()).hasSizeGreaterThan(1);
    assertThat(flows)
        .allSatisfy(flow -> assertThat(LocalControls.of(flow.flow()).restless(flow)).isEmpty());
    assertThat(outcome.objective())
        .isCloseTo(solve(study(1, PRICES)).outcome().objective(), withinPercentage(2));
  }

  @Test
  void noBatteryBurnsEnergyAtNegativePrices() throws IOException {
    String prices = PRICES.replace("0.03, 0.02", "-0.04, -0.08");

    // The rules follow each battery's energy from its net power alone.
    assertThat(solve(study(9, prices)).outcome().objective())
        .isCloseTo(solve(study(1, prices)).outcome().objective(), withinPercentage(0.2));
  }

  @Test
  void atTheNodalPricesNoBatteryGainsByPlanningAlone() throws IOException {
    // With kvar out of play, the price of a kWh is all that a battery needs to know.
    study(9, PRICES);
    Path file = folder.resolve("study.yaml");
    Files.writeString(
        file, Files.readString(file).replace("efficiency:", "mode: active-only, efficiency:"));
    StudyModel study = StudyReader.read(file);
    assertThat(isSparse(study)).isTrue();
    Result result = solve(study);
    Nodes nodes = result.outcome().flows().get(0).flow().nodes();

    for (Storage battery : Kinds.storage(study).subList(0, TRANSFORMERS * HOMES_EACH)) {
      int node = nodes.index(battery.site().bus(), battery.site().phases().get(0));
      double[] prices =
          result.prices().get().stream().mapToDouble(period -> period.total(node)).toArray();
      double earned =
          Vectors.dot(prices, Village.kw(result.outcome(), study.devices().indexOf(battery)));
      assertThat(earned)
          .as(battery.name())
          .isCloseTo(mostEarned(battery, prices), withinPercentage(0.5));
    }
  }

  /** By a linear program of its own: the kW in and out in each hour, from and to half full. */
  private static double mostEarned(Storage battery, double[] prices) {
    int hours = prices.length;
    double[] earnings = new double[2 * hours];
    double[] gainedKwh = new double[2 * hours];
    List<LinearConstraint> rules = new ArrayList<>();
    for (int t = 0; t < hours; t++) {
      earnings[2 * t] = -prices[t];
      earnings[2 * t + 1] = prices[t];
      gainedKwh[2 * t] = 0.95;
      gainedKwh[2 * t + 1] = -1 / 0.95;
      double roomKwh = t == hours - 1 ? 0 : battery.capacityKwh() / 2;
      rules.add(new LinearConstraint(gainedKwh.clone(), Relationship.LEQ, roomKwh));
      rules.add(new LinearConstraint(gainedKwh.clone(), Relationship.GEQ, -roomKwh));
    }
    for (int k = 0; k < earnings.length; k++) {
      double[] one = new double[earnings.length];
      one[k] = 1;
      rules.add(new LinearConstraint(one, Relationship.LEQ, battery.maxChargeKw()));
    }
    return new SimplexSolver()
        .optimize(
            new LinearObjectiveFunction(earnings, 0),
            new LinearConstraintSet(rules),
            GoalType.MAXIMIZE,
            new NonNegativeConstraint(true))
        .getValue();
  }
}
