package org.tercet.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code tercet} command. */
@Command(
    name = "tercet",
    description = "Optimal power flow for three-phase unbalanced distribution feeders.",
    synopsisSubcommandLabel = "VERB ...",
    commandListHeading = "%nVerbs:%n",
    mixinStandardHelpOptions = true,
    footer = {
      "",
      "Examples:",
      "  tercet example ieee13",
      "  tercet solve ieee13/day-ahead.yaml",
      "  tercet powerflow Master.dss --out base-case",
      "  tercet init Master.dss",
      "  tercet solve --help",
      "",
      "Exit codes:",
      "  0  done",
      "  1  a defect in Tercet",
      "  2  bad input or usage",
      "  3  the limits cannot be met",
      "  4  no converged, feasible answer within the iteration or time limit"
    })
public final class Main {
  /** In the order of the help. */
  private static final List<Class<? extends Verb>> VERBS =
      List.of(
          SolveCommand.class,
          PowerFlowCommand.class,
          CheckCommand.class,
          InitCommand.class,
          AhpCommand.class,
          SweepCommand.class,
          RedispatchCommand.class,
          PlanCommand.class,
          EnvelopesCommand.class,
          HostingCommand.class,
          ConverterCommand.class,
          ExampleCommand.class,
          PipeCommand.class);

  private Main() {}

  public static void main(String[] args) {
    // Each of these spares start-up a search for something that Tercet never uses.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    System.setProperty("picocli.disable.closures", "true");
    System.getProperties().putIfAbsent("jna.platform.library.path", "");
    System.exit(run(writer(FileDescriptor.out), writer(FileDescriptor.err), args));
  }

  /** Runs one command and returns its exit code. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    if (args.length > 0 && args[0].equals("help")) {
      return args.length > 1 ? run(out, err, args[1], "--help") : run(out, err, "--help");
    }
    CommandLine line = new CommandLine(new Main());
    // Reading a verb's annotations takes time, so a run that names its verb reads no others.
    List<Class<? extends Verb>> named =
        VERBS.stream()
            .filter(
                verb -> args.length > 0 && verb.getAnnotation(Command.class).name().equals(args[0]))
            .toList();
    (named.isEmpty() ? VERBS : named).forEach(line::addSubcommand);
    String version = Main.class.getPackage().getImplementationVersion();
    line.getCommandSpec().version("tercet " + Objects.requireNonNullElse(version, "(unpackaged)"));
    line.registerConverter(Path.class, PathArgument::parse)
        .setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler(new Failures())
        .setExecutionExceptionHandler(new Failures());
    try {
      if (args.length == 0) {
        line.usage(err);
        return ExitCode.BAD_INPUT;
      }
      int code = line.execute(args);
      // A print writer hides its errors, such as a full disk.
      if (out.checkError() && code != ExitCode.BAD_INPUT) {
        err.println("tercet: standard output could not be written");
        return code == ExitCode.DONE ? ExitCode.BAD_INPUT : code;
      }
      return code;
    } catch (OutOfMemoryError e) {
      return Failures.running(e, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(
        new BufferedWriter(new OutputStreamWriter(new FileOutputStream(stream), UTF_8)), true);
  }
}
