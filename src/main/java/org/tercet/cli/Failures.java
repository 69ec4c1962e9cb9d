package org.tercet.cli;

import java.io.PrintWriter;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.tercet.DivergenceException;
import org.tercet.TercetException;
import picocli.CommandLine;
import picocli.CommandLine.IExecutionExceptionHandler;
import picocli.CommandLine.IParameterExceptionHandler;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever went wrong into one message and an exit code. */
final class Failures implements IParameterExceptionHandler, IExecutionExceptionHandler {
  /** A wrong letter counts twice: once for itself, and once for the one that it displaced. */
  private static final int MOST_SLIPS = 2;

  @Override
  public int handleExecutionException(Exception problem, CommandLine verb, ParseResult parsed) {
    return running(problem, verb.getErr());
  }

  @Override
  public int handleParseException(ParameterException problem, String[] args) {
    PrintWriter err = problem.getCommandLine().getErr();
    String message = problem.getMessage();
    if (problem instanceof UnmatchedArgumentException unmatched) {
      String word = unmatched.getUnmatched().get(0);
      boolean verb = problem.getCommandLine().getParent() == null;
      String kind =
          word.startsWith("-") ? "unknown option" : verb ? "unknown verb" : "unexpected argument";
      Optional<String> close = closest(word, unmatched);
      message =
          kind + " '" + word + "'" + close.map(name -> "; did you mean '" + name + "'?").orElse("");
    }

    String command = problem.getCommandLine().getCommandSpec().qualifiedName();
    err.println(command + ": " + Console.safe(String.valueOf(message)));
    err.println("See '" + command + " --help'.");
    return ExitCode.BAD_INPUT;
  }

  static int running(Throwable problem, PrintWriter err) {
    if (problem instanceof TercetException) {
      err.println("tercet: " + Console.safe(String.valueOf(problem.getMessage())));
      return problem instanceof DivergenceException ? ExitCode.NO_ANSWER : ExitCode.BAD_INPUT;
    }
    for (Throwable cause = problem; cause != null; cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError) {
        err.println(
            "tercet: out of memory, with a heap of "
                + (Runtime.getRuntime().maxMemory() >> 20)
                + " MB. Give Java more, as with TERCET_JAVA_OPTS=-Xmx8g or java -Xmx8g.");
        return ExitCode.NO_ANSWER;
      }
    }
    err.println("tercet: this is a defect in Tercet; please report it with your input files.");
    problem.printStackTrace(err);
    return ExitCode.DEFECT;
  }

  /**
   * Picocli ranks by shared pairs of letters, which puts "envelopes" before "solve" for "slove".
   */
  private static Optional<String> closest(String word, UnmatchedArgumentException unmatched) {
    CommandLine command = unmatched.getCommandLine();
    Stream<String> known =
        word.startsWith("-")
            ? command.getCommandSpec().options().stream()
                .filter(option -> !option.hidden())
                .map(OptionSpec::longestName)
            : command.getSubcommands().values().stream()
                .filter(verb -> !verb.getCommandSpec().usageMessage().hidden())
                .map(CommandLine::getCommandName);
    return known
        .filter(name -> name.startsWith(word) || lettersApart(word, name) <= MOST_SLIPS)
        .min(Comparator.comparingInt(name -> lettersApart(word, name)));
  }

  /** The letters that one word has and the other lacks, in any order. */
  private static int lettersApart(String one, String other) {
    Map<Integer, Integer> surplus = new HashMap<>();
    one.toLowerCase(Locale.ROOT).chars().forEach(letter -> surplus.merge(letter, 1, Integer::sum));
    other.chars().forEach(letter -> surplus.merge(letter, -1, Integer::sum));
    return surplus.values().stream().mapToInt(Math::abs).sum();
  }
}
