package org.tercet.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "example",
    description = "List the examples that ship with Tercet, or write one to a folder.",
    footer = {
      "  tercet example",
      "  tercet example ieee13",
      "  tercet solve ieee13/day-ahead.yaml"
    })
final class ExampleCommand extends Verb {
  @Parameters(paramLabel = "NAME", arity = "0..1", description = "The example to write.")
  @Nullable String name;

  @Option(
      names = {"-o", "--out"},
      paramLabel = "DIR",
      order = -1,
      description = "The folder for its files (default: NAME, here).")
  @Nullable Path target;

  @Override
  public Integer call() {
    if (name == null) {
      require(target == null, "--out needs the name of an example");
      Example.ALL.forEach(
          each -> print(String.format("%-10s %s", each.name(), each.description())));
      print("\nWrite one here with 'tercet example NAME'.");
      return ExitCode.DONE;
    }
    Example example = Example.named(name, this);
    Path folder = target == null ? Path.of(example.name()) : target;
    example.write(folder, this);
    String first = folder.resolve(example.file()).toString();
    print("Wrote " + folder + ". Now run:");
    print(
        "  tercet "
            + example.verb()
            + " "
            + (first.matches("[\\w./\\\\-]+") ? first : '"' + first + '"'));
    return ExitCode.DONE;
  }
}
