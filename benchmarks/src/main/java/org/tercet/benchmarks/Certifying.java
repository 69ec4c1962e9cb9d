package org.tercet.benchmarks;

import static org.tercet.benchmarks.harness.Figures.rounded;
import static org.tercet.benchmarks.harness.Figures.time;
import static org.tercet.benchmarks.harness.Figures.times;

import org.tercet.SolveOptions;
import org.tercet.Study;
import org.tercet.benchmarks.harness.Bench;
import org.tercet.benchmarks.harness.Benchmark;
import org.tercet.benchmarks.harness.Goal;
import org.tercet.benchmarks.harness.Table;
import org.tercet.benchmarks.harness.Timing;

/** What a lower bound adds to a warm solve, and how near it comes. */
final class Certifying implements Benchmark {
  private static final SolveOptions CERTIFIED = SolveOptions.defaults().withCertificate(true);

  @Override
  public void run(Bench bench) {
    Table table =
        bench.table(
            "Certified days with batteries",
            "Study",
            "Optimality gap",
            "Solve",
            "With the bound",
            "Ratio",
            "Goal");
    for (String name : new String[] {"case33/montoya-c4", "case69/emissions-c4"}) {
      Study study = Study.read(bench.feeders(name + ".yaml"));
      double gap = study.solve(CERTIFIED).gap().orElseThrow();
      double[] seconds = Timing.inTurn(8, study::solve, () -> study.solve(CERTIFIED));
      double ratio = seconds[1] / seconds[0];
      table.row(
          name,
          rounded(100 * gap) + "%",
          time(seconds[0]),
          time(seconds[1]),
          times(ratio),
          new Goal("gap < 0.01%", gap < 1e-4).and(Goal.atMostTimes(3, ratio)));
    }
  }
}
