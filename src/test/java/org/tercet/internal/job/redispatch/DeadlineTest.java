package org.tercet.internal.job.redispatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tercet.Measurement;
import org.tercet.Redispatch;
import org.tercet.RedispatchOptions;
import org.tercet.SolveOptions;
import org.tercet.Tick;
import org.tercet.Violation;

/** The listener runs inside the solver, so it can play one that is stuck or broken. */
class DeadlineTest {
  @TempDir Path folder;
  private final AtomicBoolean armed = new AtomicBoolean();

  private Redispatch start(Runnable trouble) throws IOException {
    SolveOptions solving =
        SolveOptions.defaults()
            .withListener(
                step -> {
                  if (armed.get()) {
                    trouble.run();
                  }
                });
    Redispatch loop =
        Redispatch.start(
            Hamlet.study(folder, Hamlet.EVERYTHING + "limits: {voltage_pu: [0.93, 1.07]}"),
            RedispatchOptions.defaults().withSolveOptions(solving));
    armed.set(true);
    return loop;
  }

  @Test
  void aSolverThatNeverReturnsIsLeftBehind() throws IOException {
    Semaphore never = new Semaphore(0);
    try (Redispatch loop = start(never::acquireUninterruptibly)) {
      for (int period = 1; period <= 6; period++) {
        Tick tick =
            loop.tick(
                Measurement.at(period)
                    .withEnergyKwh("cell", 300 + period)
                    .withDeadline(Duration.ofMillis(100)));
        assertThat(tick.status()).isEqualTo(Tick.Status.FEASIBLE);
        assertThat(tick.notes()).singleElement().asString().endsWith("the best plan at hand");
      }
      armed.set(false);
      never.release(100);
    }
  }

  @Test
  void aSolverThatThrowsCostsOnlyThatTick() throws IOException {
    try (Redispatch loop =
        start(
            () -> {
              throw new UnsatisfiedLinkError("no library");
            })) {
      Tick tick = loop.tick(Measurement.at(2).withEnergyKwh("cell", 200));
      assertThat(tick.status()).isEqualTo(Tick.Status.FEASIBLE);
      assertThat(tick.notes()).singleElement().asString().contains("no library");
      armed.set(false);
      assertThat(loop.tick(Measurement.at(3)).status()).isEqualTo(Tick.Status.CONVERGED);
    }
  }

  @Test
  void withNoTimeThePlanIsFittedToWhatWasMeasured() throws IOException {
    try (Redispatch loop = start(() -> {})) {
      assertThat(Hamlet.kw(loop.tick(Measurement.at(4)), "cell")).isGreaterThan(100);
      Tick tick =
          loop.tick(
              Measurement.at(5)
                  .withEnergyKwh("cell", 90)
                  .withUnavailable("diesel")
                  .withForecast("sun", 0.1)
                  .withDeadline(Duration.ZERO));
      assertThat(tick.status()).isEqualTo(Tick.Status.FEASIBLE);
      assertThat(Hamlet.kw(tick, "diesel")).isZero();
      assertThat(Hamlet.kw(tick, "roof")).isCloseTo(20, within(1e-9));
      assertThat(Hamlet.kwh(tick, 5, "cell")).isCloseTo(60, within(1e-3));
      assertThat(Hamlet.kwh(tick, 8, "cell")).isCloseTo(300, within(1e-3));
    }
  }

  @Test
  void aLatePlanMissesTheFinalChargeRatherThanBreakALimit() throws IOException {
    String yaml =
        "storage: [{name: cell, bus: end, max_kw: 3000, capacity_kwh: 6000, mode: active-only}]";
    try (Redispatch loop = Redispatch.start(Hamlet.study(folder, yaml))) {
      double plannedKwh = Hamlet.kwh(loop.plan(), 7, "cell");
      Tick late =
          loop.tick(
              Measurement.at(8)
                  .withEnergyKwh("cell", plannedKwh - 1500)
                  .withDeadline(Duration.ZERO));
      assertThat(late.status()).isEqualTo(Tick.Status.FEASIBLE);
      assertThat(late.violations()).extracting(Violation::limit).containsExactly("final_soc");
    }
  }

  @Test
  void aLatePlanThatBreaksALimitSaysSo() throws IOException {
    try (Redispatch loop = start(() -> {})) {
      Tick late = loop.tick(Measurement.at(7).withForecast("load", 5).withDeadline(Duration.ZERO));
      assertThat(late.status()).isEqualTo(Tick.Status.FALLBACK);
      assertThat(late.violations()).isNotEmpty().allMatch(broken -> broken.period() == 7);
      assertThat(loop.tick(Measurement.at(8).withForecast("load", 5)).status())
          .isEqualTo(Tick.Status.INFEASIBLE);
    }
  }
}
