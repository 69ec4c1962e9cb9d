package org.tercet;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.tercet.internal.input.InputFiles;
import org.tercet.internal.input.Mistake;
import org.tercet.internal.job.planning.InvestmentPlan;
import org.tercet.internal.job.planning.Planner;
import org.tercet.internal.job.planning.file.PlanFile;
import org.tercet.internal.job.planning.operation.Collapse;
import org.tercet.internal.job.planning.report.PlanReport;
import org.tercet.internal.job.planning.scenario.PlanScenario;
import org.tercet.internal.opf.Threads;
import org.tercet.internal.output.folder.ResultFolder;

/**
 * Where to put storage and tap changers, and how large. The status is {@link Status#CONVERGED} or
 * {@link Status#FEASIBLE} only if the plan held in every hour of the year's exact power flow,
 * {@link Status#INFEASIBLE} if no plan can work, and {@link Status#FAILED} if the plan failed that
 * check or time ran out before its end.
 */
public final class Plan extends Reported {
  private final InvestmentPlan model;

  private Plan(PlanReport report, int threads, Set<Path> inputs) {
    super(report, threads, inputs);
    model = report.plan();
  }

  /** Plans with the default options. */
  public static Plan solve(Path file) {
    return solve(file, PlanOptions.defaults());
  }

  /**
   * Reads a plan file and finds its plan.
   *
   * @throws InputException with all that is wrong with the file and its study
   * @throws DivergenceException if some hour has no power flow to start from
   */
  public static Plan solve(Path file, PlanOptions options) {
    long start = System.nanoTime();
    return Calls.get(
        () -> {
          Set<Path> inputs = new HashSet<>(List.of(file));
          PlanFile input = InputFiles.record(inputs, () -> PlanFile.read(file));
          PlanScenario scenario = options.apply(input.scenario());
          long read = System.nanoTime();
          try {
            var plan =
                Threads.with(
                    options.threads(), () -> Planner.plan(scenario, options.controls(start)));
            return new Plan(
                new PlanReport(input, plan, (read - start) / 1e9, (System.nanoTime() - read) / 1e9),
                options.threads(),
                inputs);
          } catch (Collapse e) {
            throw new DivergenceException(e.getMessage(), e);
          }
        });
  }

  /** Throws {@link InputException} now if the folder could not take the result files. */
  public static void checkFolder(Path folder) {
    checkFolder(folder, List.of());
  }

  /** The same for {@link #write(Path, List)}. */
  public static void checkFolder(Path folder, List<String> files) {
    Calls.run(() -> new ResultFolder(folder, List.of(), files).check(PlanReport.FILE_NAMES));
  }

  /** Storage first, each kind in the order of the feeder's buses. */
  public List<Investment> investments() {
    return model.purchases().stream().map(Investment::new).toList();
  }

  /** Annualised investment plus running costs; empty when there is no plan. */
  public OptionalDouble annualCost() {
    return model.proposal().stream().mapToDouble(found -> found.costs().total()).findFirst();
  }

  /** How far the model's cheapest plan could lie below this one, as a fraction. */
  public OptionalDouble gap() {
    return model.proposal().stream()
        .mapToDouble(found -> found.gap())
        .filter(Double::isFinite)
        .findFirst();
  }

  /** The hours played in the exact power flow: with the plan, or without one if there is none. */
  public double hoursChecked() {
    return model.lastSurvey().hoursChecked();
  }

  /** Those of {@link #hoursChecked} in which a limit is broken. */
  public double hoursViolated() {
    return model.lastSurvey().hoursViolated();
  }

  /** The hours that the feeder's own taps and capacitors cannot hold. */
  public double hoursViolatedBefore() {
    return model.before().hoursViolated();
  }

  /** What the user should know about the input, each with its file and line. */
  public List<String> warnings() {
    return model.scenario().warnings().stream().map(Mistake::toString).toList();
  }
}
