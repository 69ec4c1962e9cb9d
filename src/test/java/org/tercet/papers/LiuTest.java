package org.tercet.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.tercet.Kinds;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.opf.Optimiser;
import org.tercet.internal.opf.search.OpfOptions;
import org.tercet.internal.result.Ending;
import org.tercet.internal.result.Outcome;
import org.tercet.internal.result.Result;

/**
 * The expected figures come from an independent optimiser on OpenDSS and EPRI's own feeder file.
 */
class LiuTest {
  @Test
  void dayAheadReachesTheOptimum() {
    Outcome day = Papers.optimum("ieee13/day-ahead");
    assertThat(day.objective()).isCloseTo(1118.230, withinPercentage(0.01));
    assertThat(day.term(ObjectiveTerm.FUEL)).isCloseTo(290.91, withinPercentage(0.1));
    assertThat(day.term(ObjectiveTerm.PURCHASE)).isCloseTo(8001.3, withinPercentage(0.1));
    assertThat(day.term(ObjectiveTerm.VOLTAGE)).isCloseTo(0.420, within(0.001));
    assertThat(day.term(ObjectiveTerm.LOSS)).isCloseTo(1911.5, withinPercentage(0.1));
  }

  @Test
  void balancedBatteriesCannotHoldTheVoltage() {
    Result result = Optimiser.solve(Papers.study("ieee13/balanced"), OpfOptions.DEFAULT);
    assertThat(result.ending()).isEqualTo(Ending.INFEASIBLE);
    assertThat(0.95 - result.outcome().minVoltagePu()).isBetween(0.001, 0.003);
  }

  @Test
  void switchingStudyFreesWhatTheDayAheadOneHolds() {
    var study = Papers.study("ieee13/switching");
    assertThat(Kinds.regulators(study))
        .extracting(tap -> tap.switching().initial())
        .containsExactly(7, 5, 7);
    assertThat(Kinds.regulators(study)).noneMatch(tap -> tap.switching().isFixed());
    assertThat(Kinds.capacitors(study)).extracting(bank -> bank.steps()).containsExactly(4, 1);
  }
}
