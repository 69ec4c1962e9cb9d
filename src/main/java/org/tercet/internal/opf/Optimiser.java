package org.tercet.internal.opf;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.objective.Objective;
import org.tercet.internal.opf.evaluate.Evaluation;
import org.tercet.internal.opf.evaluate.Evaluator;
import org.tercet.internal.opf.evaluate.PeriodDiverged;
import org.tercet.internal.opf.search.IntegerSearch;
import org.tercet.internal.opf.search.OpfOptions;
import org.tercet.internal.opf.search.Search;
import org.tercet.internal.opf.search.SearchPoint;
import org.tercet.internal.opf.subproblem.ActiveSet;
import org.tercet.internal.result.Ending;
import org.tercet.internal.result.Outcome;
import org.tercet.internal.result.Result;
import org.tercet.internal.study.StudyModel;

/** Schedules a study. Any number of threads may solve at once. */
public final class Optimiser {
  private Optimiser() {}

  /** A result, and a head start for the next solve. */
  public record Solved(Result result, WarmStart warmStart) {}

  /** Throws {@link PeriodDiverged} if the feeder has no power flow to start from. */
  public static Result solve(StudyModel study, OpfOptions options) {
    return solve(study, options, null).result();
  }

  public static Solved solve(StudyModel study, OpfOptions options, @Nullable WarmStart warm) {
    OpfOptions inner = options.withThreads(0);
    return Threads.with(
        options.threads(),
        () -> {
          Solved solved = run(study, inner, warm);
          return solved.result().ending() == Ending.INFEASIBLE
              ? UnmetDemand.rationed(solved.result().study(), other -> run(other, inner, null))
                  .orElse(solved)
              : solved;
        });
  }

  /**
   * Improves on a schedule, on the caller's threads, for a caller that may not be able to wait.
   *
   * @param warm whether the schedule's own integers are worth trying first
   * @param onBest hears, after each iteration, of the best schedule so far that holds the
   *     equipment's own limits
   */
  public static Ending improve(
      Evaluator evaluator,
      Evaluation start,
      boolean warm,
      ActiveSet activeSet,
      OpfOptions options,
      Consumer<Evaluation> onBest) {
    return Search.run(evaluator, options, activeSet, start, warm, onBest).ending();
  }

  /** The study with its weights as they will be used, which {@code scaling: range} changes. */
  public static StudyModel scaled(StudyModel study, OpfOptions options, List<String> notes) {
    return study.objective().scaling() == Objective.Scaling.RANGE
        ? RangeScaling.apply(study, options, notes)
        : study;
  }

  /** The study's periods with its devices idle. It ends as converged whatever the limits say. */
  public static Result idle(StudyModel study) {
    Evaluator evaluator = new Evaluator(study);
    Outcome outcome = evaluator.outcome(evaluator.idle());
    return Result.ofIdle(study, outcome, evaluator.notes());
  }

  private static Solved run(StudyModel written, OpfOptions options, @Nullable WarmStart warm) {
    List<String> notes = new ArrayList<>();
    StudyModel study = scaled(written, options, notes);
    Evaluator evaluator = new Evaluator(study, warm == null ? null : warm.evaluator);
    ActiveSet activeSet =
        warm == null ? new ActiveSet(evaluator) : warm.activeSet.carriedTo(evaluator, warm.shift);
    Optional<Evaluation> carried = warm == null ? Optional.empty() : warm.carriedTo(evaluator);
    Evaluation start = carried.orElseGet(() -> coldStart(evaluator));
    IntegerSearch.SearchResult found =
        Search.run(evaluator, options, activeSet, start, carried.isPresent(), best -> {});
    notes.addAll(evaluator.notes(found.point().exact(), 1));
    if (!found.point().admitted()) {
      notes.add(
          options.isStopped()
              ? "time ran out before any schedule held the devices' own limits"
              : "no schedule was found that holds the devices' own limits, such as ramps, minimum power and final charge");
    }
    return new Solved(
        result(evaluator, found, notes),
        new WarmStart(evaluator, found.point().exact(), activeSet, 0));
  }

  /**
   * Starts with the devices idle. If that power flow diverges, raises their output until it
   * converges.
   */
  public static Evaluation coldStart(Evaluator evaluator) {
    try {
      return evaluator.idle();
    } catch (PeriodDiverged diverged) {
      return withOutputRaised(evaluator).orElseThrow(() -> diverged);
    }
  }

  private static Optional<Evaluation> withOutputRaised(Evaluator evaluator) {
    return Stream.of(0.25, 0.5, 1.0, -1.0)
        .map(evaluator.equipment()::withOutputRaised)
        .flatMap(schedule -> evaluator.tryEvaluate(schedule, List.of()).stream())
        .findFirst();
  }

  private static Result result(
      Evaluator evaluator, IntegerSearch.SearchResult found, List<String> notes) {
    SearchPoint point = found.point();
    return ResultAssembly.of(
        evaluator,
        point.exact(),
        found.ending(),
        found.iterations(),
        found.gap(),
        point.duals(),
        notes);
  }
}
