package org.tercet.cli;

import java.nio.file.Path;
import org.tercet.Feeder;
import org.tercet.Study;
import org.tercet.Sweep;
import org.tercet.SweepCheck;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "check",
    description = "Read a feeder or study, and say what was understood and what was left out.",
    footer = {"  tercet check Master.dss", "  tercet check ieee13/day-ahead.yaml"})
final class CheckCommand extends Verb {
  @Parameters(
      paramLabel = "FILE",
      description = "An OpenDSS or MATPOWER feeder, a study or a sweep.")
  Path file = Path.of("");

  @Override
  public Integer call() {
    if (Feeder.isFeederFile(file)) {
      print(Feeder.read(file).description());
    } else if (Sweep.isSweepFile(file)) {
      SweepCheck sweep = SweepCheck.of(file);
      warn(sweep.warnings());
      print(sweep.description());
    } else {
      Study study = Study.read(file);
      warn(study.warnings());
      print(study.description());
    }
    return ExitCode.DONE;
  }
}
