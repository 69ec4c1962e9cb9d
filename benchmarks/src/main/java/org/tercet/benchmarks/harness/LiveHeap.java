package org.tercet.benchmarks.harness;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.concurrent.CompletableFuture;

/** Measures the memory that work needs, as opposed to the garbage that the JVM lets pile up. */
public final class LiveHeap {
  private static final int SAMPLES = 40;

  private LiveHeap() {}

  /** The most that full collections find alive while work of about the given length runs. */
  public static long peakBytes(double seconds, Runnable work) throws InterruptedException {
    long before = afterCollection();
    long peak = before;
    CompletableFuture<Void> running =
        CompletableFuture.runAsync(work, task -> new Thread(task).start());
    while (!running.isDone()) {
      Thread.sleep(Math.max(1, Math.round(1000 * seconds / SAMPLES)));
      peak = Math.max(peak, afterCollection());
    }
    running.join();
    return peak - before;
  }

  /** What a full collection finds alive. */
  public static long afterCollection() {
    System.gc();
    long bytes = 0;
    for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
      if (pool.getType() == MemoryType.HEAP) {
        bytes += pool.getCollectionUsage().getUsed();
      }
    }
    return bytes;
  }
}
