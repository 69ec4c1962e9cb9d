package org.tercet.cli;

import java.nio.file.Path;
import org.tercet.DivergenceException;
import org.tercet.Feeder;
import org.tercet.PowerFlow;
import org.tercet.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "powerflow",
    description = "Solve the power flow of a feeder, or of a study with its devices idle.",
    footer = {
      "  tercet powerflow Master.dss",
      "  tercet powerflow case33bw.m --json",
      "  tercet powerflow feeders/ieee13/day-ahead.yaml --out idle"
    })
final class PowerFlowCommand extends Job {
  @Parameters(paramLabel = "FILE", description = "An OpenDSS or MATPOWER feeder, or a study.")
  Path file = Path.of("");

  @Override
  public Integer call() {
    Path folder = folder(file);
    PowerFlow.checkFolder(folder);
    try {
      PowerFlow flow = Feeder.isFeederFile(file) ? ofFeeder() : ofStudy();
      warn(flow.warnings());
      return finish(flow, folder);
    } catch (DivergenceException e) {
      return diverged(e, folder);
    }
  }

  private PowerFlow ofFeeder() {
    Feeder feeder = Feeder.read(file);
    warn(feeder.warnings());
    return feeder.powerFlow();
  }

  private PowerFlow ofStudy() {
    Study study = Study.read(file);
    warn(study.warnings());
    return study.powerFlow();
  }
}
