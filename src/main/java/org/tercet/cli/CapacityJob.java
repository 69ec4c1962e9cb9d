package org.tercet.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.tercet.CapacityOptions;
import org.tercet.DivergenceException;
import org.tercet.Results;
import org.tercet.Study;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What the verbs on a feeder's remaining room share. */
abstract class CapacityJob extends Job {
  @Parameters(paramLabel = "STUDY", description = "A study file.")
  Path file = Path.of("");

  @Option(
      names = "--threads",
      paramLabel = "N",
      order = 1,
      description = "Use at most N threads (default: all cores). Results do not depend on it.")
  @Nullable Integer threads;

  /** Refuses a folder that could not take the results. */
  abstract void check(Path folder);

  abstract Results solve(Study study, CapacityOptions options);

  @Override
  public final Integer call() {
    CapacityOptions options =
        threads == null
            ? CapacityOptions.defaults()
            : CapacityOptions.defaults().withThreads(threads);
    Path folder = folder(file);
    check(folder);
    Study study = Study.read(file);
    warn(study.warnings());
    try {
      return finish(withProgress(study, options), folder);
    } catch (DivergenceException e) {
      return diverged(e, folder);
    }
  }

  /** The study's own warnings were shown before the work began. */
  final void warnOfNew(Study study, List<String> warnings) {
    Console.endProgress(err());
    warn(warnings.stream().filter(Predicate.not(Set.copyOf(study.warnings())::contains)).toList());
  }

  private Results withProgress(Study study, CapacityOptions options) {
    try {
      return solve(
          study,
          options.withListener(
              Console.showsProgress()
                  ? line -> Console.progress(err(), line)
                  : new SlowProgress(err())));
    } finally {
      Console.endProgress(err());
    }
  }

  /** For a log, which takes a line now and then, and none from a short job. */
  private static final class SlowProgress implements Consumer<String> {
    private static final long PAUSE_NANOS = 10_000_000_000L;

    private final PrintWriter err;
    private long lastNanos = System.nanoTime();

    SlowProgress(PrintWriter err) {
      this.err = err;
    }

    @Override
    public void accept(String line) {
      if (System.nanoTime() - lastNanos > PAUSE_NANOS) {
        lastNanos = System.nanoTime();
        err.println(line);
      }
    }
  }
}
