package org.tercet.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tercet.DivergenceException;
import org.tercet.Results;
import picocli.CommandLine.Option;

/** A verb that writes a result folder and prints a summary. */
abstract class Job extends Verb {
  @Option(
      names = {"-o", "--out"},
      paramLabel = "DIR",
      order = -2,
      description = "The result folder. By default it is under results/, named after the input.")
  @Nullable Path chosenFolder;

  @Option(names = "--json", order = -1, description = "Print summary.json in place of the summary.")
  boolean json;

  @Option(
      names = "--write",
      paramLabel = "NAME",
      split = ",",
      order = 0,
      description = "Write only these result files, such as summary,periods (default: all).")
  List<String> files = new ArrayList<>();

  /** The result folder. Each verb has its own default, so that none replaces another's results. */
  final Path folder(Path input) {
    if (chosenFolder != null) {
      return chosenFolder;
    }
    String stem = String.valueOf(input.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    return Path.of("results", spec.name().equals("solve") ? stem : stem + "-" + spec.name());
  }

  /** Writes and prints the results, and returns the exit code. */
  final int finish(Results results, Path folder) {
    boolean written = results.write(folder, files);
    show(json ? results.summaryJson() : results.summary(), written, folder);
    return ExitCode.of(results.status());
  }

  /** Prints the summary that was asked for, and says where the files are. */
  final void show(String summary, boolean written, Path folder) {
    if (json) {
      out().print(summary);
    } else {
      print(summary);
    }
    if (!written) {
      sayEarlierResultsStay(folder);
    } else if (!json) {
      print("\nResults are in " + folder);
    }
  }

  /** Reports a divergence, so that scripts which read the summary see it too. */
  final int diverged(DivergenceException problem, Path folder) {
    int code = Failures.running(problem, err());
    if (json) {
      out().print(problem.results().summaryJson());
    }
    if (!problem.results().write(folder)) {
      sayEarlierResultsStay(folder);
    }
    return code;
  }

  private void sayEarlierResultsStay(Path folder) {
    err()
        .println(
            "tercet: nothing was written; " + folder + " still holds an earlier run's results.");
  }
}
