package org.tercet.cli;

import java.nio.file.Path;
import org.tercet.DivergenceException;
import org.tercet.Feeder;
import org.tercet.PowerFlow;
import org.tercet.Study;
import org.tercet.WrittenPowerFlow;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "powerflow",
    description = "Solve the power flow of a feeder, or of a study with its devices idle.",
    footer = {
      "  tercet powerflow Master.dss",
      "  tercet powerflow case33bw.m --json",
      "  tercet powerflow ieee13/day-ahead.yaml --out idle"
    })
final class PowerFlowCommand extends Job {
  @Parameters(paramLabel = "FILE", description = "An OpenDSS or MATPOWER feeder, or a study.")
  Path file = Path.of("");

  @Override
  public Integer call() {
    Path folder = folder(file);
    try {
      return Feeder.isFeederFile(file) ? ofFeeder(folder) : ofStudy(folder);
    } catch (DivergenceException e) {
      return diverged(e, folder);
    }
  }

  private int ofFeeder(Path folder) {
    PowerFlow.checkFolder(folder, files);
    Feeder feeder = Feeder.read(file);
    warn(feeder.warnings());
    PowerFlow flow = feeder.powerFlow();
    warn(flow.warnings());
    return finish(flow, folder);
  }

  private int ofStudy(Path folder) {
    Study study = Study.read(file);
    warn(study.warnings());
    WrittenPowerFlow flow = study.writePowerFlow(folder, files);
    warn(flow.warnings());
    show(json ? flow.summaryJson() : flow.summary(), true, folder);
    return ExitCode.DONE;
  }
}
