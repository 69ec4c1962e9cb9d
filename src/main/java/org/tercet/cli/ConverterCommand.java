package org.tercet.cli;

import java.nio.file.Path;
import org.tercet.Converter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "converter",
    description = "Simulate how a battery's converter follows its setpoints.",
    footer = {
      "  tercet converter converter/four-quadrant.yaml",
      "  tercet converter my-converter.yaml --out response --json"
    })
final class ConverterCommand extends Job {
  @Parameters(
      paramLabel = "FILE",
      description = "A converter with its steps, or a schedule to follow.")
  Path file = Path.of("");

  @Override
  public Integer call() {
    Path folder = folder(file);
    Converter.checkFolder(folder, files);
    Converter converter = Converter.simulate(file);
    warn(converter.warnings());
    return finish(converter, folder);
  }
}
