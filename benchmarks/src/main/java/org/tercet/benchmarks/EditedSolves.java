package org.tercet.benchmarks;

import static org.tercet.benchmarks.harness.Figures.time;
import static org.tercet.benchmarks.harness.Figures.times;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import org.tercet.Schedule;
import org.tercet.Status;
import org.tercet.Study;
import org.tercet.benchmarks.harness.Bench;
import org.tercet.benchmarks.harness.Benchmark;
import org.tercet.benchmarks.harness.Goal;
import org.tercet.benchmarks.harness.Table;

/** Solves of an edited study from Python, beside the same from Java. Each side is a new process. */
public final class EditedSolves implements Benchmark {
  private static final int EDITS = 100;

  private record Rounds(double wholeSeconds, double warmSeconds, double objectiveSum) {}

  /** Solves twice over, and prints the seconds and the sum of objectives of the second round. */
  public static void main(String[] args) {
    Study study = Study.read(Path.of(args[0]));
    String figures = "";
    for (int round = 0; round < 2; round++) {
      long start = System.nanoTime();
      double total = 0;
      for (int edit = 0; edit < EDITS; edit++) {
        Schedule schedule = study.withValues(Map.of("storage.es634.max_kw", 200 + edit)).solve();
        total += schedule.status() == Status.CONVERGED ? schedule.objective() : Double.NaN;
      }
      figures = (System.nanoTime() - start) / 1e9 + " " + total;
    }
    System.out.println(figures);
  }

  @Override
  public void run(Bench bench) throws Exception {
    Path checkout = bench.feeders("").getParent();
    String study = bench.feeders("ieee13/day-ahead.yaml").toString();
    String home = System.getProperty("java.home");
    ProcessBuilder script =
        new ProcessBuilder(
            "python3",
            checkout.resolve("benchmarks/src/main/python/edited_solves.py").toString(),
            study);
    script.environment().put("PYTHONPATH", checkout.resolve("python/src").toString());
    script
        .environment()
        .putIfAbsent("TERCET_JAR", checkout.resolve("target/tercet.jar").toString());
    script.environment().put("JAVA_HOME", home);
    Rounds python = rounds(script);
    Rounds java =
        rounds(
            new ProcessBuilder(
                Path.of(home, "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                EditedSolves.class.getName(),
                study));

    // A solve that did not converge makes its sum NaN, which equals nothing.
    Goal same =
        new Goal("same objectives", Math.abs(python.objectiveSum / java.objectiveSum - 1) < 1e-9);
    Table table =
        bench.table(
            "Edited solves of the IEEE 13 day",
            "Solves",
            "From Java",
            "From Python",
            "Ratio",
            "Goal");
    row(table, "100, warm", java.warmSeconds, python.warmSeconds, same);
    row(
        table,
        "100, with the start of the process",
        java.wholeSeconds - java.warmSeconds,
        python.wholeSeconds - python.warmSeconds,
        same);
  }

  private static void row(Table table, String name, double java, double python, Goal same) {
    table.row(
        name,
        time(java),
        time(python),
        times(python / java),
        Goal.atMostTimes(2, python / java).and(same));
  }

  private static Rounds rounds(ProcessBuilder command) throws IOException, InterruptedException {
    long start = System.nanoTime();
    Process process = command.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(command.command().get(0) + " exited with " + process.exitValue());
    }
    String[] figures = printed.strip().split(" ");
    return new Rounds(
        (System.nanoTime() - start) / 1e9,
        Double.parseDouble(figures[0]),
        Double.parseDouble(figures[1]));
  }
}
