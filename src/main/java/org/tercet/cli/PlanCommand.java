package org.tercet.cli;

import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.tercet.DivergenceException;
import org.tercet.Plan;
import org.tercet.PlanOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "plan",
    description = "Choose where to put storage and tap changers, and how large.",
    footer = {
      "  tercet plan case118/plan-solar.yaml",
      "  tercet plan plan.yaml --only storage --out storage-alone",
      "  tercet plan plan.yaml --model lindistflow --time-limit 120 --json"
    })
final class PlanCommand extends Job {
  /**
   * The share of a time limit that is left for starting and for writing the results, up to a cap.
   */
  private static final double WRITING_SHARE = 0.2;

  private static final double MOST_WRITING_SECONDS = 1.5;

  @Parameters(
      paramLabel = "FILE",
      description = "A plan file: a year's study, and what may be bought.")
  Path file = Path.of("");

  @Option(
      names = "--only",
      paramLabel = "KIND",
      order = 1,
      description = "Buy only storage, or only oltc (tap changers).")
  @Nullable String only;

  @Option(
      names = "--model",
      paramLabel = "NAME",
      order = 2,
      description = "socp, lindistflow or sensitivity. The default, auto, is socp where it fits.")
  String model = "auto";

  @Option(
      names = "--gap",
      paramLabel = "FRACTION",
      order = 3,
      description = "End once within this of the cheapest plan (default: the file's, else 0.01).")
  @Nullable Double gap;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      order = 4,
      description = "End by then, with the best plan so far.")
  @Nullable Double timeLimit;

  @Option(
      names = "--threads",
      paramLabel = "N",
      order = 5,
      description = "Use at most N threads (default: all cores). Results do not depend on it.")
  @Nullable Integer threads;

  @Override
  public Integer call() {
    PlanOptions options = options();
    Path folder = folder(file);
    Plan.checkFolder(folder, files);
    try {
      Plan plan = solve(options);
      warn(plan.warnings());
      return finish(plan, folder);
    } catch (DivergenceException e) {
      return diverged(e, folder);
    }
  }

  private PlanOptions options() {
    PlanOptions options =
        PlanOptions.defaults().withModel(choice("--model", model, PlanOptions.Model.values()));
    options =
        only == null
            ? options
            : options.withOnly(choice("--only", only, PlanOptions.Equipment.values()));
    options = gap == null ? options : options.withGap(gap);
    options = threads == null ? options : options.withThreads(threads);
    if (timeLimit != null) {
      require(timeLimit > 0, "--time-limit must be above 0 seconds");
      double seconds = timeLimit - Math.min(MOST_WRITING_SECONDS, WRITING_SHARE * timeLimit);
      options = options.withTimeLimit(Duration.ofMillis((long) (1000 * seconds)));
    }
    return Console.showsProgress()
        ? options.withListener(line -> Console.progress(err(), line))
        : options;
  }

  private Plan solve(PlanOptions options) {
    try {
      return Plan.solve(file, options);
    } finally {
      Console.endProgress(err());
    }
  }
}
