package org.tercet.internal.opf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.tercet.internal.limit.LimitKind;
import org.tercet.internal.limit.LimitValue;
import org.tercet.internal.network.Complex;
import org.tercet.internal.objective.Objective;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.opf.search.OpfOptions;
import org.tercet.internal.result.Ending;
import org.tercet.internal.result.Outcome;
import org.tercet.internal.result.Result;

class GridTest {
  private static final String LOOSE = "limits: {voltage_pu: [0.8, 1.2]}\n";
  private static final String DEAR_UNIT =
      "generators: [{name: g, bus: end, max_kw: 2000, cost: {linear: 0.3}}]\n";

  private static double importKw(String yaml) {
    return Village.solve(yaml).flows().get(0).importKw();
  }

  @Test
  void importStopsWhereTheNextBlockIsDearerThanFuel() {
    String grid =
        "grid: {price_blocks: [{up_to_kw: 700, price: 0.1}, {up_to_kw: 5000, price: 0.5}]}\n";
    assertThat(importKw(LOOSE + grid + DEAR_UNIT)).isCloseTo(700, within(0.01));
  }

  @Test
  void fallingBlocksAreWeighedAsAWhole() {
    // About 1,230 kW is needed. Fuel for it all costs 370; import costs 500 × 0.5 plus the rest.
    String grid =
        "grid: {export_price: 0, price_blocks: [{up_to_kw: 500, price: 0.5}, {up_to_kw: 5000, price: %s}]}\n";
    assertThat(importKw(LOOSE + grid.formatted("0.1") + DEAR_UNIT)).isGreaterThan(1200);
    assertThat(importKw(LOOSE + grid.formatted("0.25") + DEAR_UNIT)).isCloseTo(0, within(0.01));
  }

  @Test
  void exportFollowsItsOwnPriceUpToItsLimit() {
    String grid = "grid: {price: 0.5, export_price: %s, max_export_kw: 200}\n";
    assertThat(importKw(LOOSE + grid.formatted("0.1") + DEAR_UNIT)).isCloseTo(0, within(0.01));
    assertThat(importKw(LOOSE + grid.formatted("0.4") + DEAR_UNIT)).isCloseTo(-200, within(0.01));
  }

  @Test
  void theSubstationIsLoadedToItsRatingAndNoFurther() {
    var flow =
        Village.solve(LOOSE + "grid: {price: 0.1, max_kva: 800}\n" + DEAR_UNIT).flows().get(0);
    assertThat(Math.hypot(flow.importKw(), flow.importKvar())).isCloseTo(800, within(0.01));
  }

  @Test
  void ampacityBindsOnTheMostLoadedPhase() {
    Outcome outcome =
        Village.solve(
            "limits: {voltage_pu: [0.8, 1.2], ampacity: {upper: 60}}\ngrid: {price: 0.1}\n"
                + DEAR_UNIT);
    assertThat(outcome.binding())
        .singleElement()
        .satisfies(
            reading -> {
              assertThat(reading.where()).isEqualTo("line.upper.a");
              assertThat(reading.value()).isCloseTo(60, within(1e-3));
            });
  }

  @Test
  void anUnbalanceLimitIsMetByAPerPhaseBattery() {
    Outcome outcome =
        Village.solve(
            """
        limits: {voltage_pu: [0.8, 1.2], unbalance_percent: 0.2}
        grid: {price: 0.1}
        storage: [{name: s, bus: end, control: per-phase, max_kw: 600, capacity_kwh: 600}]
        """);
    assertThat(outcome.binding())
        .isNotEmpty()
        .allMatch(reading -> reading.limit() == LimitKind.UNBALANCE);
  }

  @Test
  void theCheapestLoadIsShedFirstAtItsOwnPowerFactor() {
    Outcome outcome =
        Village.solve(
            LOOSE
                + """
        grid: {price: 0.1, max_kva: 1000}
        loads: {shedding_cost: 10, each: [{name: works, shedding_cost: 2}]}
        """);
    double[] shed = outcome.schedule().at(0).shed();
    assertThat(shed[0]).isBetween(0.2, 0.6);
    assertThat(Arrays.copyOfRange(shed, 1, 4)).containsOnly(new double[] {0}, within(1e-6));
    assertThat(outcome.term(ObjectiveTerm.SHEDDING)).isCloseTo(2 * 600 * shed[0], within(1e-2));
    Complex served = outcome.flows().get(0).servedKva(0);
    assertThat(served.im() / served.re()).isCloseTo(250.0 / 600, within(1e-9));
  }

  @Test
  void aLimitThatCannotBeMetIsNoExcuseForBreakingAnother() {
    Result result =
        Optimiser.solve(
            Village.study(
                "limits: {voltage_pu: [0.8, 1.2], ampacity: {spur: 10}}\ngrid: {price: 0.1, max_kva: 800}\n"
                    + DEAR_UNIT),
            OpfOptions.DEFAULT);
    assertThat(result.ending()).isEqualTo(Ending.INFEASIBLE);
    assertThat(result.outcome().violations())
        .extracting(LimitValue::where)
        .containsExactly("line.spur.b");
    assertThat(result.prices().get()).isEmpty();
  }

  @Test
  void rangeScalingDividesEachWeightByItsSpread() {
    String study =
        LOOSE + "generators: [{name: g, bus: end, max_kw: 400, cost: {linear: 0.3}}]\nobjective: ";
    Outcome cheapest = Village.solve(study + "{weights: {fuel: 1}}");
    Outcome leanest = Village.solve(study + "{weights: {loss: 1}}");
    Result scaled =
        Optimiser.solve(
            Village.study(study + "{weights: {fuel: 1, loss: 2}, scaling: range}"),
            OpfOptions.DEFAULT);
    Objective used = scaled.study().objective();
    assertThat(used.weight(ObjectiveTerm.FUEL))
        .isCloseTo(
            1 / (leanest.term(ObjectiveTerm.FUEL) - cheapest.term(ObjectiveTerm.FUEL)),
            withinPercentage(1e-4));
    assertThat(used.weight(ObjectiveTerm.LOSS))
        .isCloseTo(
            2 / (cheapest.term(ObjectiveTerm.LOSS) - leanest.term(ObjectiveTerm.LOSS)),
            withinPercentage(1e-4));
  }
}
