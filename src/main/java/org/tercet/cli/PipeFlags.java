package org.tercet.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.tercet.RedispatchOptions;
import org.tercet.SolveOptions;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of a job from Python. They come as flags, and so are checked as a command's are. */
class PipeFlags extends Verb {
  @Mixin SolveFlags flags = new SolveFlags();

  SolveOptions options(BooleanSupplier cancelled) {
    return flags.options(this).withCancellation(cancelled);
  }

  @Override
  public Integer call() {
    throw new UnsupportedOperationException("only its options are used");
  }

  static class TimedFlags extends PipeFlags {
    @Option(names = "--time-limit")
    @Nullable Double timeLimit;

    @Override
    SolveOptions options(BooleanSupplier cancelled) {
      SolveOptions options = super.options(cancelled);
      require(timeLimit == null || timeLimit > 0, "--time-limit must be above 0 seconds");
      return timeLimit == null
          ? options
          : options.withTimeLimit(Duration.ofMillis((long) (1000 * timeLimit)));
    }
  }

  static final class ScheduleFlags extends TimedFlags {
    @Mixin ConvexFlags convex = new ConvexFlags();

    @Override
    SolveOptions options(BooleanSupplier cancelled) {
      return convex.addTo(super.options(cancelled), this);
    }
  }

  static final class RunFlags extends TimedFlags {
    @Option(names = "--run", required = true)
    int run;
  }

  static final class LoopFlags extends PipeFlags {
    @Option(names = "--window")
    @Nullable Integer window;

    @Option(names = "--state")
    @Nullable Path state;

    @Option(names = "--deadline-ms")
    @Nullable Long deadlineMillis;

    @Option(names = "--repeat")
    boolean repeats;

    RedispatchOptions loopOptions(BooleanSupplier cancelled) {
      RedispatchOptions options =
          RedispatchOptions.defaults().withSolveOptions(options(cancelled)).withRepeats(repeats);
      options = window == null ? options : options.withWindow(window);
      options = state == null ? options : options.withStateFile(state);
      return deadlineMillis == null
          ? options
          : options.withDeadline(Duration.ofMillis(deadlineMillis));
    }
  }
}
