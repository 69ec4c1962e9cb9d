package org.tercet.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.tercet.opf.Optimiser;
import org.tercet.opf.Options;
import org.tercet.result.Ending;
import org.tercet.result.Outcome;
import org.tercet.result.Result;
import org.tercet.study.Term;

/**
 * The expected figures come from an independent optimiser on OpenDSS and EPRI's own feeder file.
 */
class LiuTest {
  @Test
  void dayAheadReachesTheOptimum() {
    Outcome day = Papers.optimum("ieee13/day-ahead");
    assertThat(day.objective()).isCloseTo(1118.230, withinPercentage(0.01));
    assertThat(day.term(Term.FUEL)).isCloseTo(290.91, withinPercentage(0.1));
    assertThat(day.term(Term.PURCHASE)).isCloseTo(8001.3, withinPercentage(0.1));
    assertThat(day.term(Term.VOLTAGE)).isCloseTo(0.420, within(0.001));
    assertThat(day.term(Term.LOSS)).isCloseTo(1911.5, withinPercentage(0.1));
  }

  @Test
  void balancedBatteriesCannotHoldTheVoltage() {
    Result result = Optimiser.solve(Papers.study("ieee13/balanced"), Options.DEFAULT);
    assertThat(result.ending()).isEqualTo(Ending.INFEASIBLE);
    assertThat(0.95 - result.outcome().minVoltagePu()).isBetween(0.001, 0.003);
  }

  @Test
  void switchingStudyFreesWhatTheDayAheadOneHolds() {
    var study = Papers.study("ieee13/switching");
    assertThat(study.regulators())
        .extracting(tap -> tap.switching().initial())
        .containsExactly(7, 5, 7);
    assertThat(study.regulators()).noneMatch(tap -> tap.switching().isFixed());
    assertThat(study.capacitors()).extracting(bank -> bank.steps()).containsExactly(4, 1);
  }
}
