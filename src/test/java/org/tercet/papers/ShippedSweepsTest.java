package org.tercet.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.tercet.SolveOptions;
import org.tercet.Status;
import org.tercet.Sweep;
import org.tercet.SweepRun;
import org.tercet.Term;

/** The findings of the papers' tables, which hold though our curves and taps are not theirs. */
class ShippedSweepsTest {
  @Test
  void eachSingleObjectiveRunIsBestInItsOwnTerm() {
    List<SweepRun> runs = runs("ieee13/liu-table4");
    assertThat(runs).hasSize(5).allMatch(run -> run.status() == Status.CONVERGED && run.isPareto());
    for (SweepRun run : runs.subList(0, 4)) {
      Term term = Term.valueOf(run.varied().get("minimised").toUpperCase(Locale.ROOT));
      assertThat(runs).allMatch(other -> other == run || other.term(term) > run.term(term));
    }
  }

  @Test
  void voltageDeviationFallsAsItsWeightRises() {
    List<SweepRun> runs = runs("ieee13/liu-table6");
    assertThat(runs).hasSize(6).allMatch(run -> run.status() == Status.CONVERGED);
    assertFalling(runs, Term.VOLTAGE);
  }

  @Test
  void perPhaseStorageBeatsBalanced() {
    List<SweepRun> runs = runs("ieee13/liu-table7");
    assertThat(runs)
        .extracting(SweepRun::status)
        .containsExactly(Status.INFEASIBLE, Status.INFEASIBLE, Status.INFEASIBLE, Status.CONVERGED);
    assertThat(runs.subList(0, 3))
        .allMatch(other -> other.term(Term.VOLTAGE) > runs.get(3).term(Term.VOLTAGE));
    assertThat(runs.get(3).objective()).isLessThan(runs.get(2).objective());
  }

  @Test
  void batteriesSaveALargerShareAsRenewablesGrow() {
    List<SweepRun> runs = runs("case33/montoya-table6");
    assertThat(runs).hasSize(14).allMatch(run -> run.status() == Status.CONVERGED);
    assertFalling(runs.subList(0, 7), Term.PURCHASE);
    assertFalling(runs.subList(7, 14), Term.PURCHASE);
    double[] savings = new double[7];
    Arrays.setAll(savings, i -> 1 - runs.get(7 + i).objective() / runs.get(i).objective());
    assertThat(savings).isSorted();
    assertThat(savings[0]).isPositive();
  }

  @Test
  void theAhpSweepHasAHundredSoundRuns() {
    Sweep sweep = Sweep.read(Path.of("feeders/ieee13/ahp-sweep.yaml"));
    assertThat(sweep.size()).isEqualTo(102);
    assertThat(sweep.warnings()).noneMatch(warning -> warning.contains("will fail"));
    // Run 81 has the study's own judgements, and is the third of its chain; see LiuTest.
    assertThat(sweep.schedule(81, SolveOptions.defaults()).objective())
        .isCloseTo(1118.230, withinPercentage(0.01));
  }

  private static void assertFalling(List<SweepRun> runs, Term term) {
    assertThat(runs.stream().map(run -> run.term(term)).toList())
        .isSortedAccordingTo(Comparator.reverseOrder())
        .doesNotHaveDuplicates();
  }

  private static List<SweepRun> runs(String name) {
    return Sweep.read(Path.of("feeders", name + ".yaml")).solve(SolveOptions.defaults()).runs();
  }
}
