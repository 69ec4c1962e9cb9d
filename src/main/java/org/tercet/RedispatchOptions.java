package org.tercet;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import org.tercet.internal.job.redispatch.horizon.LoopSettings;

/** How to run a {@link Redispatch}. Each {@code with} method returns a changed copy. */
public final class RedispatchOptions {
  private static final RedispatchOptions DEFAULTS =
      new RedispatchOptions(
          OptionalInt.empty(),
          false,
          Optional.empty(),
          Double.POSITIVE_INFINITY,
          SolveOptions.defaults());

  private final OptionalInt window;
  private final boolean repeats;
  private final Optional<Path> stateFile;
  private final double deadlineMillis;
  private final SolveOptions solving;

  private RedispatchOptions(
      OptionalInt window,
      boolean repeats,
      Optional<Path> stateFile,
      double deadlineMillis,
      SolveOptions solving) {
    this.window = window;
    this.repeats = repeats;
    this.stateFile = stateFile;
    this.deadlineMillis = deadlineMillis;
    this.solving = solving;
  }

  /** Plans to the end of the study, with no deadline and no state file. */
  public static RedispatchOptions defaults() {
    return DEFAULTS;
  }

  /** Plans at most this many periods ahead. Final charges then apply at the end of each plan. */
  public RedispatchOptions withWindow(int periods) {
    if (periods < 1) {
      throw Calls.refusal("a window must have at least 1 period, not " + periods);
    }
    return new RedispatchOptions(
        OptionalInt.of(periods), repeats, stateFile, deadlineMillis, solving);
  }

  /** Goes on after the last period, with the study's profiles and budgets starting again. */
  public RedispatchOptions withRepeats(boolean repeat) {
    return new RedispatchOptions(window, repeat, stateFile, deadlineMillis, solving);
  }

  /** Saves the state in this file at every tick, and resumes from it if it exists. */
  public RedispatchOptions withStateFile(Path file) {
    return new RedispatchOptions(window, repeats, Optional.of(file), deadlineMillis, solving);
  }

  /** The time that a tick may take, unless its measurement gives another. */
  public RedispatchOptions withDeadline(Duration deadline) {
    if (deadline.isNegative()) {
      throw Calls.refusal("a deadline cannot be negative");
    }
    return new RedispatchOptions(window, repeats, stateFile, Measurement.millis(deadline), solving);
  }

  /** For every solve. If the listener throws, that tick answers with the best plan at hand. */
  public RedispatchOptions withSolveOptions(SolveOptions options) {
    return new RedispatchOptions(window, repeats, stateFile, deadlineMillis, options);
  }

  LoopSettings settings() {
    return new LoopSettings(window, repeats, stateFile, deadlineMillis, solving::start);
  }
}
