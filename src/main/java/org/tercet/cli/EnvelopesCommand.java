package org.tercet.cli;

import java.nio.file.Path;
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
    warnOfNew(study, found.warnings());
    return found;
  }
}
