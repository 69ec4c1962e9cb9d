package org.tercet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tercet.internal.study.Bill;

/** A site on a stiff bus, so that each figure follows from its load and prices by arithmetic. */
class DemandChargeTest {
  @TempDir Path folder;

  private StudyBuilder site() throws IOException {
    Path script =
        Files.writeString(
            folder.resolve("site.dss"),
            """
        new circuit.site basekv=11 bus1=b r1=1e-6 x1=1e-6 r0=1e-6 x0=1e-6
        new load.site bus1=b kv=11 kw=100 kvar=0
        set voltagebases=[11]
        calcv
        """);
    return Study.builder(Feeder.read(script))
        .periods(4)
        .loadScale(Series.of(1, 1.8, 1, 1.6))
        .price(Series.constant(0.1))
        .add(StorageSpec.at("battery", "b").maxKw(50).capacityKwh(200));
  }

  @Test
  void theBatteryShavesThePeakThatIsCharged() throws IOException {
    // 540 kWh at 0.1. The battery ends as it began, so the best it can do is a flat 135 kW.
    assertThat(site().demandCharge(10).build().solve().objective())
        .isCloseTo(54 + 1350, within(0.01));
    // Only the last period counts: 160 - 50 kW, of which 100 are billed already.
    assertThat(site().demandCharge(10, Series.of(0, 0, 0, 1), 100).build().solve().objective())
        .isCloseTo(54 + 100, within(0.01));
  }

  @Test
  void theBillHasItsParts() throws IOException {
    Bill bill =
        site()
            .exportPrice(Series.constant(0.05))
            .demandCharge(2, Series.of(1, 1, 0, 1), 30)
            .build()
            .model
            .grid()
            .bill(new double[] {-20, 50, 90, 40}, 0.5);
    assertThat(
            new double[] {bill.importCost(), bill.exportRevenue(), bill.demandCost(), bill.total()})
        .containsExactly(new double[] {9, 0.5, 40, 48.5}, within(1e-12));
    assertThat(bill.peaks().get(0).period()).isEqualTo(1);
  }
}
