package org.tercet.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.tercet.Feeder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "init",
    description = "Write a commented, runnable study from a feeder's own devices and load shapes.",
    footer = {"  tercet init Master.dss", "  tercet init case33bw.m --out studies/summer.yaml"})
final class InitCommand extends Verb {
  private static final String DEFAULT_NAME = "study.yaml";

  @Parameters(paramLabel = "FEEDER", description = "An OpenDSS or MATPOWER feeder.")
  Path file = Path.of("");

  @Option(
      names = {"-o", "--out"},
      paramLabel = "PATH",
      order = -1,
      description = "A .yaml file to create, or a folder for study.yaml (default: here).")
  @Nullable Path target;

  @Override
  public Integer call() {
    Path study = target == null ? Path.of(DEFAULT_NAME) : target;
    require(
        !study.toString().endsWith(".json"), "a commented study is YAML: end its name in .yaml");
    if (Files.isDirectory(study) || !study.toString().matches("(?is).*\\.ya?ml")) {
      study = study.resolve(DEFAULT_NAME);
    }
    Feeder feeder = Feeder.read(file);
    warn(feeder.warnings());
    feeder.writeStarterStudy(study, this::print);
    String shown = study.toString().matches("[\\w./-]+") ? study.toString() : "\"" + study + "\"";
    print("Wrote " + study + ". Put your prices and devices in it, then run:");
    print("  tercet solve " + shown);
    return ExitCode.DONE;
  }
}
