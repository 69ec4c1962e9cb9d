package org.tercet;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Mistake;
import org.tercet.internal.input.Place;
import org.tercet.internal.job.converter.ConverterResponse;
import org.tercet.internal.job.converter.ConverterSimulation;
import org.tercet.internal.job.converter.file.ConverterFile;
import org.tercet.internal.job.converter.report.ConverterReport;
import org.tercet.internal.output.folder.ResultFolder;

/**
 * The time response of a battery's converter to steps of active and reactive power. The status is
 * {@link Status#CONVERGED} when every step settles, {@link Status#FEASIBLE} when one is still
 * moving as the next comes, and {@link Status#INFEASIBLE} when a setpoint is out of the converter's
 * reach or the battery runs empty or over.
 */
public final class Converter extends Reported {
  private final ConverterFile input;
  private final ConverterResponse response;

  private Converter(ConverterFile input, ConverterResponse response) {
    super(new ConverterReport(response));
    this.input = input;
    this.response = response;
  }

  /**
   * Reads a converter file and simulates it.
   *
   * @throws InputException with all that is wrong with the file
   */
  public static Converter simulate(Path file) {
    return Calls.get(
        () -> {
          ConverterFile input = ConverterFile.read(file);
          return new Converter(input, ConverterSimulation.run(input.scenario()));
        });
  }

  /** Throws {@link InputException} now if the folder could not take the result files. */
  public static void checkFolder(Path folder) {
    Calls.run(() -> new ResultFolder(folder).check(ConverterReport.FILE_NAMES));
  }

  /** How long the slowest step takes to stay within 2% of its size; empty if one never does. */
  public OptionalDouble settlingMillis() {
    return response.slowestSettlingMs();
  }

  /** How far P or Q strays while only the other steps; empty if they only step together. */
  public OptionalDouble couplingKva() {
    return response.worstCouplingKva();
  }

  /** Whether the controller ever asks for more voltage than the bridge can make. */
  public boolean reachesModulationLimit() {
    return response.limitedMs() > 0;
  }

  /** The state of charge at the end, as a fraction. */
  public double finalSoc() {
    return response.last().soc();
  }

  /** What the user should know about the input, each with its file and line. */
  public List<String> warnings() {
    return response.scenario().warnings().stream().map(Mistake::toString).toList();
  }

  /**
   * {@inheritDoc}
   *
   * <p>The folder of a schedule that was followed is refused, since that schedule would be lost.
   */
  @Override
  public boolean write(Path folder) {
    if (input.scheduleFile().filter(file -> holds(folder, file)).isPresent()) {
      throw new InputException(
          new BadInput(
              Place.of(folder, 0),
              "cannot write results here: they would replace the schedule that they follow"));
    }
    return super.write(folder);
  }

  private static boolean holds(Path folder, Path file) {
    try {
      return Files.isSameFile(folder.resolve(file.getFileName()), file);
    } catch (IOException absent) {
      return false;
    }
  }
}
