package org.tercet.cli;

import java.io.PrintWriter;
import java.util.List;
import org.tercet.DivergenceException;
import org.tercet.TercetException;
import picocli.CommandLine;
import picocli.CommandLine.IExecutionExceptionHandler;
import picocli.CommandLine.IParameterExceptionHandler;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever went wrong into one message and an exit code. */
final class Failures implements IParameterExceptionHandler, IExecutionExceptionHandler {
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
      List<String> close = unmatched.getSuggestions();
      message =
          kind
              + " '"
              + word
              + "'"
              + (close.isEmpty() ? "" : "; did you mean '" + close.get(0) + "'?");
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
}
