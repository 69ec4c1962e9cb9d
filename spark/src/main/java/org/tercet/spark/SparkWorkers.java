package org.tercet.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaSparkContext;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Place;
import org.tercet.internal.job.sweep.Bundle;
import org.tercet.internal.job.sweep.Chain;
import org.tercet.internal.job.sweep.Effort;
import org.tercet.internal.job.sweep.Finished;
import org.tercet.internal.job.sweep.SweepPlan;
import org.tercet.internal.job.sweep.Workers;
import scala.reflect.ClassTag$;
import scala.runtime.BoxedUnit;

/** The executors of a Spark application. */
public final class SparkWorkers implements Workers {
  /** A task is one chain, unless that would make more tasks than this. */
  private static final int MOST_TASKS = 20_000;

  @Override
  public void solve(
      SweepPlan plan, Effort effort, List<Chain> chains, Consumer<Finished> listener) {
    try {
      Path archive = Files.createTempFile("tercet-inputs-" + UUID.randomUUID(), ".zip");
      try {
        Bundle.pack(plan, archive);
        inContext(plan.name(), spark -> run(spark, archive, effort, chains, listener));
      } finally {
        Files.deleteIfExists(archive);
      }
    } catch (IOException e) {
      throw new BadInput(Place.NOWHERE, "cannot pack the inputs for Spark: " + e.getMessage());
    }
  }

  private static void inContext(String name, Consumer<SparkContext> job) {
    boolean borrowed = SparkEnv.get() != null;
    SparkContext spark = SparkContext.getOrCreate(new SparkConf().setAppName("tercet " + name));
    try {
      job.accept(spark);
    } catch (Exception e) {
      // Scala throws this checked exception without declaring it.
      if (e instanceof SparkException) {
        Throwable reason = Objects.requireNonNullElse(e.getCause(), e);
        String cause = String.valueOf(reason.getMessage()).lines().findFirst().orElse("");
        throw new BadInput(Place.NOWHERE, "the Spark job failed: " + cause);
      }
      throw e;
    } finally {
      if (!borrowed) {
        spark.stop();
      }
    }
  }

  /** Results arrive task by task, so that a job that dies has lost only the chains under way. */
  private static void run(
      SparkContext spark,
      Path archive,
      Effort effort,
      List<Chain> chains,
      Consumer<Finished> listener) {
    spark.addFile(archive.toString());
    List<byte[]> work = chains.stream().map(Wire::bytes).toList();
    spark.runJob(
        new JavaSparkContext(spark).parallelize(work, Math.min(work.size(), MOST_TASKS)).rdd(),
        new Task(String.valueOf(archive.getFileName()), effort),
        (Object task, byte[] answer) -> {
          Arrays.stream(Wire.read(answer, Finished[].class)).forEach(listener);
          return BoxedUnit.UNIT;
        },
        ClassTag$.MODULE$.apply(byte[].class));
  }
}
