package org.tercet.cli;

import java.nio.file.Path;
import org.tercet.CapacityOptions;
import org.tercet.HostingCapacity;
import org.tercet.Results;
import org.tercet.Study;
import picocli.CommandLine.Command;

@Command(
    name = "hosting",
    description = "Find the most generation and load that each bus can take.",
    footer = {"  tercet hosting ieee13/hosting.yaml", "  tercet hosting study.yaml --json"})
final class HostingCommand extends CapacityJob {
  @Override
  void check(Path folder) {
    HostingCapacity.checkFolder(folder, files);
  }

  @Override
  Results solve(Study study, CapacityOptions options) {
    HostingCapacity found = HostingCapacity.of(study, options);
    warnOfNew(study, found.warnings());
    return found;
  }
}
