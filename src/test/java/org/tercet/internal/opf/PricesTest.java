package org.tercet.internal.opf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tercet.internal.opf.search.OpfOptions;
import org.tercet.internal.result.Ending;
import org.tercet.internal.result.PeriodPrices;
import org.tercet.internal.result.Result;

/** A price must be what a small load there really adds, once the study is solved again. */
class PricesTest {
  private static final double SMALL_KW = 0.5;

  /** A fixed plant that gives less in one period is the same as a load added then. */
  private static final String STUDY =
      """
      periods: 2
      step_minutes: 30
      loads: {scale: [0.8, 1.6]}
      %s
      objective: {weights: {fuel: 1, purchase: 1, loss: 0.05, voltage: 300, unbalance: 1000}}
      generators: [{name: g, bus: end, max_kw: 1500, cost: {linear: 0.2, quadratic: 0.0002, blocks: 0}}]
      storage: [{name: s, bus: mid, max_kw: 100, capacity_kwh: 40, efficiency: 0.95}]
      renewables: [{name: probe, bus: %s, phases: %s, max_kw: 2, available: [0.5, %s]}]
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      limits: {voltage_pu: [0.95, 1.05]};grid: {price: 0.1}                  | end  | a | true
      limits: {voltage_pu: [0.95, 1.05]};grid: {price: 0.1}                  | farm | b | true
      limits: {voltage_pu: [0.8, 1.2]};grid: {price: 0.1, max_kva: 1500}     | mid  | c | true
      limits: {voltage_pu: [0.8, 1.2], ampacity: {upper: 110}};grid: {price: 0.1} | end | a | true
      limits: {voltage_pu: [0.8, 1.2]};grid: {price_blocks: [{up_to_kw: 1500, price: 0.1}, {up_to_kw: 9000, price: 0.9}]} | end | c | false
      """)
  void equalsTheCostOfASmallLoad(String limits, String bus, String phase, boolean binds) {
    Result base = solve(limits, bus, phase, 0);
    assertThat(base.outcome().binding().isEmpty()).isEqualTo(!binds);
    double more = solve(limits, bus, phase, SMALL_KW).outcome().objective();
    double less = solve(limits, bus, phase, -SMALL_KW).outcome().objective();
    int node = base.outcome().flows().get(1).flow().nodes().index(bus, "abc".indexOf(phase) + 1);
    double perKwh = (more - less) / (2 * SMALL_KW * 0.5);
    assertThat(base.prices().get().get(1).total(node)).isCloseTo(perKwh, withinPercentage(0.5));
  }

  @Test
  void withNothingBindingOnlyEnergyAndLossHaveAPrice() {
    Result result =
        Optimiser.solve(
            Village.study("grid: {price: 0.1}\nlimits: {voltage_pu: [0.8, 1.2]}"),
            OpfOptions.DEFAULT);
    PeriodPrices prices = result.prices().get().get(0);
    assertThat(prices.energy()).isEqualTo(0.1);
    assertThat(prices.limits()).containsOnly(new double[] {0}, within(0.0));
    assertThat(prices.loss()[result.outcome().flows().get(0).flow().nodes().index("end", 1)])
        .isBetween(0.001, 0.02);
  }

  private static Result solve(String limits, String bus, String phase, double loadKw) {
    Result result =
        Optimiser.solve(
            Village.study(STUDY.formatted(limits.replace(';', '\n'), bus, phase, (1 - loadKw) / 2)),
            OpfOptions.DEFAULT);
    assertThat(result.ending()).isEqualTo(Ending.CONVERGED);
    return result;
  }
}
