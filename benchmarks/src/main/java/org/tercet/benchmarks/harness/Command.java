package org.tercet.benchmarks.harness;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs the launcher as a user does, and times it from start to exit. */
public final class Command {
  private static final int PATIENCE_SECONDS = 600;

  /**
   * One finished process.
   *
   * @param peakBytes resident; 0 where the system does not tell
   * @param summary its {@code summary.json}
   */
  public record Run(double seconds, long peakBytes, JsonNode summary, Path results) {
    public String status() {
      return summary.path("status").asText();
    }

    public double objective() {
      return summary.path("objective").asDouble();
    }

    public double solveSeconds() {
      return summary.path("seconds").path("solve").asDouble();
    }

    public Goal converged() {
      return new Goal("converged", status().equals("converged"));
    }

    public Goal feasible() {
      return new Goal("feasible", status().equals("converged") || status().equals("feasible"));
    }
  }

  private final Bench bench;
  private final ProcessBuilder builder = new ProcessBuilder();
  private final List<String> words = new ArrayList<>();

  Command(Bench bench, Path launcher, List<String> arguments) {
    this.bench = bench;
    words.add(launcher.toString());
    words.addAll(arguments);
  }

  public Command withJavaOptions(String options) {
    builder.environment().put("TERCET_JAVA_OPTS", options);
    return this;
  }

  /** The run of median length among several. */
  public Run median(int count) throws IOException, InterruptedException {
    List<Run> runs = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      runs.add(run());
    }
    runs.sort(Comparator.comparingDouble(Run::seconds));
    return runs.get(count / 2);
  }

  /** Adds {@code --out}, and fails unless the process writes a summary there. */
  public Run run() throws IOException, InterruptedException {
    Path folder = bench.newFolder();
    Path results = folder.resolve("results");
    Path log = folder.resolve("log");
    List<String> command = new ArrayList<>(words);
    command.addAll(List.of("--out", results.toString()));
    builder.command(command).redirectErrorStream(true).redirectOutput(log.toFile());
    long start = System.nanoTime();
    Process process = builder.start();
    long peakBytes = 0;
    while (!process.waitFor(50, TimeUnit.MILLISECONDS)) {
      peakBytes = Math.max(peakBytes, peakBytes(process));
      if (System.nanoTime() - start > PATIENCE_SECONDS * 1e9) {
        process.destroyForcibly();
      }
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    Path summary = results.resolve("summary.json");
    if (!Files.exists(summary)) {
      throw new IOException(
          String.join(" ", words)
              + " exited with "
              + process.exitValue()
              + ":\n"
              + Files.readString(log));
    }
    return new Run(seconds, peakBytes, new ObjectMapper().readTree(summary.toFile()), results);
  }

  private static long peakBytes(Process process) {
    return Machine.linuxField("/proc/" + process.pid() + "/status", "VmHWM")
        .map(Machine::bytes)
        .orElse(0L);
  }
}
