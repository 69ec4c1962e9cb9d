package org.tercet;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A stiff source of 1 kV a phase, 1 ohm in each phase to the bus "far", and a stub to "end". A
 * balanced injection that holds the far bus at V per unit is 3000 V (V − Vs) kW, by Ohm's law.
 */
record ResistiveLine(Path folder) {
  private static final String SCRIPT =
      """
      new circuit.line basekv=1.7320508076 pu=1 bus1=near r1=0 r0=0 x1=1e-7 x0=1e-7
      new line.main bus1=near bus2=far r1=1 r0=1 x1=0 x0=0 c1=0 c0=0 length=1
      new line.stub bus1=far bus2=end r1=1 r0=1 x1=0 x0=0 c1=0 c0=0 length=1
      new load.works bus1=far kv=1.7320508076 kw=30 pf=1 vminpu=0.3 vmaxpu=2
      %s
      set voltagebases=[1.7320508076]
      calcvoltagebases
      %s
      """;

  static double injectedKw(double voltagePu, double sourcePu) {
    return 3000 * voltagePu * (voltagePu - sourcePu);
  }

  Study study(String keys) throws IOException {
    return study("", "", keys);
  }

  /** With more elements, and with commands after the voltage bases. */
  Study study(String elements, String last, String keys) throws IOException {
    Files.writeString(folder.resolve("line.dss"), SCRIPT.formatted(elements, last));
    return Study.read(Files.writeString(folder.resolve("study.yaml"), "feeder: line.dss\n" + keys));
  }
}
