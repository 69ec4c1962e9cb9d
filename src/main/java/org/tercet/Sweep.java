package org.tercet;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.tercet.internal.job.sweep.Findings;
import org.tercet.internal.job.sweep.LocalWorkers;
import org.tercet.internal.job.sweep.SweepPlan;
import org.tercet.internal.job.sweep.Sweeper;
import org.tercet.internal.job.sweep.Workers;
import org.tercet.internal.job.sweep.file.SweepReader;
import org.tercet.internal.job.sweep.report.SweepReport;
import org.tercet.internal.opf.Threads;
import org.tercet.internal.output.ScheduleReport;
import org.tercet.internal.output.folder.ResultFolder;
import org.tercet.internal.result.Result;

/**
 * Many variations of a study. Runs count from 1, and their results do not depend on threads, on
 * interruptions or on Spark. Each {@code with} method returns a changed copy.
 *
 * <p>A time or iteration limit in the options holds for each run. Their listener is not called.
 */
public final class Sweep {
  private final SweepPlan plan;
  private final double readSeconds;
  private final IntConsumer progress;
  private final Optional<Workers> cluster;

  private Sweep(
      SweepPlan plan, double readSeconds, IntConsumer progress, Optional<Workers> cluster) {
    this.plan = plan;
    this.readSeconds = readSeconds;
    this.progress = progress;
    this.cluster = cluster;
  }

  /**
   * Reads a sweep file and checks the study of every run. If only some are wrong, those runs will
   * fail, and {@link #warnings} says why.
   *
   * @throws InputException with every mistake in the file
   */
  public static Sweep read(Path file) {
    long start = System.nanoTime();
    SweepPlan plan = Calls.get(() -> SweepPlan.read(file));
    return new Sweep(plan, Study.secondsSince(start), done -> {}, Optional.empty());
  }

  /** Whether a YAML or JSON file is a sweep rather than a study. */
  public static boolean isSweepFile(Path file) {
    return Calls.get(() -> SweepReader.isSweep(file));
  }

  /** How many runs there are and what varies among them, for people to read. */
  public String description() {
    return plan.sweep().describe();
  }

  /** The number of runs. */
  public int size() {
    return plan.sweep().runs();
  }

  /** What is allowed but may not be meant, and the runs that are bound to fail. */
  public List<String> warnings() {
    return plan.warnings();
  }

  /**
   * Tells the listener how many runs are done: at the start, and then as each ends, one call at a
   * time. What it throws ends the sweep.
   */
  public Sweep withProgress(IntConsumer listener) {
    return new Sweep(plan, readSeconds, listener, cluster);
  }

  /**
   * Solves on Apache Spark, in the active context or else a new one. Spark then decides the threads
   * and cancels the job, and the options do neither.
   *
   * @throws TercetException unless {@code tercet-spark.jar} is on the class path
   */
  public Sweep withSpark() {
    Optional<Workers> spark =
        ServiceLoader.load(Workers.class, Sweep.class.getClassLoader()).findFirst();
    if (spark.isEmpty()) {
      throw Calls.refusal("Spark needs tercet-spark.jar, which spark/build makes, not this jar");
    }
    return new Sweep(plan, readSeconds, progress, spark);
  }

  /** Throws {@link InputException} now if {@link SweepResults#write(Path, List)} would later. */
  public void checkFolder(Path folder, List<String> files) {
    Calls.run(() -> new ResultFolder(folder, plan.files(), files).check(SweepReport.FILE_NAMES));
  }

  /** Solves every run, and writes nothing. */
  public SweepResults solve(SolveOptions options) {
    return results(options, sweeper -> sweeper.run(workers(options)));
  }

  /**
   * Solves the runs that the folder does not hold yet for these inputs and options, and keeps each
   * there as it ends. Call {@link SweepResults#write} for the result files.
   */
  public SweepResults resume(Path folder, SolveOptions options) {
    return solveIn(folder, options, false);
  }

  /** As {@link #resume}, but first forgets the runs that the folder holds. */
  public SweepResults restart(Path folder, SolveOptions options) {
    return solveIn(folder, options, true);
  }

  /**
   * One run in full. It is solved again on this machine, with the figures of its row.
   *
   * @throws InputException if there is no such run, or its study is wrong
   * @throws DivergenceException if its feeder has no power flow to start from
   */
  public Schedule schedule(int run, SolveOptions options) {
    if (run < 1 || run > size()) {
      throw Calls.refusal("there is no run " + run + ": runs go from 1 to " + size());
    }
    long start = System.nanoTime();
    Supplier<Result> solve = () -> plan.result(run - 1, options.effort(), options::isCancelled);
    Result result = Calls.get(() -> Threads.with(options.threads(), solve));
    return new Schedule(
        new ScheduleReport(result, readSeconds, Study.secondsSince(start)),
        options.threads(),
        plan.files());
  }

  private SweepResults solveIn(Path folder, SolveOptions options, boolean fresh) {
    checkFolder(folder, List.of());
    return results(options, sweeper -> sweeper.run(workers(options), folder, fresh));
  }

  private SweepResults results(SolveOptions options, Function<Sweeper, Findings> job) {
    Findings findings = Calls.get(() -> job.apply(new Sweeper(plan, options.effort(), progress)));
    return new SweepResults(new SweepReport(findings, readSeconds), options.threads());
  }

  private Workers workers(SolveOptions options) {
    return cluster.orElseGet(() -> new LocalWorkers(options.threads(), options::isCancelled));
  }
}
