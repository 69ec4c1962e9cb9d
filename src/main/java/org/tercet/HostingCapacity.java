package org.tercet;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.tercet.internal.job.capacity.hosting.HostedPlant;
import org.tercet.internal.job.capacity.hosting.HostingAnswer;
import org.tercet.internal.job.capacity.hosting.HostingSolver;
import org.tercet.internal.job.capacity.hosting.PlantKind;
import org.tercet.internal.job.capacity.report.HostingReport;
import org.tercet.internal.output.folder.ResultFolder;

/** The most generation and the most load that each bus takes, over all periods of a study. */
public final class HostingCapacity extends Reported {
  private final HostingReport report;
  private final Map<String, HostedPlant> generation = new HashMap<>();
  private final Map<String, HostedPlant> load = new HashMap<>();

  private HostingCapacity(HostingReport report, int threads, Set<Path> inputs) {
    super(report, threads, inputs);
    this.report = report;
    report
        .answer()
        .plants()
        .forEach(
            plant -> (plant.kind() == PlantKind.LOAD ? load : generation).put(plant.bus(), plant));
  }

  /** With the default options. */
  public static HostingCapacity of(Study study) {
    return of(study, CapacityOptions.defaults());
  }

  /**
   * Finds it for the buses that the study's {@code hosting} names, or else for all.
   *
   * @throws DivergenceException if some period has no power flow with nothing added
   */
  public static HostingCapacity of(Study study, CapacityOptions options) {
    long start = System.nanoTime();
    HostingAnswer answer = options.run(progress -> HostingSolver.solve(study.model, progress));
    return new HostingCapacity(
        new HostingReport(answer, study.readSeconds, Study.secondsSince(start)),
        options.threads,
        study.inputs);
  }

  /**
   * Throws {@link InputException} now if {@link #write(Path, List)} would refuse the folder later.
   */
  public static void checkFolder(Path folder, List<String> files) {
    Calls.run(() -> new ResultFolder(folder, List.of(), files).check(HostingReport.FILE_NAMES));
  }

  /** In the order of the feeder's buses: generation, then load. */
  public List<BusCapacity> all() {
    return report.answer().plants().stream().map(BusCapacity::new).toList();
  }

  /** The most generation at a bus, named in any letter case. */
  public BusCapacity generation(String bus) {
    return at(generation, bus);
  }

  /** The most load. */
  public BusCapacity load(String bus) {
    return at(load, bus);
  }

  /** With nothing added: in each period, the worst place of each kind of limit that is broken. */
  public List<Violation> violations() {
    return report.answer().broken().stream().map(Violation::new).toList();
  }

  /** What the user should know about the study, its feeder and its controls. */
  public List<String> warnings() {
    return report.notes();
  }

  private static BusCapacity at(Map<String, HostedPlant> byBus, String bus) {
    HostedPlant plant = byBus.get(bus.toLowerCase(Locale.ROOT));
    if (plant == null) {
      throw Calls.refusal("there is no hosting capacity for bus '" + bus + "'");
    }
    return new BusCapacity(plant);
  }
}
