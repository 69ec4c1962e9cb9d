package org.tercet.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.tercet.internal.input.Place;

class NetworkTest {
  private static final Capacitor BANK = Capacitor.wye("c", Terminal.of("A", 3, 1), 7.2, 600);
  private static final Network NETWORK =
      Network.builder("n")
          .add(Source.threePhase("source", Place.NOWHERE, "s", 12.47, 1, 0, ComplexMatrix.zero(3)))
          .add(BANK)
          .baseKv("a", 12.47)
          .add(
              new CapacitorControl(
                  "cc",
                  Place.NOWHERE,
                  "c",
                  "vsource.source",
                  0,
                  CapacitorControl.Measure.KVAR,
                  1,
                  0,
                  1,
                  1,
                  1,
                  1,
                  null,
                  0,
                  0,
                  0,
                  0))
          .build();

  @Test
  void busesComeFromElementsAndMatchInAnyCase() {
    assertThat(NETWORK.bus("A")).contains(new Bus("a", 12.47, List.of(3, 1), null));
    assertThat(NETWORK.element("Capacitor.C")).contains(BANK);
    assertThat(NETWORK.busIndex("nowhere")).isEqualTo(-1);
  }

  @Test
  void copiesReplaceAnElementOrDropItWithItsControl() {
    Capacitor recut = NETWORK.with(BANK.withEqualSteps(3)).capacitors().get(0);
    assertThat(recut.position()).isEqualTo(3);
    assertThat(recut.steps())
        .extracting(Capacitor.BankStep::kvar)
        .containsExactly(200.0, 200.0, 200.0);
    Network without = NETWORK.without(BANK);
    assertThat(without.capacitors()).isEmpty();
    assertThat(without.capacitorControls()).isEmpty();
    assertThat(without.buses()).isEqualTo(NETWORK.buses());
  }

  @Test
  void tapPositionsCountStepsFromNeutral() {
    assertThat(new Tap(1.0625, 0.9, 1.1, 32).position()).isEqualTo(10);
    assertThat(Tap.STANDARD.ratioAt(-16)).isCloseTo(0.9, within(1e-15));
  }

  @Test
  void shapesRepeatAndUnevenOnesInterpolate() {
    double[] values = {1, 2, 4};
    LoadShape regular = LoadShape.regular("r", 0.5, values, values);
    assertThat(List.of(regular.kwAt(0), regular.kwAt(0.5), regular.kwAt(1.1), regular.kwAt(2)))
        .containsExactly(4.0, 1.0, 2.0, 1.0);
    LoadShape uneven = LoadShape.atHours("u", new double[] {0, 2, 10}, values, values);
    assertThat(List.of(uneven.kwAt(1), uneven.kwAt(10), uneven.kwAt(16)))
        .containsExactly(1.5, 4.0, 3.0);
  }
}
