package org.tercet.internal.job.convex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.tercet.internal.job.convex.Approximation.ModelKind.LINDISTFLOW;
import static org.tercet.internal.job.convex.Approximation.ModelKind.MILP;
import static org.tercet.internal.job.convex.Approximation.ModelKind.SOCP;
import static org.tercet.internal.job.convex.Studies.LANE;
import static org.tercet.internal.job.convex.Studies.modelObjective;
import static org.tercet.internal.job.convex.Studies.read;
import static org.tercet.internal.job.convex.Studies.shipped;
import static org.tercet.internal.job.convex.Studies.solve;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.limit.LimitKind;
import org.tercet.internal.limit.LimitValue;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.opf.Optimiser;
import org.tercet.internal.opf.evaluate.Evaluator;
import org.tercet.internal.opf.search.OpfOptions;
import org.tercet.internal.result.Ending;
import org.tercet.internal.result.RelaxationGap;
import org.tercet.internal.result.Result;
import org.tercet.internal.study.StudyModel;
import org.tercet.papers.Table8;

class ModelsTest {
  private static final String DEAR_UNIT =
      """
      grid: {price: 0.1}
      limits: {voltage_pu: [0.97, 1.05]}
      generators: [{name: g, bus: b, max_kw: 1000, must_run: true, cost: {linear: 0.5}}]
      """;

  @ParameterizedTest
  @MethodSource("org.tercet.papers.Table8#rows")
  void conesGiveMontoyasLosses(Table8 row, @TempDir Path folder) throws IOException {
    double lossKw = row.lossKw();
    Result result = solve(row.study(folder), SOCP);
    assertThat(result.outcome().term(ObjectiveTerm.LOSS)).isCloseTo(lossKw, within(1e-3));
    assertThat(modelObjective(result)).isCloseTo(lossKw, within(1e-3));
  }

  /** Macedo's Table II has them within 0.3%. The benchmarks run all 72 hours. */
  @Test
  void segmentsAndConesAgreeOnAnEveningOfTheSwitchingStudy() {
    StudyModel evening = shipped("radial42/three-days").window(34, 10);
    Result cones = solve(evening, SOCP);
    Result segments = solve(evening, MILP);
    assertThat(cones.ending()).isEqualTo(Ending.CONVERGED);
    assertThat(modelObjective(segments)).isCloseTo(modelObjective(cones), withinPercentage(0.3));
    assertThat(segments.outcome().objective())
        .isCloseTo(cones.outcome().objective(), withinPercentage(0.3));
  }

  @Test
  void moreSegmentsComeNearerToTheLeastLoss() {
    StudyModel study = shipped("case33/montoya-table8");
    double[] losses = new double[3];
    for (int k = 0; k < losses.length; k++) {
      Approximation segments = new Approximation(MILP, 2 << (2 * k), false);
      losses[k] = Convex.solve(study, OpfOptions.DEFAULT, segments).outcome().objective();
    }
    assertThat(losses[2]).isLessThan(losses[1]).isCloseTo(72.7853, withinPercentage(0.05));
    assertThat(losses[1]).isLessThan(losses[0]);
  }

  /** By hand: 1 − 0.97² = 2 (2 (1400 − g) + 2 · 600 + 3 (900 − g) + 2 · 400) / (12.47² · 1000). */
  @Test
  void theLosslessModelMissesALowVoltageAndTheExactCheckSaysSo() {
    Result result = solve(read(LANE, DEAR_UNIT), LINDISTFLOW);
    double kw = (7500 - (1 - 0.97 * 0.97) * 12.47 * 12.47 * 500) / 5;
    assertThat(result.outcome().schedule().at(0).totalKw(0)).isCloseTo(kw, within(0.01));
    assertThat(modelObjective(result)).isCloseTo(0.5 * kw + 0.1 * (1400 - kw), within(0.01));
    assertThat(result.outcome().objective()).isGreaterThan(modelObjective(result) + 1);
    assertThat(result.ending()).isEqualTo(Ending.FAILED);
    assertThat(result.outcome().violations())
        .extracting(LimitValue::limit)
        .containsOnly(LimitKind.MIN_VOLTAGE);
  }

