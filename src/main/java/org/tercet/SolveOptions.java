package org.tercet;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.tercet.internal.job.sweep.Effort;
import org.tercet.internal.opf.search.OpfOptions;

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

  /** What stands for the network while a study is solved. The result is always checked exactly. */
  public enum Model {
    /** The three-phase power flow itself; the default, and the only one for any feeder. */
    EXACT,
    /** The second-order cone relaxation of a balanced radial feeder. */
    SOCP,
    /** Its piecewise-linear approximation. */
    MILP,
    /** The same feeder with no losses. */
    LINDISTFLOW
  }

  private static final int MOST_SEGMENTS = 200;
  private static final int MOST_THREADS = 1024;
  private static final Duration FOREVER = Duration.ofDays(36_500);
  private static final SolveOptions DEFAULTS =
      new SolveOptions(OpfOptions.DEFAULT, FOREVER, ConvexChoice.NONE);

  private final OpfOptions model;
  private final Duration timeLimit;
  private final ConvexChoice convex;

  private SolveOptions(OpfOptions model, Duration timeLimit, ConvexChoice convex) {
    this.model = model;
    this.timeLimit = timeLimit;
    this.convex = convex;
  }

  /** All cores, no time limit and no listener. */
  public static SolveOptions defaults() {
    return DEFAULTS;
  }

  /** With another method. */
  public SolveOptions withMethod(Method method) {
    return with(model.withMethod(OpfOptions.LossOrder.valueOf(method.name())));
  }

  /** With another solver. */
  public SolveOptions withSolver(Solver solver) {
    return with(model.withEngine(OpfOptions.Engine.valueOf(solver.name())));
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

  /**
   * Lets the search for taps, commitments and other whole numbers go on until its gap is this
   * fraction of the objective, or until the time limit. Without it, the search does a fixed amount
   * of work.
   */
  public SolveOptions withGap(double fraction) {
    if (!(fraction >= 0 && fraction < 1)) {
      throw Calls.refusal("a gap must be a fraction from 0 to below 1, not " + fraction);
    }
    return with(model.withGap(fraction));
  }

  /** Ends each solve this long after its start, with the best schedule so far. */
  public SolveOptions withTimeLimit(Duration limit) {
    if (limit.isNegative()) {
      throw Calls.refusal("a time limit cannot be negative");
    }
    return new SolveOptions(model, limit.compareTo(FOREVER) < 0 ? limit : FOREVER, convex);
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

  /** With another model of the network. Only {@link Study#solve} heeds it. */
  public SolveOptions withModel(Model network) {
    return with(
        new ConvexChoice(network, convex.segments(), convex.voltageCap(), convex.certify()));
  }

  /** With so many segments in each squared flow of {@link Model#MILP}; 10 by default. */
  public SolveOptions withSegments(int segments) {
    if (segments < 1 || segments > MOST_SEGMENTS) {
      throw Calls.refusal(
          "the number of segments must be from 1 to " + MOST_SEGMENTS + ", not " + segments);
    }
    return with(new ConvexChoice(convex.model(), segments, convex.voltageCap(), convex.certify()));
  }

  /**
   * Whether a convex model also holds the lossless voltages under the upper limit, which keeps its
   * answers physical under overvoltage. A lower bound never uses the cap.
   */
  public SolveOptions withVoltageCap(boolean capped) {
    return with(new ConvexChoice(convex.model(), convex.segments(), capped, convex.certify()));
  }

  /** Whether {@link Study#solve} goes on to prove a {@link Schedule#lowerBound}. */
  public SolveOptions withCertificate(boolean certify) {
    return with(new ConvexChoice(convex.model(), convex.segments(), convex.voltageCap(), certify));
  }

  ConvexChoice convex() {
    return convex;
  }

  int threads() {
    return model.threads();
  }

  /** The engine's options, with the clock running from now . */
  OpfOptions start() {
    long deadline = System.nanoTime() + timeLimit.toNanos();

    return model.withStop(() -> model.isStopped() || System.nanoTime() - deadline >= 0);
  }

  private SolveOptions with(OpfOptions changed) {
    return new SolveOptions(changed, timeLimit, convex);
  }

  private SolveOptions with(ConvexChoice changed) {
    return new SolveOptions(model, timeLimit, changed);
  }
}
