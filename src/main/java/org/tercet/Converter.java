package org.tercet;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.tercet.internal.input.InputFiles;
import org.tercet.internal.input.Mistake;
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

  private final ConverterResponse response;

  private Converter(ConverterResponse response, Set<Path> inputs) {
    super(new ConverterReport(response), 0, inputs);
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
          Set<Path> inputs = new HashSet<>(List.of(file));
          ConverterFile input = InputFiles.record(inputs, () -> ConverterFile.read(file));
          input.scheduleFile().ifPresent(inputs::add);
          return new Converter(ConverterSimulation.run(input.scenario()), inputs);
        });
  }

  /** Throws {@link InputException} now if the folder could not take the result files. */
  public static void checkFolder(Path folder) {
    checkFolder(folder, List.of());
  }

  /** The same for {@link #write(Path, List)}. */
  public static void checkFolder(Path folder, List<String> files) {
    Calls.run(() -> new ResultFolder(folder, List.of(), files).check(ConverterReport.FILE_NAMES));
  }

  /**
   * {@inheritDoc}
   *
   * <p>The folder of a schedule that was followed is refused, since that schedule would be lost.
   */
  @Override
  public boolean write(Path folder) {
    return super.write(folder);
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
}
