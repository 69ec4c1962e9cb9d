package org.tercet.internal.job.capacity;

import java.util.List;
import java.util.concurrent.ForkJoinTask;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Runs tasks of very unequal length on the caller's fork-join pool. */
public final class SharedWork {
  private SharedWork() {}

  /**
   * The results are in order. Each task is handed out alone, where a stream would hand out runs.
   */
  public static <T> List<T> map(int count, IntFunction<T> work) {
    List<ForkJoinTask<T>> tasks =
        IntStream.range(0, count).mapToObj(i -> ForkJoinTask.adapt(() -> work.apply(i))).toList();
    return ForkJoinTask.invokeAll(tasks).stream().map(ForkJoinTask::join).toList();
  }
}
