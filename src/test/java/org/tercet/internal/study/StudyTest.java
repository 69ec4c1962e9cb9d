package org.tercet.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.tercet.Kinds;
import org.tercet.internal.device.Site;
import org.tercet.internal.device.Switching;
import org.tercet.internal.device.generator.DispatchableGenerator;
import org.tercet.internal.io.study.Street;
import org.tercet.internal.objective.AhpWeights;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.time.TimeSeries;

class StudyTest {
  private final StudyModel study =
      Street.study(
          """
      profiles: {Load: [1, 2, 3], spot: [10, 20, 30], sun: [0, 0.5, 1]}
      loads: {scale: load}
      grid: {price: {column: spot, times: 0.5}}
      renewables: [{name: pv, bus: market, max_kw: 10, kva: 8, available: sun}]
      generators: [{name: g, bus: market, min_kw: 10, max_kw: 30, cost: {fixed: 1, quadratic: 1, blocks: 2}}]
      storage: [{name: s, bus: market, max_kw: 50, capacity_kwh: 100, efficiency: 0.8, self_discharge_per_hour: 0.19}]
      """);

  @Test
  void aWindowWrapsEverySeries() {
    StudyModel window = study.window(2, 5);
    assertThat(window.periods()).isEqualTo(5);
    assertThat(window.demand().scale()).isEqualTo(TimeSeries.ofColumn("Load", 3, 1, 2, 3, 1));
    assertThat(window.endHours()).isEqualTo(TimeSeries.of(3, 1, 2, 3, 1));
    assertThat(Kinds.renewables(window).get(0).availableKw(0)).isEqualTo(8);
    assertThat(window.network()).isSameAs(study.network());
  }

  @Test
  void aForecastReplacesItsColumnWhereverItIsUsed() {
    StudyModel changed = study.withForecast("SPOT", 1, new double[] {4, 6, 8});
    assertThat(study.columns()).containsExactly("Load", "spot", "sun");
    assertThat(changed.grid().price().toArray(3)).containsExactly(5, 2, 3);
    assertThat(changed.grid().exportPrice()).isEqualTo(changed.grid().price());
    assertThat(changed.demand()).isEqualTo(study.demand());
  }

  @Test
  void devicesFollowTheirEquations() {
    // The secant of 1 + x² from 20 to 30, at 25.
    assertThat(Kinds.generators(study).get(0).costPerHour(25))
        .isCloseTo((401 + 901) / 2.0, within(1e-9));
    // Half an hour keeps √0.81 of the energy.
    assertThat(Kinds.storage(study).get(0).energyAfter(50, 8, 0.5)).isCloseTo(45 - 5, within(1e-9));
    assertThat(Kinds.storage(study).get(0).energyAfter(50, -10, 0.5))
        .isCloseTo(45 + 4, within(1e-9));
  }

  @Test
  void stateCarriesOver() {
    assertThat(DispatchableGenerator.State.OFF.after(true, 5, 0.5).after(true, 7, 0.5))
        .isEqualTo(new DispatchableGenerator.State(true, 1, OptionalDouble.of(7)));
    assertThat(new Switching(-4, 4, 1, OptionalInt.of(5), 0).movedTo(-2))
        .isEqualTo(new Switching(-4, 4, -2, OptionalInt.of(2), 0));
  }

  @Test
  void deltaLegsRunRoundThePhases() {
    assertThat(new Site("b", List.of(1, 2, 3), true).legs())
        .containsExactly(new Site.Leg(1, 2), new Site.Leg(2, 3), new Site.Leg(3, 1));
    assertThat(new Site("b", List.of(1, 3), true).legs()).containsExactly(new Site.Leg(1, 3));
  }

  /** Liu et al., Advanced Energy Storage Management in Distribution Network, Table V. */
  @Test
  void ahpGivesThePublishedWeights() {
    AhpWeights ahp =
        AhpWeights.of(
            List.of(
                ObjectiveTerm.FUEL,
                ObjectiveTerm.PURCHASE,
                ObjectiveTerm.VOLTAGE,
                ObjectiveTerm.LOSS),
            new double[][] {
              {1, 2, 1 / 3.0, 3}, {0.5, 1, 0.2, 2}, {3, 5, 1, 10}, {1 / 3.0, 0.5, 0.1, 1}
            });
    assertThat(ahp.weights().values().stream().mapToDouble(w -> w).toArray())
        .containsExactly(new double[] {0.2084, 0.1171, 0.6116, 0.0629}, within(5e-5));
    assertThat(ahp.isConsistent()).isTrue();
  }

  /** Judgements that are the ratios of some weights must give those weights back. */
  @Test
  void ahpRecoversConsistentWeightsOfAnySize() {
    for (int size = 1; size <= ObjectiveTerm.values().length; size++) {
      for (double base : new double[] {1, 1.3, 2}) {
        double[][] matrix = new double[size][size];
        double sum = 0;
        for (int i = 0; i < size; i++) {
          sum += Math.pow(base, i);
          for (int j = 0; j < size; j++) {
            matrix[i][j] = Math.pow(base, i - j);
          }
        }
        AhpWeights ahp = AhpWeights.of(List.of(ObjectiveTerm.values()).subList(0, size), matrix);
        assertThat(ahp.weights().get(ObjectiveTerm.FUEL)).isCloseTo(1 / sum, within(1e-9));
        assertThat(ahp.consistencyRatio()).isCloseTo(0, within(1e-9));
      }
    }
  }
}
