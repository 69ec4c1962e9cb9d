package org.tercet.internal.opf;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Supplier;

/** Limits the threads that a job's parallel streams may use. */
public final class Threads {
  private Threads() {}

  /** With a count of 0 the job runs where it is called. What it throws is thrown here. */
  public static <T> T with(int count, Supplier<T> job) {
    if (count == 0) {
      return job.get();
    }
    ForkJoinPool pool = new ForkJoinPool(count);
    try {
      return CompletableFuture.supplyAsync(job, pool).join();
    } catch (CompletionException wrapped) {
      if (wrapped.getCause() instanceof Error error) {
        throw error;
      }
      throw wrapped.getCause() instanceof RuntimeException cause ? cause : wrapped;
    } finally {
      pool.shutdown();
    }
  }
}
