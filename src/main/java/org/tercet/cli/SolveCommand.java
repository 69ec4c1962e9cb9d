package org.tercet.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.tercet.DivergenceException;
import org.tercet.Iteration;
import org.tercet.Schedule;
import org.tercet.SolveOptions;
import org.tercet.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "solve",
    description = "Find the optimal schedule for a study.",
    footer = {
      "  tercet solve ieee13/day-ahead.yaml",
      "  tercet solve study.yaml --weights voltage=1,loss=0.1 --out flat-voltage",
      "  tercet solve case33/montoya-c4.yaml --certify",
      "  tercet solve study.yaml --time-limit 10 --json"
    })
final class SolveCommand extends Job {
  /** About what it takes to write the results of one bus in one period. */
  private static final double WRITING_SECONDS_EACH = 14e-6;

  private final long startNanos = System.nanoTime();

  @Parameters(paramLabel = "STUDY", description = "A study, in YAML or JSON.")
  Path file = Path.of("");

  @Option(
      names = "--weights",
      paramLabel = "TERM=W,...",
      order = 1,
      description = {
        "Replace the study's objective. Terms: fuel, purchase, voltage, loss, emissions, shedding,"
            + " wear, unbalance."
      })
  @Nullable String weights;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      order = 2,
      description = "End by then, with the best schedule so far.")
  @Nullable Double timeLimit;

  @Mixin SolveFlags flags = new SolveFlags();

  @Mixin ConvexFlags convex = new ConvexFlags();

  @Override
  public Integer call() {
    SolveOptions options = convex.addTo(flags.options(this), this);
    require(timeLimit == null || timeLimit > 0, "--time-limit must be above 0 seconds");
    Path folder = folder(file);

    Study read = Study.readToSolve(file);
    Study study = weights == null ? read : read.withWeights(weights);
    study.checkFolder(folder, files);
    warn(study.warnings());
    if (timeLimit != null) {
      options = options.withTimeLimit(timeToSolve(timeLimit, study));
    }
    if (Console.showsProgress()) {
      options = options.withListener(this::show);
    }
    try {
      return finish(solve(study, options), folder);
    } catch (DivergenceException e) {
      return diverged(e, folder);
    }
  }

  private Schedule solve(Study study, SolveOptions options) {
    try {
      return study.solve(options);
    } finally {
      Console.endProgress(err());
    }
  }

  /** The limit is on the whole command, so reading and writing come out of it. */
  private Duration timeToSolve(double limit, Study study) {
    double writing = WRITING_SECONDS_EACH * study.periods() * study.buses().size();
    double left = limit - (System.nanoTime() - startNanos) / 1e9;
    return Duration.ofMillis((long) (1000 * Math.max(0, Math.max(left - writing, left / 2))));
  }

  private void show(Iteration step) {
    Console.progress(
        err(),
        String.format(
            Locale.ROOT,
            "iteration %d: objective %.7g, violation %.1e, step %.2f",
            step.number(),
            step.objective(),
            step.violation(),
            step.stepSize()));
  }
}
