package org.tercet.opf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.tercet.Shared;
import org.tercet.io.study.StudyReader;
import org.tercet.result.Ending;
import org.tercet.result.Outcome;
import org.tercet.result.Result;
import org.tercet.result.Shortfall;
import org.tercet.study.Study;
import org.tercet.study.Term;

/** Expected optima are those of an independent optimiser running on OpenDSS. */
class Ieee13DayTest {
  private static final Study DAY = StudyReader.read(Path.of("feeders/ieee13/day-ahead.yaml"));

  private static Result solved(Study study, Options options) {
    Result result = Optimiser.solve(study, options);
    assertThat(result.ending()).isEqualTo(Ending.CONVERGED);
    Rules.assertHeld(result);
    return result;
  }

  private static double alone(Term term) {
    return solved(DAY.withWeights(Map.of(term, 1.0)), Options.DEFAULT).outcome().term(term);
  }

  @Test
  void reachesTheOptimumOfTheWeightedDay() {
    Result result = solved(DAY, Options.DEFAULT);
    Outcome outcome = result.outcome();
    assertThat(outcome.objective()).isCloseTo(1118.230, withinPercentage(0.01));
    assertThat(outcome.term(Term.FUEL)).isCloseTo(290.91, withinPercentage(0.01));
    assertThat(outcome.term(Term.PURCHASE)).isCloseTo(8001.3, withinPercentage(0.01));
    assertThat(outcome.term(Term.VOLTAGE)).isCloseTo(0.420, within(0.002));
    assertThat(outcome.term(Term.LOSS)).isCloseTo(1911.5, withinPercentage(0.02));
    assertThat(result.mipGap().orElseThrow()).isLessThan(1e-4);
  }

  @Test
  void thePapersMethodReachesItToo() {
    Result result = solved(DAY, Options.DEFAULT.withMethod(Options.Method.FIRST_ORDER));
    assertThat(result.outcome().objective()).isCloseTo(1118.230, withinPercentage(0.05));
    assertThat(result.lineSearches()).isPositive();
  }

  @Test
  void highsAloneReachesItToo() {
    Result result = solved(DAY, Options.DEFAULT.withEngine(Options.Engine.HIGHS));
    assertThat(result.outcome().objective()).isCloseTo(1118.230, withinPercentage(0.01));
  }

  @Test
  void eachTermAloneReachesItsOptimum() {
    assertThat(alone(Term.LOSS)).isCloseTo(1586.371, withinPercentage(0.05));
    assertThat(alone(Term.PURCHASE)).isCloseTo(6995.412, withinPercentage(0.05));
    assertThat(alone(Term.FUEL)).isZero();
    assertThat(alone(Term.VOLTAGE)).isLessThanOrEqualTo(0.1417);
  }

  @Test
  void balancedBatteriesCannotHoldTheEvening() {
    Result result =
        Optimiser.solve(
            StudyReader.read(Shared.file("studies/ieee13-balanced.yaml")), Options.DEFAULT);
    assertThat(result.ending()).isEqualTo(Ending.INFEASIBLE);
    Rules.assertEquipmentHeld(result);
    Shortfall worst = result.shortfalls().get(0);
    assertThat(worst.worst().excess()).isCloseTo(0.002, within(0.0005));
    assertThat(result.shortfalls())
        .anySatisfy(
            shortfall -> {
              assertThat(shortfall.worst().where()).isEqualTo("611.c");
              assertThat(shortfall.helpers())
                  .contains(new Shortfall.Helper("es671", "give more kvar", "at the kVA limit"));
            });
  }

  @Test
  void schedulingTapsBeatsHoldingThem() {
    Study study = StudyReader.read(Shared.file("studies/ieee13-switching.yaml"));
    assertThat(solved(study, Options.DEFAULT).outcome().objective()).isLessThanOrEqualTo(1113.0);
  }

  @Test
  void reachesTheOptimumOnIeee123WithAnyNumberOfThreads() {
    Study study = StudyReader.read(Shared.file("studies/ieee123-day.yaml"));
    double alone = solved(study, Options.DEFAULT.withThreads(1)).outcome().objective();
    assertThat(alone).isCloseTo(6788.185, withinPercentage(0.01));
    assertThat(solved(study, Options.DEFAULT.withThreads(3)).outcome().objective())
        .isEqualTo(alone);
  }
}
