package org.tercet.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskFailedReason;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.PluginContext;
import org.apache.spark.api.plugin.SparkPlugin;
import org.apache.spark.util.TaskCompletionListener;

/** Makes local mode as unkind as a cluster: the user's files vanish, and a task fails once. */
public final class Mishaps implements SparkPlugin {
  static final String FOLDER = "spark.mishaps.folder";
  static final String FAILURE = "the first attempt at task 0 is lost";

  @Override
  public DriverPlugin driverPlugin() {
    return new DriverPlugin() {
      @Override
      public Map<String, String> init(SparkContext spark, PluginContext context) {
        Path folder = Path.of(context.conf().get(FOLDER));
        try {
          Files.move(folder, folder.resolveSibling("gone"));
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
        return Map.of();
      }
    };
  }

  @Override
  public ExecutorPlugin executorPlugin() {
    return new ExecutorPlugin() {
      @Override
      public void onTaskFailed(TaskFailedReason reason) {
        System.err.println(reason.toErrorString());
      }

      @Override
      public void onTaskStart() {
        TaskContext task = TaskContext.get();
        System.err.println("task " + task.partitionId() + ", attempt " + task.attemptNumber());
        if (task.partitionId() == 0 && task.attemptNumber() == 0) {
          TaskCompletionListener failure =
              done -> {
                throw new IllegalStateException(FAILURE);
              };
          task.addTaskCompletionListener(failure);
        }
      }
    };
  }
}
