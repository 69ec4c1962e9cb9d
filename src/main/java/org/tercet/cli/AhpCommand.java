package org.tercet.cli;

import java.nio.file.Path;
import org.tercet.Ahp;
import org.tercet.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "ahp",
    description = "Show the weights and consistency ratio of a study's pairwise comparisons.",
    footer = {"  tercet ahp ieee13/day-ahead.yaml"})
final class AhpCommand extends Job {
  @Parameters(paramLabel = "STUDY", description = "A study whose objective has an ahp matrix.")
  Path file = Path.of("");

  @Override
  public Integer call() {
    Study study = Study.read(file);
    require(study.ahp().isPresent(), file + " has no objective.ahp to take weights from");
    Ahp ahp = study.ahp().orElseThrow();
    warn(study.warnings());
    if (chosenFolder != null) {
      return finish(ahp, chosenFolder);
    }
    print(json ? ahp.summaryJson() : ahp.summary());
    return ExitCode.DONE;
  }
}
