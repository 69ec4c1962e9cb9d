package org.tercet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepResumeTest {
  /** 51 runs, which make chains of three. */
  private static final String AXES =
      """
      vary:
        - {set: storage.battery.max_kw, values: [100, 150, 200]}
        - judgement: [fuel, purchase]
      """;

  private static final String SMALL = "vary: [{judgement: [fuel, purchase], values: [1, 2]}]";
  private static final SolveOptions ONE_THREAD = SolveOptions.defaults().withThreads(1);

  private Lane lane;
  private Path out;

  @BeforeEach
  void copyTheStudy(@TempDir Path folder) {
    lane = new Lane(folder);
    out = folder.resolve("out");
  }

  @Test
  void neitherThreadsNorInterruptionsChangeAByteOrRepeatARun() throws IOException {
    Sweep sweep = lane.sweep(AXES);
    String whole = csv(sweep.solve(SolveOptions.defaults().withThreads(5)));

    assertThatThrownBy(() -> sweep.withProgress(crashAt(7)).resume(out, ONE_THREAD))
        .hasMessage("crash");
    Files.writeString(journal(), "0123abcd AAlDT05WRV", StandardOpenOption.APPEND);

    AtomicInteger done = new AtomicInteger();
    SolveOptions impatient = ONE_THREAD.withCancellation(() -> done.get() >= 20);
    SweepResults cancelled = sweep.withProgress(done::set).resume(out, impatient);
    assertThat(cancelled.reused()).isEqualTo(7);
    assertThat(cancelled.status()).isEqualTo(Status.FEASIBLE);
    assertThat(cancelled.runs().get(20).message()).contains("cancelled");

    List<Integer> steps = new ArrayList<>();
    SweepResults resumed = sweep.withProgress(steps::add).resume(out, SolveOptions.defaults());
    assertThat(steps).isEqualTo(IntStream.rangeClosed(20, 51).boxed().toList());
    assertThat(csv(resumed)).isEqualTo(whole);
    assertThat(csv(sweep.resume(out, ONE_THREAD))).isEqualTo(whole);
  }

  @Test
  void aNeighboursScheduleSavesIterations() throws IOException {
    Sweep sweep = lane.sweep("vary: [{set: storage.battery.max_kw, values: [200, 200]}]");
    assertThat(sweep.schedule(2, ONE_THREAD).iterations().size())
        .isLessThan(sweep.schedule(1, ONE_THREAD).iterations().size());
  }

  @ParameterizedTest
  @CsvSource({
    "wires.dss, r1=2, r1=1, 0",
    "lane.dss, kw=200, kw=250, 0",
    "days.csv, 0.30, 0.35, 0",
    "base.yaml, max_kw: 600, max_kw: 500, 0",
    "study.yaml, 4, 5, 0",
    "sweep.yaml, purchase, loss, 0",
    "sweep.yaml, 2]}], '2, 3]}]', 2",
    "base.yaml, # Two days, # A pair of days, 2"
  })
  void changedInputsAreSolvedAgain(String file, String old, String now, int kept)
      throws IOException {
    Path sweep = lane.file(SMALL);
    Sweep.read(sweep).resume(out, ONE_THREAD);
    lane.edit(file, old, now);
    SweepResults again = Sweep.read(sweep).resume(out, ONE_THREAD);
    assertThat(again.reused()).isEqualTo(kept);
    assertThat(again.summary().contains("Inputs or options have changed")).isEqualTo(kept < 2);
    assertThat(csv(again)).isEqualTo(csv(Sweep.read(sweep).solve(ONE_THREAD)));
  }

  @Test
  void otherOptionsADamagedLineAndARestartAllSolveAgain() throws IOException {
    Sweep sweep = lane.sweep(SMALL);
    sweep.resume(out, ONE_THREAD.withMaxIterations(1));
    assertThat(sweep.resume(out, ONE_THREAD).reused()).isZero();
    List<String> lines = new ArrayList<>(Files.readAllLines(journal()));
    lines.set(1, lines.get(1).replace("AAAA", "AAAB"));
    Files.write(journal(), lines);
    assertThat(sweep.resume(out, ONE_THREAD).reused()).isZero();
    assertThat(sweep.resume(out, ONE_THREAD).reused()).isEqualTo(2);
    assertThat(sweep.restart(out, ONE_THREAD).reused()).isZero();
  }

  @Test
  void aFolderInUseOrOfANewerFormatIsRefused() throws IOException {
    Sweep sweep = lane.sweep(SMALL);
    assertThatThrownBy(
            () -> sweep.withProgress(done -> sweep.resume(out, ONE_THREAD)).resume(out, ONE_THREAD))
        .hasMessageContaining("another sweep is running");
    Files.writeString(journal(), "format 2\n");
    assertThatThrownBy(() -> sweep.resume(out, ONE_THREAD)).hasMessageContaining("cannot resume");
    assertThat(sweep.restart(out, ONE_THREAD).status()).isEqualTo(Status.CONVERGED);
  }

  private static IntConsumer crashAt(int runs) {
    return done -> {
      if (done == runs) {
        throw new IllegalStateException("crash");
      }
    };
  }

  private Path journal() {
    return out.resolve(".tercet-sweep/runs");
  }

  private String csv(SweepResults results) throws IOException {
    results.write(out);
    return Files.readString(out.resolve("runs.csv"));
  }
}
