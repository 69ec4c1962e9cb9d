package org.tercet.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tercet.papers.Papers.optimum;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.result.Outcome;

/** The expected figures come from an independent AC optimiser; the paper's own are not AC ones. */
class MehrjerdiTest {
  @Test
  void dayWithoutBatteries() {
    Outcome day = optimum("case33/mehrjerdi-no-storage");
    assertThat(day.term(ObjectiveTerm.LOSS)).isCloseTo(3255.6, within(0.05));
    assertThat(day.flows().stream().mapToDouble(FlowSolution::lossKvar).sum())
        .isCloseTo(2170.0, within(0.05));
    assertThat(voltageIndex(day)).isCloseTo(22.19, within(0.005));
  }

  @Test
  void leastLossWithActivePowerOnly() {
    assertThat(optimum("case33/mehrjerdi-active-only").term(ObjectiveTerm.LOSS))
        .isCloseTo(3190.9, within(0.05));
  }

  @Test
  void leastLossInFourQuadrants() {
    assertThat(optimum("case33/mehrjerdi-loss").term(ObjectiveTerm.LOSS))
        .isCloseTo(2377.6, within(0.05));
  }

  /** As in the paper's Table 6 and Figure 5. */
  @Test
  void stepwisePriceMovesImportFromThePeakToTheNight() {
    var study = Papers.study("case33/mehrjerdi-stepwise-price");
    Outcome with = optimum(study);
    Outcome without = optimum(study.withDevices(List.of()));
    assertThat(with.term(ObjectiveTerm.PURCHASE))
        .isLessThan(0.97 * without.term(ObjectiveTerm.PURCHASE));
    assertThat(with.flows().get(3).importKw())
        .isGreaterThan(without.flows().get(3).importKw() + 100);
    assertThat(with.flows().get(17).importKw())
        .isLessThan(without.flows().get(17).importKw() - 100);
    assertThat(voltageIndex(with)).isLessThan(voltageIndex(without));
  }

  /** The paper's equation 41, which counts each bus once. */
  private static double voltageIndex(Outcome day) {
    return day.flows().stream()
            .flatMapToDouble(flow -> Arrays.stream(flow.voltagesPu()))
            .map(pu -> Math.abs(1 - pu))
            .sum()
        / 3;
  }
}
