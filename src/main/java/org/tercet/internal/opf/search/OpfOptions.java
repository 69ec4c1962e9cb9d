package org.tercet.internal.opf.search;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.tercet.internal.result.IterationRecord;
import org.tercet.internal.solver.highs.HighsSolver;
import org.tercet.internal.solver.interior.InteriorPointSolver;
import org.tercet.internal.solver.mip.MixedIntegerSolver;
import org.tercet.internal.solver.model.Budget;
import org.tercet.internal.solver.model.ContinuousSolver;

/** How to solve a study. Each {@code with} method returns a copy. */
public final class OpfOptions {
  public static final OpfOptions DEFAULT = new OpfOptions();

  private LossOrder method = LossOrder.SECOND_ORDER;
  private Engine engine = Engine.INTERIOR;
  private int threads;
  private int maxIterations = 400;
  private double tolerance = 1e-6;
  private int integerRounds = 4;
  private Budget budget = Budget.DEFAULT;
  private boolean lineSearch = true;
  private Consumer<IterationRecord> listener = iteration -> {};

  private OpfOptions() {}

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
    return with(copy -> copy.method = other);
  }

  public OpfOptions withEngine(Engine other) {
    return with(copy -> copy.engine = other);
  }

  public OpfOptions withThreads(int count) {
    return with(copy -> copy.threads = count);
  }

  public OpfOptions withMaxIterations(int count) {
    return with(copy -> copy.maxIterations = count);
  }

  public OpfOptions withTolerance(double share) {
    return with(copy -> copy.tolerance = share);
  }

  public OpfOptions withIntegerRounds(int count) {
    return with(copy -> copy.integerRounds = count);
  }

  public OpfOptions withBudget(Budget other) {
    return with(copy -> copy.budget = other);
  }

  /** Searches the integers until this gap is reached, however long that takes. */
  public OpfOptions withGap(double gap) {
    return withBudget(budget.until(gap)).withIntegerRounds(maxIterations);
  }

  /** Once the signal is true, the solve ends with the best schedule so far. */
  public OpfOptions withStop(BooleanSupplier signal) {
    return with(copy -> copy.budget = budget.withStop(signal));
  }

  /** Takes every step in full, which is only for showing why the line search is needed. */
  public OpfOptions withoutLineSearch() {
    return with(copy -> copy.lineSearch = false);
  }

  /** The listener hears of each iteration as it ends. */
  public OpfOptions withListener(Consumer<IterationRecord> other) {
    return with(copy -> copy.listener = other);
  }

  private OpfOptions with(Consumer<OpfOptions> change) {
    OpfOptions copy = new OpfOptions();
    copy.method = method;
    copy.engine = engine;
    copy.threads = threads;
    copy.maxIterations = maxIterations;
    copy.tolerance = tolerance;
    copy.integerRounds = integerRounds;
    copy.budget = budget;
    copy.lineSearch = lineSearch;
    copy.listener = listener;
    change.accept(copy);
    return copy;
  }

  public LossOrder method() {
    return method;
  }

  /** 0 shares the caller's fork-join pool, or else the common one. */
  public int threads() {
    return threads;
  }

  public int maxIterations() {
    return maxIterations;
  }

  /** A descent ends with a step whose predicted gain is below this share of the merit. */
  double tolerance() {
    return tolerance;
  }

  /** How many times to look for better integers after the first choice. */
  public int integerRounds() {
    return integerRounds;
  }

  /** For each of those searches. Its stop signal ends the whole solve. */
  public Budget budget() {
    return budget;
  }

  boolean lineSearch() {
    return lineSearch;
  }

  public Consumer<IterationRecord> listener() {
    return listener;
  }

  public Engine engine() {
    return engine;
  }

  public boolean isStopped() {
    return budget.stop().getAsBoolean();
  }

  /** One that threads may share. */
  public MixedIntegerSolver solver() {
    return solver(new InteriorPointSolver());
  }

  /** For a problem whose bound is wanted and whose values are not. */
  public MixedIntegerSolver boundingSolver() {
    return solver(new InteriorPointSolver(InteriorPointSolver.Precision.BOUND));
  }

  MixedIntegerSolver solver(ContinuousSolver interior) {
    HighsSolver highs = new HighsSolver();
    return new MixedIntegerSolver(engine == Engine.HIGHS ? highs : interior, highs);
  }
}
