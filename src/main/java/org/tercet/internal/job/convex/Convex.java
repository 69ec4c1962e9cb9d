package org.tercet.internal.job.convex;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Function;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.objective.Objective;
import org.tercet.internal.opf.Optimiser;
import org.tercet.internal.opf.ResultAssembly;
import org.tercet.internal.opf.Threads;
import org.tercet.internal.opf.evaluate.Evaluation;
import org.tercet.internal.opf.evaluate.Evaluator;
import org.tercet.internal.opf.search.OpfOptions;
import org.tercet.internal.opf.subproblem.PeriodDuals;
import org.tercet.internal.result.Certificate;
import org.tercet.internal.result.Ending;
import org.tercet.internal.result.IterationRecord;
import org.tercet.internal.result.ModelAnswer;
import org.tercet.internal.result.Result;
import org.tercet.internal.solver.model.Gap;
import org.tercet.internal.solver.model.SolverStatus;
import org.tercet.internal.study.StudyModel;

/** Schedules a study by a convex model, or bounds the objective of any schedule. */
public final class Convex {
  private final RadialStudy radial;
  private final Approximation approximation;
  private final OpfOptions options;
  private final List<String> notes = new ArrayList<>();

  private Convex(StudyModel written, Approximation approximation, OpfOptions options) {
    this.approximation = approximation;
    this.options = options;
    Evaluator evaluator = new Evaluator(written);
    try {
      RadialStudy asWritten = new RadialStudy(evaluator);
      StudyModel study = Optimiser.scaled(written, options, notes);
      radial =
          study.objective().equals(written.objective())
              ? asWritten
              : new RadialStudy(new Evaluator(study, evaluator));
    } catch (NotCovered reason) {
      throw new BadInput(
          reason.place(),
          "the %s model needs a balanced radial feeder, but %s; the default method has no such need"
              .formatted(approximation.model().key(), reason.reason()));
    }
  }

  /**
   * The model's schedule, as the exact power flow finds it. If the model has none, the default
   * method takes over and a note says so. A study that has no radial equivalent is bad input.
   */
  public static Result solve(StudyModel study, OpfOptions options, Approximation approximation) {
    return Threads.with(
        options.threads(), () -> new Convex(study, approximation, options.withThreads(0)).run());
  }

  /** The same result with a lower bound for its study, or with the reason why there is none. */
  public static Result certify(Result result, OpfOptions options) {
    return result.with(
        Threads.with(
            options.threads(),
            () -> Certifier.prepare(result.study(), options.withThreads(0)).apply(result)));
  }

  /** Solves a study and bounds it. The bound needs no schedule, so the two run side by side. */
  public static Result certify(
      StudyModel study, OpfOptions options, Function<OpfOptions, Result> solve) {
    if (study.objective().scaling() != Objective.Scaling.NONE) {
      // The weights are known only once the payoff table is.
      return certify(solve.apply(options), options);
    }
    OpfOptions shared = options.withThreads(0);
    // In a pool, whichever job ends first helps the other; a thread outside one would only wait.
    boolean pooled = options.threads() > 0 || ForkJoinTask.inForkJoinPool();
    return Threads.with(
        pooled ? options.threads() : Runtime.getRuntime().availableProcessors(),
        () -> {
          ForkJoinTask<Function<Result, Certificate>> bound =
              ForkJoinTask.adapt(() -> Certifier.prepare(study, shared)).fork();
          Result result = solve.apply(shared);
          return result.with(bound.join().apply(result));
        });
  }

  private Result run() {
    ModelSearch search = new ModelSearch(radial, approximation, options);
    ModelSearch.ModelSolution found = search.run();
    if (!found.exists()) {
      return fallBack(
          found.solution().status() == SolverStatus.INFEASIBLE
              ? "has no schedule within the limits"
              : options.isStopped() ? "ran out of time" : "found no schedule");
    }
    double[] x = TieBreaking.values(found, options);
    Optional<Evaluation> exact =
        radial.evaluator.tryEvaluate(radial.equipment.schedule(x), List.of());
    if (exact.isEmpty()) {
      return fallBack("gave a schedule under which the power flow diverges");
    }
    found.model().relaxationErrors.forEach((doubt, subject) -> notes.add(doubt.note(subject)));
    double objective = found.model().objectiveAt(x);
    OptionalDouble gap =
        found.holds()
            ? OptionalDouble.of(Gap.of(objective, search.bound()))
            : OptionalDouble.empty();
    return result(exact.get(), gap, found.model().duals(found.solution()))
        .with(
            new ModelAnswer(name(), OptionalDouble.of(objective), found.model().relaxationGaps(x)),
            notes);
  }

  private Result fallBack(String why) {
    notes.add("the " + name() + " model " + why + ", so this schedule is the default method's");
    return Optimiser.solve(radial.study, options)
        .with(new ModelAnswer(name(), OptionalDouble.empty(), List.of()), notes);
  }

  private Result result(Evaluation exact, OptionalDouble gap, List<PeriodDuals> duals) {
    Evaluator evaluator = radial.evaluator;
    boolean holds =
        exact.isWithinLimits()
            && exact.controls().areAtRest(evaluator.followsControls())
            && radial.equipment.admits(exact.schedule());
    IterationRecord step =
        new IterationRecord(1, exact.objective(), exact.objective(), exact.worstPu(), 1, false);
    options.listener().accept(step);
    if (evaluator.followsControls()) {
      notes.add(
          "the "
              + name()
              + " model cannot follow the feeder's own controls, and plans with them where they settle when the devices are idle; the results have them at work");
    }
    Ending ending =
        !holds ? Ending.FAILED : options.isStopped() ? Ending.FEASIBLE : Ending.CONVERGED;
    return ResultAssembly.of(
        evaluator, exact, ending, List.of(step), gap, duals, evaluator.notes(exact, 1));
  }

  private String name() {
    return approximation.model().key();
  }
}
