package org.tercet;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.tercet.internal.job.capacity.CapacityProgress;
import org.tercet.internal.opf.Threads;

/**
 * How to find {@link Envelopes} or a {@link HostingCapacity}. Each {@code with} method returns a
 * changed copy.
 */
public final class CapacityOptions {
  private static final CapacityOptions DEFAULTS = new CapacityOptions(0, () -> false, line -> {});

  final int threads;
  private final BooleanSupplier cancelled;
  private final Consumer<String> listener;

  private CapacityOptions(int threads, BooleanSupplier cancelled, Consumer<String> listener) {
    this.threads = threads;
    this.cancelled = cancelled;
    this.listener = listener;
  }

  /** On all cores, to the end. */
  public static CapacityOptions defaults() {
    return DEFAULTS;
  }

  /** With at most this many threads at work. Results do not depend on the number. */
  public CapacityOptions withThreads(int count) {
    return new CapacityOptions(
        SolveOptions.defaults().withThreads(count).threads(), cancelled, listener);
  }

  /**
   * Ends the job with a {@link java.util.concurrent.CancellationException} once the signal is true.
   * It is asked often and from several threads, and should stay true.
   */
  public CapacityOptions withCancellation(BooleanSupplier signal) {
    return new CapacityOptions(threads, signal, listener);
  }

  /** Tells the listener how far the job has come, one line for people at a time. */
  public CapacityOptions withListener(Consumer<String> other) {
    return new CapacityOptions(threads, cancelled, other);
  }

  <T> T run(Function<CapacityProgress, T> job) {
    return Calls.get(
        () -> Threads.with(threads, () -> job.apply(new CapacityProgress(listener, cancelled))));
  }
}
