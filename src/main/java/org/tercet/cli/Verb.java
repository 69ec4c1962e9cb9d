package org.tercet.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** What all verbs share. To add one, extend this and list the class in {@link Main}. */
@Command(
    sortOptions = false,
    abbreviateSynopsis = true,
    parameterListHeading = "%n",
    footerHeading = "%nExamples:%n")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
abstract class Verb implements Callable<Integer> {
  private static final int MOST_WARNINGS = 10;

  @Spec CommandSpec spec;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      order = 99,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-v", "--verbose"},
      order = 98,
      description = "Log details to standard error.")
  void verbose(boolean on) {
    System.setProperty(Logging.VERBOSE, String.valueOf(on));
  }

  final PrintWriter out() {
    return spec.commandLine().getOut();
  }

  final PrintWriter err() {
    return spec.commandLine().getErr();
  }

  /** Prints text that may quote users' files, as whole lines. */
  final void print(String text) {
    out().println(Console.safe(text.stripTrailing()));
  }

  final void warn(List<String> warnings) {
    warnings.stream()
        .limit(MOST_WARNINGS)
        .forEach(warning -> err().println("warning: " + Console.safe(warning)));
    if (warnings.size() > MOST_WARNINGS) {
      err().println("warning: " + (warnings.size() - MOST_WARNINGS) + " more; see 'tercet check'");
    }
  }

  /** The constant that a flag's value names, such as FIRST_ORDER for "first-order". */
  final <T extends Enum<T>> T choice(String flag, String value, T[] constants) {
    List<String> names =
        Stream.of(constants).map(c -> c.name().toLowerCase(Locale.ROOT).replace('_', '-')).toList();
    int index = names.indexOf(value.toLowerCase(Locale.ROOT));
    require(index >= 0, flag + " is one of " + String.join(", ", names) + "; not '" + value + "'");
    return constants[index];
  }

  /** Refuses the arguments unless a condition holds. */
  final void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new ParameterException(spec.commandLine(), otherwise);
    }
  }
}
