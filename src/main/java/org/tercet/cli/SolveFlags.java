package org.tercet.cli;

import org.jspecify.annotations.Nullable;
import org.tercet.SolveOptions;
import picocli.CommandLine.Option;

/** The flags of every verb that optimises; use it as a {@code @Mixin}. */
final class SolveFlags {
  @Option(
      names = "--threads",
      paramLabel = "N",
      order = 11,
      description = "Use at most N threads (default: all cores). Results do not depend on it.")
  @Nullable Integer threads;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      order = 12,
      description = "second-order (default), or first-order as in Liu et al.")
  String method = "second-order";

  @Option(
      names = "--solver",
      paramLabel = "NAME",
      order = 13,
      description = "For the continuous steps: interior (default) or highs.")
  String solver = "interior";

  @Option(
      names = "--max-iterations",
      paramLabel = "N",
      order = 14,
      description = "Stop after N iterations, with the best schedule so far.")
  @Nullable Integer maxIterations;

  @Option(
      names = "--gap",
      paramLabel = "FRACTION",
      order = 15,
      description = "Search the integers until this gap, such as 0.001, or the time limit.")
  @Nullable Double gap;

  SolveOptions options(Verb verb) {
    SolveOptions options =
        SolveOptions.defaults()
            .withMethod(verb.choice("--method", method, SolveOptions.Method.values()))
            .withSolver(verb.choice("--solver", solver, SolveOptions.Solver.values()));
    if (threads != null) {
      verb.require(threads > 0, "--threads must be at least 1");
      options = options.withThreads(threads);
    }
    if (maxIterations != null) {
      verb.require(maxIterations > 0, "--max-iterations must be at least 1");
      options = options.withMaxIterations(maxIterations);
    }
    if (gap != null) {
      verb.require(
          gap >= 0 && gap < 1, "--gap must be a fraction from 0 to below 1, such as 0.001");
      options = options.withGap(gap);
    }
    return options;
  }
}
