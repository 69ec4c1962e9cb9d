package org.tercet.benchmarks;

import static org.tercet.benchmarks.harness.Figures.objective;
import static org.tercet.benchmarks.harness.Figures.rounded;
import static org.tercet.benchmarks.harness.Figures.time;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.tercet.benchmarks.harness.Bench;
import org.tercet.benchmarks.harness.Benchmark;
import org.tercet.benchmarks.harness.Command.Run;
import org.tercet.benchmarks.harness.Goal;
import org.tercet.benchmarks.harness.Table;

/** A year on 118 buses, planned with both kinds of equipment and with each alone. */
final class Planning implements Benchmark {
  private static final double HOURS = 8760;

  @Override
  public void run(Bench bench) throws Exception {
    Table table =
        bench.table(
            "Planning a year on 118 buses",
            "Scenario",
            "Batteries",
            "Tap changers",
            "Annual cost",
            "Planning gap",
            "Hours violated",
            "Whole command",
            "Goal");
    for (String scenario : List.of("solar", "ev")) {
      Path file = bench.feeders("case118/plan-" + scenario + ".yaml");
      Run joint = bench.tercet("plan", file).run();
      Goal closed = new Goal("gap ≤ 1%", figure(joint, "mip_gap") <= 0.01);
      row(table, scenario + ", joint", joint, closed.and(Goal.underSeconds(300, joint.seconds())));
      for (String kind : List.of("storage", "oltc")) {
        Run alone = bench.tercet("plan", file, "--only", kind).run();
        Goal dearer =
            new Goal(
                "≥ joint",
                figure(alone, "annual_cost") >= figure(joint, "annual_cost") * (1 - 1e-9));
        row(table, scenario + ", " + kind + " alone", alone, dearer);
      }
    }
  }

  private static double figure(Run run, String key) {
    return run.summary().path(key).asDouble(Double.NaN);
  }

  private static void row(Table table, String label, Run run, Goal goal) {
    List<String> kinds =
        run.summary().path("investments").findValues("kind").stream()
            .map(JsonNode::asText)
            .toList();
    boolean cured =
        figure(run, "hours_violated_before") > 0
            && figure(run, "hours_checked") == HOURS
            && figure(run, "hours_violated") == 0;
    table.row(
        label,
        String.valueOf(kinds.stream().filter("storage"::equals).count()),
        String.valueOf(kinds.stream().filter("oltc"::equals).count()),
        objective(figure(run, "annual_cost")),
        rounded(100 * figure(run, "mip_gap")) + "%",
        run.summary().path("hours_violated_before") + " → " + run.summary().path("hours_violated"),
        time(run.seconds()),
        new Goal("cured", cured).and(goal));
  }
}