  @Test
  void anInexactRelaxationIsReportedAndTheCapCuresIt() {
    StudyModel study = read(LANE, Studies.TOO_SUNNY);
    Result plain = solve(study, SOCP);
    assertThat(plain.model().orElseThrow().slack())
        .extracting(RelaxationGap::where)
        .contains("line.ab");
    assertThat(plain.ending()).isEqualTo(Ending.FAILED);
    assertThat(plain.outcome().violations())
        .extracting(LimitValue::limit)
        .containsOnly(LimitKind.MAX_VOLTAGE);

    Result capped = Convex.solve(study, OpfOptions.DEFAULT, new Approximation(SOCP, 1, true));
    assertThat(capped.model().orElseThrow().slack()).isEmpty();
    assertThat(capped.ending()).isEqualTo(Ending.CONVERGED);

    Result usual = Studies.certified(study);
    assertThat(usual.outcome().objective()).isLessThan(capped.outcome().objective());
    assertThat(Studies.bound(usual).value())
        .isCloseTo(modelObjective(plain), withinPercentage(0.01));
    assertThat(Studies.bound(usual).gap().orElseThrow()).isGreaterThan(1e-3);
    assertThat(Studies.bound(usual).slack()).isNotEmpty();
  }

  @Test
  void sunThatCannotBeExportedIsCurtailedAndNotLostInTheLines() {
    StudyModel study = read(LANE, Studies.TOO_SUNNY.replace("0.1}", "0.1, max_export_kw: 0}"));
    Result result = solve(study, SOCP);
    assertThat(result.ending()).isEqualTo(Ending.CONVERGED);
    assertThat(result.model().orElseThrow().slack()).isEmpty();
    assertThat(result.outcome().flows().get(0).importKw()).isCloseTo(0, within(1e-3));
  }

  @Test
  void aTapThatLeansOnFalseLossesIsChosenAgain() {
    String text =
        """
        grid: {price: 0.1}
        limits: {voltage_pu: [0.9, %s], exempt_buses: [s]}
        regulators: [{name: source, step_percent: 0.15, %s}]
        """;
    double topPu =
        Optimiser.idle(read(LANE, text.formatted(1.1, "tap: 2"))).outcome().maxVoltagePu();
    StudyModel study = read(LANE, text.formatted(topPu - 2e-6, "range: [-2, 2]"));
    ModelSearch.ModelSolution first =
        new ModelSearch(
                new RadialStudy(new Evaluator(study)), Approximation.of(SOCP), OpfOptions.DEFAULT)
            .run();
    assertThat(first.model().relaxationGaps(first.solution().values())).isNotEmpty();

    Result result = solve(study, SOCP);
    assertThat(result.ending()).isEqualTo(Ending.CONVERGED);
    assertThat(result.outcome().schedule().at(0).positions()).containsExactly(1);
  }

  @Test
  void aModelWithNoScheduleHandsOverToTheDefaultMethod() {
    Result result = solve(read(LANE, DEAR_UNIT.replace("1000", "100")), SOCP);
    assertThat(result.ending()).isEqualTo(Ending.INFEASIBLE);
    assertThat(result.model().orElseThrow().objective()).isEmpty();
    assertThat(result.notes()).anyMatch(note -> note.contains("socp model has no schedule"));
  }

  @Test
  void phasesOfABatteryStayEqualAndANoteSaysSo() {
    String text =
        """
        periods: 2
        grid: {price: [0.1, 0.3]}
        limits: {voltage_pu: [0.9, 1.1]}
        storage: [{name: es, bus: b, control: per-phase, max_kw: 300, capacity_kwh: 600}]
        """;
    StudyModel study = read(LANE, text);
    Result result = solve(study, SOCP);
    assertThat(result.notes()).anyMatch(note -> note.contains("keeps its phases equal"));
    assertThat(result.outcome().objective())
        .isCloseTo(
            Optimiser.solve(study, OpfOptions.DEFAULT).outcome().objective(),
            withinPercentage(1e-3));
  }

  @Test
  void tangentCutsInHighsReachTheSameOptimum() {
    OpfOptions highs = OpfOptions.DEFAULT.withEngine(OpfOptions.Engine.HIGHS);
    Result result = Convex.solve(shipped("case33/montoya-table8"), highs, Approximation.of(SOCP));
    assertThat(result.outcome().objective()).isCloseTo(72.7853, within(1e-3));
    assertThat(Studies.bound(Convex.certify(result, highs)).value()).isBetween(72.77, 72.7854);
  }

  @Test
  void anUnbalancedFeederIsRefusedAtItsFirstUnbalancedElement() {
    StudyModel study = read(LANE + "New Load.one bus1=b.2 phases=1 kv=7.2 kw=5", DEAR_UNIT);
    assertThatThrownBy(() -> solve(study, MILP))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("feeder.dss:6")
        .hasMessageContaining("load.one has one phase");
  }
}
