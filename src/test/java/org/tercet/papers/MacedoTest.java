package org.tercet.papers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tercet.Kinds;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.Switching;
import org.tercet.internal.opf.search.OpfOptions;
import org.tercet.internal.result.Outcome;
import org.tercet.internal.solver.model.Budget;
import org.tercet.internal.study.StudyModel;

/** The 72-hour studies cut to two nights and two evenings. The benchmarks run them whole. */
class MacedoTest {
  private static final int[] HALF_HOURS = {6, 7, 8, 38, 39, 40, 54, 55, 56, 86, 87, 88};

  private static Outcome none;
  private static Outcome base;

  @BeforeAll
  static void solve() {
    none = schedule(shortened("no-storage"));
    base = schedule(shortened("three-days"));
  }

  @Test
  void hasThePapersEquipment() {
    StudyModel study = Papers.study("radial42/three-days");
    assertThat(study.periods() * study.stepHours()).isEqualTo(72);
    assertThat(study.network().buses()).hasSize(42);
    assertThat(Kinds.regulators(study))
        .extracting(tap -> Math.round(1e5 * tap.stepPu()))
        .containsExactly(2500L, 2500L, 625L, 625L);
    assertThat(Kinds.capacitors(study)).hasSize(5);
    assertThat(Kinds.generators(study)).hasSize(2);
    assertThat(Kinds.storage(study)).hasSize(8);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a4-lossless", "a5-double-capacity"})
  void betterBatteriesSaveMore(String variant) {
    assertThat(schedule(shortened(variant)).objective()).isLessThan(0.999 * base.objective());
  }

  @Test
  void moreSelfDischargeSavesLess() {
    assertSavesLess(schedule(shortened("a7-double-self-discharge")));
  }

  @Test
  void twoModeChangesSaveLess() {
    StudyModel study = shortened("a6-two-changes");
    Outcome outcome = schedule(study);
    assertSavesLess(outcome);
    for (var storage : Kinds.storage(study)) {
      int device = study.devices().indexOf(storage);
      assertThat(modeChanges(base.schedule(), device)).isEqualTo(3);
      assertThat(modeChanges(outcome.schedule(), device)).isLessThanOrEqualTo(2);
    }
  }

  @Test
  void tightSwitchingBudgetsBindAndHold() {
    StudyModel free = shortened("no-storage");
    StudyModel study =
        free.withFleet(
            free.fleet()
                .withSwitched(
                    free.switched().stream()
                        .map(each -> each.withSwitching(twoMoves(each.switching())))
                        .toList()));
    assertThat(mostMoves(free, none.schedule())).isGreaterThan(2);
    assertThat(mostMoves(study, schedule(study).schedule())).isEqualTo(2);
  }

  /** Rounding the relaxation finds these costs to 0.02%, and spares the test the proof. */
  private static Outcome schedule(StudyModel study) {
    return Papers.optimum(
        study,
        OpfOptions.DEFAULT.withBudget(
            Budget.DEFAULT.withRounds(0).withNodes(1).withRelativeGap(1e-3)));
  }

  private static StudyModel shortened(String name) {
    return Papers.study("radial42/" + name).select(HALF_HOURS);
  }

  /** The margin is well above the gap at which the search for integers stops. */
  private static void assertSavesLess(Outcome variant) {
    assertThat(variant.objective()).isBetween(1.001 * base.objective(), none.objective());
  }

  private static Switching twoMoves(Switching old) {
    return new Switching(old.min(), old.max(), old.initial(), OptionalInt.of(2), 0);
  }

  private static double mostMoves(StudyModel study, DeviceSchedule schedule) {
    double most = 0;
    for (int i = 0; i < study.switched().size(); i++) {
      most = Math.max(most, schedule.stepsMoved(i, study.switched().get(i).switching().initial()));
    }
    return most;
  }

  private static long modeChanges(DeviceSchedule schedule, int device) {
    double[] kw =
        schedule.periods().stream()
            .mapToDouble(period -> period.totalKw(device))
            .filter(value -> Math.abs(value) > 1e-3)
            .toArray();
    return IntStream.range(1, kw.length).filter(t -> kw[t] * kw[t - 1] < 0).count();
  }
}
