package org.tercet.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import org.tercet.benchmarks.harness.Bench;
import org.tercet.benchmarks.harness.Benchmark;
import org.tercet.benchmarks.harness.Command.Run;
import org.tercet.benchmarks.harness.Figures;
import org.tercet.benchmarks.harness.Goal;
import org.tercet.benchmarks.harness.Table;

/** What planning for the feeder's own controls costs, as whole commands. */
final class ActingBesideHeld implements Benchmark {
  @Override
  public void run(Bench bench) throws Exception {
    Table table =
        bench.table(
            "Controls that act, beside controls held",
            "Study",
            "Objective",
            "Held",
            "Acting",
            "Ratio",
            "Goal");
    // A crude search in OpenDSS, with the controls at work, reached these objectives.
    compare(bench, table, "IEEE 123", "studies/ieee123-local-controls.yaml", 6923.1);
    compare(bench, table, "IEEE 8500", Inputs.IEEE8500_DAY, 26673.4);
  }

  private static void compare(Bench bench, Table table, String label, String name, double known)
      throws Exception {
    Path study = bench.shared(name);
    Path still =
        Files.writeString(
            bench.newFolder().resolve("held.yaml"),
            "extends: '" + study + "'\nlocal_controls: held\n");
    Run held = bench.tercet("solve", still).median(3);
    Run acting = bench.tercet("solve", study).median(3);
    double ratio = acting.seconds() / held.seconds();
    table.row(
        label,
        Figures.objective(acting.objective()),
        Figures.time(held.seconds()),
        Figures.time(acting.seconds()),
        Figures.times(ratio),
        new Goal("≤ " + known, acting.objective() <= known)
            .and(Goal.atMostTimes(4, ratio))
            .and(new Goal("both converged", acting.converged().met() && held.converged().met())));
  }
}
