package org.tercet.internal.opf.search;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.tercet.internal.result.IterationRecord;
import org.tercet.internal.solver.highs.HighsSolver;
import org.tercet.internal.solver.interior.InteriorPointSolver;
import org.tercet.internal.solver.interior.WarmStartingSolver;
import org.tercet.internal.solver.mip.MixedIntegerSolver;
import org.tercet.internal.solver.model.Budget;
import org.tercet.internal.solver.model.ContinuousSolver;

/**
 * How to solve a study.
 *
 * @param threads 0 to share the caller's fork-join pool, or else the common one
 * @param tolerance a descent ends with a step that expects to gain less than this share of the
 *     merit
 * @param integerRounds how many times to look for better integers after the first choice
 * @param budget for each of those searches; its stop signal ends the whole solve
 * @param lineSearch off, every step is taken in full; only for showing why it is needed
 * @param listener hears of each iteration as it ends
 */
public record OpfOptions(
    LossOrder method,
    Engine engine,
    int threads,
    int maxIterations,
    double tolerance,
    int integerRounds,
    Budget budget,
    boolean lineSearch,
    Consumer<IterationRecord> listener) {
  public static final OpfOptions DEFAULT =
      new OpfOptions(
          LossOrder.SECOND_ORDER,
          Engine.INTERIOR,
          0,
          400,
          1e-6,
          4,
          Budget.DEFAULT,
          true,
          iteration -> {});

  /** How loss enters the subproblem. */
  public enum LossOrder {
    /** With its curvature. */
    SECOND_ORDER,
    /** Linearised, as in Liu et al. */
    FIRST_ORDER
  }

  /** What solves the continuous problems. HiGHS decides integers with either. */
  public enum Engine {
    INTERIOR,
    HIGHS
  }

  public OpfOptions withMethod(LossOrder other) {
    return new OpfOptions(
        other,
        engine,
        threads,
        maxIterations,
        tolerance,
        integerRounds,
        budget,
        lineSearch,
        listener);
  }

  public OpfOptions withEngine(Engine other) {
    return new OpfOptions(
        method,
        other,
        threads,
        maxIterations,
        tolerance,
        integerRounds,
        budget,
        lineSearch,
        listener);
  }

  public OpfOptions withThreads(int count) {
    return new OpfOptions(
        method,
        engine,
        count,
        maxIterations,
        tolerance,
        integerRounds,
        budget,
        lineSearch,
        listener);
  }

  public OpfOptions withMaxIterations(int count) {
    return new OpfOptions(
        method, engine, threads, count, tolerance, integerRounds, budget, lineSearch, listener);
  }

  public OpfOptions withTolerance(double share) {
    return new OpfOptions(
        method, engine, threads, maxIterations, share, integerRounds, budget, lineSearch, listener);
  }

  public OpfOptions withIntegerRounds(int count) {
    return new OpfOptions(
        method, engine, threads, maxIterations, tolerance, count, budget, lineSearch, listener);
  }

  public OpfOptions withBudget(Budget other) {
    return new OpfOptions(
        method,
        engine,
        threads,
        maxIterations,
        tolerance,
        integerRounds,
        other,
        lineSearch,
        listener);
  }

  /** Once the signal is true, the solve ends with the best schedule so far. */
  public OpfOptions withStop(BooleanSupplier signal) {
    return withBudget(budget.withStop(signal));
  }

  public OpfOptions withoutLineSearch() {
    return new OpfOptions(
        method, engine, threads, maxIterations, tolerance, integerRounds, budget, false, listener);
  }

  public OpfOptions withListener(Consumer<IterationRecord> other) {
    return new OpfOptions(
        method,
        engine,
        threads,
        maxIterations,
        tolerance,
        integerRounds,
        budget,
        lineSearch,
        other);
  }

  public boolean isStopped() {
    return budget.stop().getAsBoolean();
  }

  /** One that threads may share. */
  public MixedIntegerSolver solver() {
    return solver(new InteriorPointSolver());
  }

  /** One for a single thread's run of like problems, which starts each from the last answer. */
  MixedIntegerSolver warmStartingSolver() {
    return solver(new WarmStartingSolver());
  }

  /** For a problem whose bound is wanted and whose values are not. */
  public MixedIntegerSolver boundingSolver() {
    return solver(InteriorPointSolver.forBounds());
  }

  private MixedIntegerSolver solver(ContinuousSolver interior) {
    HighsSolver highs = new HighsSolver();
    return new MixedIntegerSolver(engine == Engine.HIGHS ? highs : interior, highs);
  }
}
