package org.tercet.internal.job.redispatch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.tercet.internal.device.CarriedPlan;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Mistakes;
import org.tercet.internal.input.Place;
import org.tercet.internal.input.tree.Tree;
import org.tercet.internal.io.profile.SeriesReader;
import org.tercet.internal.opf.Optimiser;
import org.tercet.internal.opf.evaluate.Evaluator;
import org.tercet.internal.result.Outcome;
import org.tercet.internal.study.StudyModel;

/**
 * Closes the loop against actual profiles. Each tick is told the actual values of its own period,
 * as a measurement at its start would give them, and keeps the study's forecast for those after it.
 */
public final class Simulator {
  private final Map<String, double[]> actuals = new LinkedHashMap<>();
  private final List<String> warnings = new ArrayList<>();

  private Simulator(StudyModel study, Path file) {
    ForecastColumns columns = new ForecastColumns(study);
    Place place = Place.of(file, 0);
    if (columns.names().isEmpty()) {
      throw new BadInput(
          study.place(),
          "the study uses no profile column, so no actual values can differ from it");
    }
    Mistakes mistakes = new Mistakes();
    SeriesReader table = ActualsFile.read(study, file, Set.copyOf(columns.names()), mistakes);
    if (columns.names().stream().noneMatch(table::hasColumn)) {
      throw new BadInput(
          place, "none of the study's columns is here: " + String.join(", ", columns.names()));
    }
    for (String column : columns.names()) {
      if (table.hasColumn(column)) {
        actuals.put(
            column, table.column(column, place, columns.range(column)).toArray(study.periods()));
      } else {
        mistakes.warn(place, "no column '" + column + "', so its forecast comes true");
      }
    }
    mistakes.throwIfAny();
    mistakes.warnings().forEach(warning -> warnings.add(warning.toString()));
  }

  /** Of the settings, the state file and repeats play no part. */
  public static Comparison run(StudyModel written, Path actualsFile, LoopSettings settings) {
    Simulator simulator = new Simulator(written, actualsFile);
    StudyModel forecast = Optimiser.scaled(written, settings.options().get(), simulator.warnings);
    return simulator.compare(
        forecast,
        new LoopSettings(
            settings.window(),
            false,
            Optional.empty(),
            settings.deadlineMillis(),
            settings.options()));
  }

  private Comparison compare(StudyModel forecast, LoopSettings settings) {
    StudyModel actual = forecast;
    List<Comparison.Column> columns = new ArrayList<>();
    for (Map.Entry<String, double[]> column : actuals.entrySet()) {
      columns.add(
          new Comparison.Column(
              column.getKey(),
              ForecastColumns.values(forecast, column.getKey()),
              column.getValue()));
      actual = actual.withForecast(column.getKey(), 0, column.getValue());
    }
    Evaluator truth = new Evaluator(actual);
    DeviceSchedule fixed = CarriedPlan.over(solve(forecast, settings).periods(), forecast, actual);
    Comparison.StrategyRun dayAhead = play(truth, "day_ahead", "Day-ahead plan", fixed);
    Comparison.StrategyRun foresight =
        play(truth, "perfect_foresight", "Perfect foresight", solve(actual, settings));
    List<Dispatch> issued = new ArrayList<>();
    List<Comparison.TickRecord> ticks = new ArrayList<>();
    try (Loop loop = Loop.open(forecast, settings)) {
      for (int t = 0; t < forecast.periods(); t++) {
        Answer answer = loop.tick(line(t), System.nanoTime());
        issued.add(answer.schedule().at(0));
        ticks.add(new Comparison.TickRecord(answer.verdict(), answer.objective(), answer.millis()));
      }
    }
    Comparison.StrategyRun redispatch =
        play(truth, "redispatch", "Redispatch", new DeviceSchedule(issued));
    return new Comparison(
        actual, columns, List.of(dayAhead, redispatch, foresight), ticks, warnings);
  }

  /** The plan that a loop over the whole study starts from. */
  private static DeviceSchedule solve(StudyModel study, LoopSettings settings) {
    LoopSettings whole =
        new LoopSettings(
            OptionalInt.empty(),
            false,
            Optional.empty(),
            settings.deadlineMillis(),
            settings.options());
    try (TickPlanner planner =
        new TickPlanner(new RollingHorizon(study, whole), settings.options())) {
      return planner.first().plan().schedule();
    }
  }

  private Tree line(int period) {
    Map<String, double[]> measured = new LinkedHashMap<>();
    actuals.forEach((column, values) -> measured.put(column, new double[] {values[period]}));
    return Tree.of(Map.of("period", period + 1, "forecast", measured));
  }

  private static Comparison.StrategyRun play(
      Evaluator truth, String key, String title, DeviceSchedule schedule) {
    Outcome outcome = truth.outcome(truth.evaluate(schedule));
    int[] nodes = truth.operatingLimits().watchedNodes();
    double[] lowestPu = new double[outcome.flows().size()];
    double[] highestPu = new double[lowestPu.length];
    for (int t = 0; t < lowestPu.length; t++) {
      double[] voltagesPu =
          Arrays.stream(nodes).mapToDouble(outcome.flows().get(t)::voltagePu).toArray();
      lowestPu[t] = Arrays.stream(voltagesPu).min().orElse(Double.NaN);
      highestPu[t] = Arrays.stream(voltagesPu).max().orElse(Double.NaN);
    }
    return new Comparison.StrategyRun(
        key, title, outcome, Answer.violations(truth.study(), 0, outcome), lowestPu, highestPu);
  }
}
