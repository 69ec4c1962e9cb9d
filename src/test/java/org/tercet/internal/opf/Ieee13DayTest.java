package org.tercet.internal.opf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.tercet.Shared;
import org.tercet.internal.io.study.StudyReader;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.opf.search.OpfOptions;
import org.tercet.internal.result.Ending;
import org.tercet.internal.result.LimitDiagnosis;
import org.tercet.internal.result.Outcome;
import org.tercet.internal.result.Result;
import org.tercet.internal.study.StudyModel;

/** Expected optima are those of an independent optimiser running on OpenDSS. */
class Ieee13DayTest {
  private static final StudyModel DAY = StudyReader.read(Path.of("feeders/ieee13/day-ahead.yaml"));

  private static Result solved(StudyModel study, OpfOptions options) {
    Result result = Optimiser.solve(study, options);
    assertThat(result.ending()).isEqualTo(Ending.CONVERGED);
    Rules.assertHeld(result);
    return result;
  }

  private static double alone(ObjectiveTerm term) {
    return solved(DAY.withWeights(Map.of(term, 1.0)), OpfOptions.DEFAULT).outcome().term(term);
  }

  @Test
  void reachesTheOptimumOfTheWeightedDay() {
    Result result = solved(DAY, OpfOptions.DEFAULT);
    Outcome outcome = result.outcome();
    assertThat(outcome.objective()).isCloseTo(1118.230, withinPercentage(0.01));
    assertThat(outcome.term(ObjectiveTerm.FUEL)).isCloseTo(290.91, withinPercentage(0.01));
    assertThat(outcome.term(ObjectiveTerm.PURCHASE)).isCloseTo(8001.3, withinPercentage(0.01));
    assertThat(outcome.term(ObjectiveTerm.VOLTAGE)).isCloseTo(0.420, within(0.002));
    assertThat(outcome.term(ObjectiveTerm.LOSS)).isCloseTo(1911.5, withinPercentage(0.02));
    assertThat(result.mipGap().orElseThrow()).isLessThan(1e-4);
  }

  @Test
  void thePapersMethodReachesItToo() {
    Result result = solved(DAY, OpfOptions.DEFAULT.withMethod(OpfOptions.LossOrder.FIRST_ORDER));
    assertThat(result.outcome().objective()).isCloseTo(1118.230, withinPercentage(0.05));
    assertThat(result.lineSearches()).isPositive();
  }

  @Test
  void highsAloneReachesItToo() {
    Result result = solved(DAY, OpfOptions.DEFAULT.withEngine(OpfOptions.Engine.HIGHS));
    assertThat(result.outcome().objective()).isCloseTo(1118.230, withinPercentage(0.01));
  }

  @Test
  void eachTermAloneReachesItsOptimum() {
    assertThat(alone(ObjectiveTerm.LOSS)).isCloseTo(1586.371, withinPercentage(0.05));
    assertThat(alone(ObjectiveTerm.PURCHASE)).isCloseTo(6995.412, withinPercentage(0.05));
    assertThat(alone(ObjectiveTerm.FUEL)).isZero();
    assertThat(alone(ObjectiveTerm.VOLTAGE)).isLessThanOrEqualTo(0.1417);
  }

  @Test
  void balancedBatteriesCannotHoldTheEvening() {
    Result result =
        Optimiser.solve(
            StudyReader.read(Shared.file("studies/ieee13-balanced.yaml")), OpfOptions.DEFAULT);
    assertThat(result.ending()).isEqualTo(Ending.INFEASIBLE);
    Rules.assertEquipmentHeld(result);
    LimitDiagnosis worst = result.diagnoses().get(0);
    assertThat(worst.worst().excess()).isCloseTo(0.002, within(0.0005));
    assertThat(result.diagnoses())
        .anySatisfy(
            diagnosis -> {
              assertThat(diagnosis.worst().where()).isEqualTo("611.c");
              assertThat(diagnosis.remedies())
                  .contains(
                      new LimitDiagnosis.Remedy("es671", "give more kvar", "at the kVA limit"));
            });
  }

  @Test
  void schedulingTapsBeatsHoldingThem() {
    StudyModel study = StudyReader.read(Shared.file("studies/ieee13-switching.yaml"));
    assertThat(solved(study, OpfOptions.DEFAULT).outcome().objective()).isLessThanOrEqualTo(1113.0);
  }

  @Test
  void reachesTheOptimumOnIeee123WithAnyNumberOfThreads() {
    StudyModel study = StudyReader.read(Shared.file("studies/ieee123-day.yaml"));
    double alone = solved(study, OpfOptions.DEFAULT.withThreads(1)).outcome().objective();
    assertThat(alone).isCloseTo(6788.185, withinPercentage(0.01));
    assertThat(solved(study, OpfOptions.DEFAULT.withThreads(3)).outcome().objective())
        .isEqualTo(alone);
  }
}
