package org.tercet.multiobjective;

import java.io.Serializable;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.tercet.opf.Options;

/** How each run is solved: all the options that can change a result. */
public record Effort(
    Options.Method method, Options.Engine engine, int maxIterations, Duration timeLimit)
    implements Serializable {
  public static Effort of(Options options, Duration timeLimit) {
    return new Effort(options.method(), options.engine(), options.maxIterations(), timeLimit);
  }

  /** With the clock running from now. */
  Options start(BooleanSupplier cancelled) {
    long deadline = System.nanoTime() + timeLimit.toNanos();
    return Options.DEFAULT
        .withMethod(method)
        .withEngine(engine)
        .withMaxIterations(maxIterations)
        .withStop(() -> cancelled.getAsBoolean() || System.nanoTime() - deadline >= 0);
  }
}
