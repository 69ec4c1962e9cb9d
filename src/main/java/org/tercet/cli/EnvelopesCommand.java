package org.tercet.cli;

import java.nio.file.Path;
import java.util.Set;
import java.util.function.Predicate;
import org.tercet.CapacityOptions;
import org.tercet.Envelopes;
import org.tercet.Results;
import org.tercet.Study;
import picocli.CommandLine.Command;

@Command(
    name = "envelopes",
    description = "Find the export and import limits that are safe for each connection.",
    footer = {
      "  tercet envelopes street/envelopes.yaml",
      "  tercet envelopes study.yaml --write envelopes --out tomorrow"
    })
final class EnvelopesCommand extends CapacityJob {
  @Override
  void check(Path folder) {
    Envelopes.checkFolder(folder, files);
  }

  @Override
  Results solve(Study study, CapacityOptions options) {
    Envelopes found = Envelopes.of(study, options);
    Console.endProgress(err());
    warn(
        found.warnings().stream()
            .filter(Predicate.not(Set.copyOf(study.warnings())::contains))
            .toList());
    return found;
  }
}
