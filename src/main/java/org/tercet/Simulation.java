package org.tercet;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.tercet.internal.job.redispatch.horizon.LoopSettings;
import org.tercet.internal.job.redispatch.report.SimulationReport;
import org.tercet.internal.job.redispatch.simulation.Comparison;
import org.tercet.internal.job.redispatch.simulation.Simulator;
import org.tercet.internal.opf.Threads;
import org.tercet.internal.output.folder.ResultFolder;

/**
 * A study run against actual profiles in three ways. The status is {@link Status#CONVERGED} when
 * redispatch holds every limit, {@link Status#FEASIBLE} when it does so although a tick was cut
 * short, and {@link Status#INFEASIBLE} when it breaks one.
 */
public final class Simulation extends Reported {
  /** A way to run the study. */
  public enum Strategy {
    /** The plan made from the forecast, held whatever happens. */
    DAY_AHEAD,
    /** A tick in each period, which knows that period's actual values and forecasts the rest. */
    REDISPATCH,
    /** One plan made with all the actual values known. */
    PERFECT_FORESIGHT
  }

  private final Comparison comparison;

  private Simulation(Comparison comparison, List<Path> inputs) {
    super(new SimulationReport(comparison), 0, inputs);
    this.comparison = comparison;
  }

  /**
   * Runs the comparison. The options' state file and repeats play no part.
   *
   * @param actuals a CSV file like the study's profiles; a column that it lacks is as forecast
   * @throws InputException with all that is wrong with that file
   * @throws DivergenceException if one of the plans has no power flow
   */
  public static Simulation run(Study study, Path actuals, RedispatchOptions options) {
    return run(study, Actuals.asForecast().withProfiles(actuals), options);
  }

  /** The same, also against another feeder and with measured voltages. */
  public static Simulation run(Study study, Actuals actuals, RedispatchOptions options) {
    LoopSettings settings = options.settings();
    int threads = settings.options().get().threads();
    return new Simulation(
        Calls.get(
            () ->
                Threads.with(
                    threads, () -> Simulator.run(study.model, actuals.reality(), settings))),
        Stream.concat(study.inputs.stream(), actuals.inputs()).toList());
  }

  /** Throws {@link InputException} now if {@link #write} would refuse the folder later. */
  public static void checkFolder(Path folder) {
    checkFolder(folder, List.of());
  }

  /** The same for {@link #write(Path, List)}. */
  public static void checkFolder(Path folder, List<String> files) {
    Calls.run(() -> new ResultFolder(folder, List.of(), files).check(SimulationReport.FILE_NAMES));
  }

  /** The weighted sum of the terms, under the actual profiles. */
  public double objective(Strategy strategy) {
    return runOf(strategy).outcome().objective();
  }

  /** One term over all periods, unweighted. */
  public double term(Strategy strategy, Term term) {
    return runOf(strategy).outcome().term(term.model());
  }

  /** The limits that are broken, by period. */
  public List<Violation> violations(Strategy strategy) {
    return runOf(strategy).violations().stream().map(Violation::new).toList();
  }

  /** How far the worst voltage is outside its limits, in pu; 0 if none is. */
  public double worstVoltageViolationPu(Strategy strategy) {
    return runOf(strategy).worstViolationPu();
  }

  /** The same for redispatch that is told no voltages; empty unless nodes were measured. */
  public OptionalDouble worstVoltageViolationPuWithoutMeters() {
    return comparison.noFeedback().stream()
        .mapToDouble(Comparison.StrategyRun::worstViolationPu)
        .findFirst();
  }

  /** What is allowed but may not be meant, in the file of actual values. */
  public List<String> warnings() {
    return List.copyOf(comparison.warnings());
  }

  private Comparison.StrategyRun runOf(Strategy strategy) {
    return switch (strategy) {
      case DAY_AHEAD -> comparison.dayAhead();
      case REDISPATCH -> comparison.redispatch();
      case PERFECT_FORESIGHT -> comparison.foresight();
    };
  }
}
