package org.tercet.internal.job.capacity;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Tells a listener how far a job has come, and ends the job when it is cancelled. */
public final class CapacityProgress {
  private static final int PERCENT = 100;

  private final Consumer<String> listener;
  private final BooleanSupplier cancelled;
  private String subject = "";
  private long total = 1;
  private long done;

  public CapacityProgress(Consumer<String> listener, BooleanSupplier cancelled) {
    this.listener = listener;
    this.cancelled = cancelled;
  }

  public synchronized void start(String newSubject, long steps) {
    subject = newSubject;
    total = Math.max(1, steps);
    done = 0;
    listener.accept(subject + ": 0%");
  }

  /** Counts a step as done. The listener hears of each whole percent, from one thread at a time. */
  public synchronized void step() {
    checkCancelled();
    done++;
    if (PERCENT * done / total > PERCENT * (done - 1) / total) {
      listener.accept(subject + ": " + PERCENT * done / total + "%");
    }
  }

  public void checkCancelled() {
    if (cancelled.getAsBoolean()) {
      throw new CancellationException("the job was cancelled");
    }
  }
}
