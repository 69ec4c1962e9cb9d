package org.tercet.internal.job.sweep;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.tercet.internal.opf.Threads;

/**
 * The cores of this machine. Each takes the next chain when it is free.
 *
 * @param threads 0 for all cores
 */
public record LocalWorkers(int threads, BooleanSupplier cancelled) implements Workers {
  @Override
  public void solve(
      SweepPlan plan, Effort effort, List<Chain> chains, Consumer<Finished> listener) {
    int cores = threads > 0 ? threads : Runtime.getRuntime().availableProcessors();
    int workers = Math.min(cores, chains.size());
    AtomicBoolean broken = new AtomicBoolean();
    ChainSolver solver = plan.solver(effort, () -> broken.get() || cancelled.getAsBoolean());
    Queue<Chain> waiting = new ConcurrentLinkedQueue<>(chains);
    Supplier<Boolean> work =
        () -> {
          for (Chain chain = waiting.poll(); chain != null; chain = waiting.poll()) {
            solver.solve(chain, listener);
          }
          return true;
        };
    // Each worker has a pool of its own, so none that waits inside a run can steal another chain.
    ExecutorService pool = Executors.newFixedThreadPool(workers);
    try {
      CompletableFuture.allOf(
              Stream.generate(
                      () ->
                          CompletableFuture.supplyAsync(
                                  () -> Threads.with(cores / workers, work), pool)
                              .whenComplete(
                                  (done, error) -> broken.compareAndSet(false, error != null)))
                  .limit(workers)
                  .toArray(CompletableFuture<?>[]::new))
          .join();
    } catch (CompletionException wrapped) {
      throw wrapped.getCause() instanceof RuntimeException cause ? cause : wrapped;
    } finally {
      pool.shutdown();
    }
  }
}
