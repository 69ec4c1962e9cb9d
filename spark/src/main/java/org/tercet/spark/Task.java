package org.tercet.spark;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.SparkFiles;
import org.apache.spark.TaskContext;
import org.tercet.internal.job.sweep.Bundle;
import org.tercet.internal.job.sweep.Chain;
import org.tercet.internal.job.sweep.ChainSolver;
import org.tercet.internal.job.sweep.Effort;
import org.tercet.internal.job.sweep.Finished;
import org.tercet.internal.opf.Threads;
import scala.collection.Iterator;
import scala.runtime.AbstractFunction1;

/** What an executor does with some chains. It writes no result, so Spark may repeat it freely. */
final class Task extends AbstractFunction1<Iterator<byte[]>, byte[]> implements Serializable {
  private static final long serialVersionUID = 1;

  /** By archive, so that an executor unpacks the inputs once and its tasks share the feeders. */
  private static final Map<String, ChainSolver> SOLVERS = new ConcurrentHashMap<>();

  private final String archive;
  private final Effort effort;

  Task(String archive, Effort effort) {
    this.archive = archive;
    this.effort = effort;
  }

  @Override
  @SuppressWarnings("deprecation") // older Sparks have only cpus()
  public byte[] apply(Iterator<byte[]> chains) {
    ChainSolver solver = SOLVERS.computeIfAbsent(archive, this::unpack);
    TaskContext context = TaskContext.get();
    List<Finished> runs = new ArrayList<>();
    while (chains.hasNext()) {
      Chain chain = Wire.read(chains.next(), Chain.class);
      Threads.with(
          Math.max(1, context.cpus()),
          () -> {
            solver.solve(chain, finished -> runs.add(finished.withoutHandover()));
            return runs;
          });
    }
    return Wire.bytes(runs.toArray(Finished[]::new));
  }

  private ChainSolver unpack(String name) {
    try {
      // Spark deletes this folder when the application ends.
      Path folder = Path.of(SparkFiles.getRootDirectory());
      return Bundle.unpack(Path.of(SparkFiles.get(name)), folder, effort);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
