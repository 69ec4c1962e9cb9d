package org.tercet.internal.job.redispatch.tick;

import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.slf4j.LoggerFactory;
import org.tercet.internal.opf.Threads;
import org.tercet.internal.result.Ending;

/** Runs attempts on threads of their own, so that a tick can leave one that is stuck behind. */
final class SolverThreads implements AutoCloseable {
  /** With this many stuck, no more are started until one returns. */
  private static final int MOST_THREADS = 4;

  private static final int IDLE_SECONDS = 30;
  private static final int CLOSING_SECONDS = 2;

  private final ExecutorService pool =
      new ThreadPoolExecutor(
          0,
          MOST_THREADS,
          IDLE_SECONDS,
          TimeUnit.SECONDS,
          new SynchronousQueue<>(),
          job -> {
            Thread thread = new Thread(job, "tercet-redispatch");
            thread.setDaemon(true);
            return thread;
          });

  /** How an attempt ended, with a note of what went wrong, if anything did. */
  record Done(Ending ending, List<String> notes) {}

  /** Returns within the time given, whatever becomes of the attempt. */
  Done run(Attempt attempt, int threads, double millis) {
    if (millis <= 0) {
      return failed("the deadline left the solver no time");
    }
    try {
      Future<Ending> future = pool.submit(() -> Threads.with(threads, attempt::run));
      Ending ending = future.get((long) (millis * 1e6), TimeUnit.NANOSECONDS);
      boolean finished = ending == Ending.CONVERGED || ending == Ending.INFEASIBLE;
      return finished
          ? new Done(ending, List.of())
          : failed("the solver ended before it converged");
    } catch (TimeoutException late) {
      return failed("the solver was stopped at the deadline");
    } catch (RejectedExecutionException busy) {
      return failed("the solver is still stuck in earlier ticks");
    } catch (ExecutionException broken) {
      LoggerFactory.getLogger(SolverThreads.class).debug("the solver failed", broken.getCause());
      return failed("the solver failed: " + broken.getCause());
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return failed("the wait for the solver was interrupted");
    } finally {
      attempt.abandon();
    }
  }

  private static Done failed(String why) {
    return new Done(Ending.FAILED, List.of(why + "; this is the best plan at hand"));
  }

  /** Gives abandoned attempts a moment to free their native memory. */
  @Override
  public void close() {
    pool.shutdown();
    try {
      if (!pool.awaitTermination(CLOSING_SECONDS, TimeUnit.SECONDS)) {
        LoggerFactory.getLogger(SolverThreads.class).debug("a solver is still running");
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
