package org.tercet.cli;

import java.nio.file.Path;
import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.tercet.DivergenceException;
import org.tercet.Schedule;
import org.tercet.SolveOptions;
import org.tercet.Sweep;
import org.tercet.SweepResults;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "sweep",
    description = "Solve many variations of a study, and find the Pareto front.",
    footer = {
      "  tercet sweep ieee13/ahp-sweep.yaml",
      "  tercet sweep ieee13/ahp-sweep.yaml --run 17",
      "",
      "An interrupted sweep goes on where it stopped when you repeat the command."
    })
final class SweepCommand extends Job {
  private static final int BAR_WIDTH = 78;

  @Parameters(paramLabel = "FILE", description = "A sweep file, in YAML or JSON.")
  Path file = Path.of("");

  @Option(
      names = "--run",
      paramLabel = "N",
      order = 1,
      description = "Write only this run's full schedule, to run-N in the result folder.")
  @Nullable Integer run;

  @Option(
      names = "--fresh",
      order = 2,
      description = "Solve every run again, though the result folder holds some.")
  boolean fresh;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      order = 3,
      description = "End each run by then, with its best schedule so far.")
  @Nullable Double timeLimit;

  @Mixin SolveFlags flags = new SolveFlags();

  private @Nullable ProgressBar bar;

  @Override
  public Integer call() {
    SolveOptions options = flags.options(this);
    if (timeLimit != null) {
      require(timeLimit > 0, "--time-limit must be above 0 seconds");
      options = options.withTimeLimit(Duration.ofMillis((long) (1000 * timeLimit)));
    }
    Path folder = folder(file);
    Sweep sweep = Sweep.read(file);
    if (run != null) {
      return schedule(sweep, run, options, folder.resolve("run-" + run));
    }
    sweep.checkFolder(folder, files);
    warn(sweep.warnings());
    // spark-submit sets this property.
    return finish(
        solve(Boolean.getBoolean("SPARK_SUBMIT") ? sweep.withSpark() : sweep, options, folder),
        folder);
  }

  private int schedule(Sweep sweep, int number, SolveOptions options, Path folder) {
    Schedule.checkFolder(folder, files);
    try {
      return finish(sweep.schedule(number, options), folder);
    } catch (DivergenceException e) {
      return diverged(e, folder);
    }
  }

  private SweepResults solve(Sweep sweep, SolveOptions options, Path folder) {
    Sweep shown =
        Console.showsProgress() ? sweep.withProgress(done -> show(done, sweep.size())) : sweep;
    try {
      return fresh ? shown.restart(folder, options) : shown.resume(folder, options);
    } finally {
      if (bar != null) {
        bar.close();
        Console.endProgress(err());
      }
    }
  }

  /** The bar starts from the runs that were resumed, so that its estimate counts only new ones. */
  private void show(int done, int all) {
    if (bar == null) {
      bar =
          new ProgressBarBuilder()
              .setTaskName("runs")
              .setInitialMax(all)
              .startsFrom(done, Duration.ZERO)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(200)
              .setConsumer(
                  new DelegatingProgressBarConsumer(
                      line -> Console.progress(err(), line), BAR_WIDTH))
              .build();
    }
    bar.stepTo(done);
  }
}
