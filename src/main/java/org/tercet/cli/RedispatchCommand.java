package org.tercet.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FilterWriter;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tercet.Actuals;
import org.tercet.DivergenceException;
import org.tercet.Feeder;
import org.tercet.Redispatch;
import org.tercet.RedispatchOptions;
import org.tercet.Simulation;
import org.tercet.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "redispatch",
    description = "Plan again from each line of measurements: JSON Lines in, JSON Lines out.",
    footer = {
      "  echo '{\"period\": 9, \"energy_kwh\": {\"es634\": 410}}' |",
      "    tercet redispatch ieee13/day-ahead.yaml",
      "  tercet redispatch study.yaml --window 16 --state live.json --deadline-ms 500",
      "  tercet redispatch ieee13/cloudy-day.yaml \\",
      "    --simulate ieee13/cloudy-actuals.csv"
    })
final class RedispatchCommand extends Job {
  @Parameters(paramLabel = "STUDY", description = "A study, in YAML or JSON.")
  Path file = Path.of("");

  @Option(
      names = "--window",
      paramLabel = "PERIODS",
      order = 1,
      description = "Plan only this far ahead (default: to the end of the study).")
  @Nullable Integer window;

  @Option(
      names = "--state",
      paramLabel = "FILE",
      order = 2,
      description = "Save the state here at every tick, and resume from it if it exists.")
  @Nullable Path state;

  @Option(
      names = "--deadline-ms",
      paramLabel = "MS",
      order = 3,
      description = "The deadline of lines that give none (default: wait for the solver).")
  @Nullable Long deadlineMillis;

  @Option(
      names = "--repeat",
      order = 4,
      description = "Go on after the last period, with profiles and budgets starting again.")
  boolean repeats;

  @Option(
      names = "--simulate",
      paramLabel = "ACTUALS.csv",
      order = 5,
      description =
          "Read no lines; compare the day-ahead plan, redispatch and perfect foresight on these actual profiles. A feeder file here stands for --actual-feeder.")
  @Nullable Path actuals;

  @Option(
      names = "--actual-feeder",
      paramLabel = "FEEDER",
      order = 6,
      description = "Simulate against this feeder, while the loop plans on the study's.")
  @Nullable Path actualFeeder;

  @Option(
      names = "--measure",
      paramLabel = "NODE",
      split = ",",
      order = 7,
      description =
          "In a simulation, tell each tick the voltages at these nodes, such as 611.c,652.a.")
  List<String> measuredNodes = new ArrayList<>();

  @Mixin SolveFlags flags = new SolveFlags();

  @Override
  public Integer call() {
    RedispatchOptions options = options();
    if (actuals != null || actualFeeder != null) {
      require(state == null && !repeats, "--simulate takes neither --state nor --repeat");
      return simulate(options);
    }
    require(
        measuredNodes.isEmpty(),
        "--measure is for --simulate; lines give voltages under voltage_pu");
    if (chosenFolder != null) {
      warn(List.of("--out is for --simulate; the loop answers on standard output"));
    }
    Study study = read();
    try (Redispatch loop = Redispatch.start(study, options)) {
      warn(loop.plan().notes().stream().filter(note -> !study.warnings().contains(note)).toList());
      if (Console.showsProgress()) {
        loop.nextPeriod().ifPresent(next -> err().println("ready for {\"period\": " + next + "}"));
      }
      loop.serve(new InputStreamReader(System.in, UTF_8), watched(out()));
      return ExitCode.DONE;
    } catch (IOException e) {
      err().println("tercet: " + e.getMessage());
      return ExitCode.BAD_INPUT;
    }
  }

  private RedispatchOptions options() {
    RedispatchOptions options =
        RedispatchOptions.defaults().withSolveOptions(flags.options(this)).withRepeats(repeats);
    if (window != null) {
      require(window > 0, "--window must be at least 1 period");
      options = options.withWindow(window);
    }
    if (deadlineMillis != null) {
      require(deadlineMillis >= 0, "--deadline-ms cannot be negative");
      options = options.withDeadline(Duration.ofMillis(deadlineMillis));
    }
    return state == null ? options : options.withStateFile(state);
  }

  private Study read() {
    // With a window, only that many periods need to fit the memory.
    Study study = window == null ? Study.readToSolve(file) : Study.read(file);
    warn(study.warnings());
    return study;
  }

  private Actuals actuals(Study study) {
    Actuals day = Actuals.asForecast().withMeasuredNodes(measuredNodes.toArray(String[]::new));
    Path feeder = actualFeeder;
    if (actuals != null && Feeder.isFeederFile(actuals)) {
      require(feeder == null, "--simulate names a feeder already; leave out --actual-feeder");
      feeder = actuals;
    } else if (actuals != null) {
      day = day.withProfiles(actuals);
    }
    return feeder == null
        ? day
        : day.withStudy(study.withChanges(Map.of("feeder", feeder.toAbsolutePath().toString())));
  }

  private int simulate(RedispatchOptions options) {
    Path folder = folder(file);
    Simulation.checkFolder(folder, files);
    try {
      Study study = read();
      Simulation simulation = Simulation.run(study, actuals(study), options);
      warn(simulation.warnings());
      return finish(simulation, folder);
    } catch (DivergenceException e) {
      return diverged(e, folder);
    }
  }

  /** A print writer hides its errors, but the state must not move on once nobody is listening. */
  private static Writer watched(PrintWriter printer) {
    return new FilterWriter(printer) {
      @Override
      public void flush() throws IOException {
        if (printer.checkError()) {
          throw new IOException("standard output is closed");
        }
      }
    };
  }
}
