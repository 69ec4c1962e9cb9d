package org.tercet.benchmarks;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tercet.benchmarks.harness.Bench;
import org.tercet.benchmarks.harness.Benchmark;
import org.tercet.benchmarks.harness.Machine;
import org.tercet.benchmarks.harness.Skipped;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Lists the benchmarks and runs those that are asked for. */
@Command(
    name = "benchmarks/run",
    description = "Measures Tercet and prints Markdown tables. Exits with 1 if a goal is missed.")
public final class Main implements Callable<Integer> {
  private static final Map<String, Benchmark> BENCHMARKS = new LinkedHashMap<>();

  static {
    BENCHMARKS.put("powerflow", new BesideOpenDss());
    BENCHMARKS.put("ipopt", new BesideIpopt());
    BENCHMARKS.put("highs", new BesideHighs());
    BENCHMARKS.put("ieee8500", new LargeDay());
    BENCHMARKS.put("homes", new Homes());
    BENCHMARKS.put("controls", new ActingBesideHeld());
    BENCHMARKS.put("cars", new ManyCars());
    BENCHMARKS.put("time", new TimeAndTariffs());
    BENCHMARKS.put("long-flow", new LongFlow());
    BENCHMARKS.put("envelopes", new EnvelopeDays());
    BENCHMARKS.put("hosting", new HostingBesideOpenDss());
    BENCHMARKS.put("growth", new Growth());
    BENCHMARKS.put("commands", new WholeProcess());
    BENCHMARKS.put("sweep", new ManyRuns());
    BENCHMARKS.put("three-days", new ThreeDays());
    BENCHMARKS.put("certify", new Certifying());
    BENCHMARKS.put("models", new ConvexModels());
    BENCHMARKS.put("redispatch", new Ticks());
    BENCHMARKS.put("soak", new Soak());
    BENCHMARKS.put("python", new EditedSolves());
    BENCHMARKS.put("planning", new Planning());
    BENCHMARKS.put("kernel", new Kernel());
  }

  @Parameters(paramLabel = "NAME", description = "Any of ${sys:benchmarks}. All by default.")
  private List<String> names = new ArrayList<>();

  @Option(names = "--opendss", paramLabel = "LIB", description = "The DSS C-API shared library.")
  private @Nullable Path openDssLibrary;

  @Option(
      names = "--release",
      paramLabel = "DIR",
      description = "A checkout of release 0.1.0, whose time scales the goals for the homes.")
  private @Nullable Path release;

  @Option(
      names = "--shared",
      paramLabel = "DIR",
      description =
          "The public feeders and their studies. By default, shared/ beside the checkout.")
  private Path shared = checkout().resolve("../shared");

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Shows this help.")
  private boolean help;

  @Option(names = "--in-this-jvm", hidden = true)
  private boolean inThisJvm;

  public static void main(String[] arguments) {
    System.setProperty("benchmarks", String.join(", ", BENCHMARKS.keySet()));
    System.exit(new CommandLine(new Main()).execute(arguments));
  }

  @Override
  public Integer call() throws Exception {
    Collection<String> chosen = names.isEmpty() ? BENCHMARKS.keySet() : names;
    for (String name : chosen) {
      if (!BENCHMARKS.containsKey(name)) {
        System.err.println(
            "There is no benchmark '" + name + "'. Choose from " + BENCHMARKS.keySet() + ".");
        return 2;
      }
    }
    if (!inThisJvm) {
      System.out.println(Machine.describe());
    }
    boolean allMet = true;
    for (String name : chosen) {
      allMet &= inThisJvm ? run(name) : runInOwnJvm(name);
    }
    return allMet ? 0 : 1;
  }

  private boolean run(String name) throws Exception {
    try (Bench bench = new Bench(checkout(), shared, openDssLibrary, release)) {
      try {
        BENCHMARKS.get(name).run(bench);
      } catch (Skipped skipped) {
        System.out.println("\nSkipped in `" + name + "`: " + skipped.getMessage());
      }
      return bench.allGoalsMet();
    }
  }

  /** So that no figure depends on what ran before it, and one failure spares the rest. */
  private boolean runInOwnJvm(String name) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of(name, "--in-this-jvm", "--shared=" + shared));
    if (openDssLibrary != null) {
      command.add("--opendss=" + openDssLibrary);
    }
    if (release != null) {
      command.add("--release=" + release);
    }
    return new ProcessBuilder(command).inheritIO().start().waitFor() == 0;
  }

  private static Path checkout() {
    return Path.of(System.getProperty("tercet.checkout", "."));
  }
}
