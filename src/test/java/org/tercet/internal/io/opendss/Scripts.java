package org.tercet.internal.io.opendss;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.tercet.internal.network.Network;
import org.tercet.internal.powerflow.control.LocalControls;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.powerflow.solve.PowerFlowSolver;

/** The project's own test circuits, and scripts that add to one of them. */
final class Scripts {
  static final Path CIRCUITS =
      Path.of("src/test/resources/org/tercet/internal/io/opendss/circuits").toAbsolutePath();

  private Scripts() {}

  static List<Path> circuits() throws IOException {
    try (Stream<Path> files = Files.list(CIRCUITS)) {
      return files.filter(file -> file.toString().endsWith(".dss")).sorted().toList();
    }
  }

  /** Writes master.dss, whose first line brings in a small feeder with buses mid and end. */
  static Path onTrunk(Path folder, String lines) throws IOException {
    return Files.writeString(
        folder.resolve("master.dss"),
        "Redirect \"" + CIRCUITS.resolve("parts/trunk.dss") + "\"\n" + lines);
  }

  static FlowSolution solve(Network network) {
    PowerFlowSolver flow = PowerFlowSolver.compile(network);
    return LocalControls.of(flow).settle(flow.nominal()).solution();
  }
}
