package org.tercet.internal.job.sweep;

import java.io.Serializable;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.tercet.internal.opf.search.OpfOptions;

/** How each run is solved: all the options that can change a result. */
public record Effort(
    OpfOptions.LossOrder method, OpfOptions.Engine engine, int maxIterations, Duration timeLimit)
    implements Serializable {
  public static Effort of(OpfOptions options, Duration timeLimit) {
    return new Effort(options.method(), options.engine(), options.maxIterations(), timeLimit);
  }

  /** The solver options, with the time limit counted from now. */
  OpfOptions start(BooleanSupplier cancelled) {
    long deadline = System.nanoTime() + timeLimit.toNanos();
    return OpfOptions.DEFAULT
        .withMethod(method)
        .withEngine(engine)
        .withMaxIterations(maxIterations)
        .withStop(() -> cancelled.getAsBoolean() || System.nanoTime() - deadline >= 0);
  }
}
