package org.tercet.internal.job.sweep;

import java.io.Serializable;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.tercet.internal.opf.search.OpfOptions;

/**
 * How each run is solved: all the options that can change a result.
 *
 * @param gap the gap that the search goes on to; NaN for the usual budget
 */
public record Effort(
    OpfOptions.LossOrder method,
    OpfOptions.Engine engine,
    int maxIterations,
    Duration timeLimit,
    double gap)
    implements Serializable {
  public static Effort of(OpfOptions options, Duration timeLimit) {
    return new Effort(
        options.method(),
        options.engine(),
        options.maxIterations(),
        timeLimit,
        options.budget().isUnlimited() ? options.budget().relativeGap() : Double.NaN);
  }

  /** As stored journals know it, which name a gap only if one was asked for. */
  @Override
  public String toString() {
    return "Effort[method="
        + method
        + ", engine="
        + engine
        + ", maxIterations="
        + maxIterations
        + ", timeLimit="
        + timeLimit
        + (Double.isNaN(gap) ? "" : ", gap=" + gap)
        + "]";
  }

  /** The solver options, with the time limit counted from now. */
  OpfOptions start(BooleanSupplier cancelled) {
    long deadline = System.nanoTime() + timeLimit.toNanos();
    return (Double.isNaN(gap) ? OpfOptions.DEFAULT : OpfOptions.DEFAULT.withGap(gap))
        .withMethod(method)
        .withEngine(engine)
        .withMaxIterations(maxIterations)
        .withStop(() -> cancelled.getAsBoolean() || System.nanoTime() - deadline >= 0);
  }
}
