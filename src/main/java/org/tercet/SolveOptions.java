package org.tercet;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.tercet.multiobjective.Effort;
import org.tercet.opf.Options;

/** How to solve a study. Each {@code with} method returns a changed copy. */
public final class SolveOptions {
  /** How loss and voltage deviation enter each step. */
  public enum Method {
    /** With their curvature; the default. */
    SECOND_ORDER,
    /** With loss linearised and the steps damped by a line search, as in Liu et al. */
    FIRST_ORDER
  }

  /** What solves the continuous problems. HiGHS decides the integers with either. */
  public enum Solver {
    /** Tercet's structured interior-point method; the default. */
    INTERIOR,
    /** HiGHS, which is slower. */
    HIGHS
  }

  private static final int MOST_THREADS = 1024;
  private static final Duration FOREVER = Duration.ofDays(36_500);
  private static final SolveOptions DEFAULTS = new SolveOptions(Options.DEFAULT, FOREVER);

  private final Options model;
  private final Duration timeLimit;

  private SolveOptions(Options model, Duration timeLimit) {
    this.model = model;
    this.timeLimit = timeLimit;
  }

  /** All cores, no time limit and no listener. */
  public static SolveOptions defaults() {
    return DEFAULTS;
  }

  /** With another method. */
  public SolveOptions withMethod(Method method) {
    return with(model.withMethod(Options.Method.valueOf(method.name())));
  }

  /** With another solver. */
  public SolveOptions withSolver(Solver solver) {
    return with(model.withEngine(Options.Engine.valueOf(solver.name())));
  }

  /** With at most this many threads at work. Results do not depend on the number. */
  public SolveOptions withThreads(int threads) {
    if (threads < 1) {
      throw Calls.refusal("the number of threads must be at least 1, not " + threads);
    }
    return with(model.withThreads(Math.min(threads, MOST_THREADS)));
  }

  /** Ends the solve after this many iterations, with the best schedule so far. */
  public SolveOptions withMaxIterations(int iterations) {
    if (iterations < 1) {
      throw Calls.refusal("the number of iterations must be at least 1, not " + iterations);
    }
    return with(model.withMaxIterations(iterations));
  }

  /** Ends each solve this long after its start, with the best schedule so far. */
  public SolveOptions withTimeLimit(Duration limit) {
    if (limit.isNegative()) {
      throw Calls.refusal("a time limit cannot be negative");
    }
    return new SolveOptions(model, limit.compareTo(FOREVER) < 0 ? limit : FOREVER);
  }

  /**
   * Ends the solve, with the best schedule so far, once the signal is true. The signal is asked
   * often and from several threads, and should stay true.
   */
  public SolveOptions withCancellation(BooleanSupplier cancelled) {
    return with(model.withStop(cancelled));
  }

  /**
   * Tells the listener of each iteration as it ends, one at a time. What it throws ends the solve.
   */
  public SolveOptions withListener(Consumer<Iteration> listener) {
    return with(model.withListener(step -> listener.accept(new Iteration(step))));
  }

  Effort effort() {
    return Effort.of(model, timeLimit);
  }

  boolean isCancelled() {
    return model.isStopped();
  }

  int threads() {
    return model.threads();
  }

  /** The engine's options, with the clock running from now . */
  Options start() {
    long deadline = System.nanoTime() + timeLimit.toNanos();

    return model.withStop(() -> model.isStopped() || System.nanoTime() - deadline >= 0);
  }

  private SolveOptions with(Options changed) {
    return new SolveOptions(changed, timeLimit);
  }
}
