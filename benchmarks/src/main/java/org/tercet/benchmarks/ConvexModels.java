package org.tercet.benchmarks;

import static org.tercet.benchmarks.harness.Figures.objective;
import static org.tercet.benchmarks.harness.Figures.time;

import org.tercet.benchmarks.harness.Bench;
import org.tercet.benchmarks.harness.Benchmark;
import org.tercet.benchmarks.harness.Command.Run;
import org.tercet.benchmarks.harness.Goal;
import org.tercet.benchmarks.harness.Table;

/** The 72-hour switching study by the default method and by Macedo's two models. */
final class ConvexModels implements Benchmark {
  @Override
  public void run(Bench bench) throws Exception {
    Table table =
        bench.table(
            "Three days by each model",
            "Model",
            "Status",
            "Model's cost",
            "True cost",
            "Limits broken",
            "Whole command",
            "Goal");
    Run exact = solve(bench, "exact");
    row(table, "default", exact, exact.feasible());
    Run cones = solve(bench, "socp");
    row(table, "socp", cones, cones.feasible());
    Run segments = solve(bench, "milp");
    double apart =
        Math.max(
            Math.abs(segments.objective() / cones.objective() - 1),
            Math.abs(ownCost(segments) / ownCost(cones) - 1));
    row(
        table,
        "milp",
        segments,
        new Goal("both costs within 0.3% of socp's", apart <= 0.003).and(segments.feasible()));
  }

  private static Run solve(Bench bench, String model) throws Exception {
    return bench.tercet("solve", bench.feeders("radial42/three-days.yaml"), "--model", model).run();
  }

  /** Not a number unless the schedule is a model's. */
  private static double ownCost(Run run) {
    return run.summary().path("model_objective").asDouble(Double.NaN);
  }

  private static void row(Table table, String label, Run run, Goal goal) {
    table.row(
        label,
        run.status(),
        Double.isNaN(ownCost(run)) ? "" : objective(ownCost(run)),
        objective(run.objective()),
        Integer.toString(run.summary().path("violations").size()),
        time(run.seconds()),
        goal);
  }
}
