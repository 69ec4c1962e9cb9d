package org.tercet.internal.job.redispatch.simulation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import org.tercet.internal.device.CarriedPlan;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Mistakes;
import org.tercet.internal.input.Place;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Tree;
import org.tercet.internal.io.profile.SeriesReader;
import org.tercet.internal.job.redispatch.Loop;
import org.tercet.internal.job.redispatch.feedback.VoltageMeters;
import org.tercet.internal.job.redispatch.horizon.ForecastColumns;
import org.tercet.internal.job.redispatch.horizon.LoopSettings;
import org.tercet.internal.job.redispatch.horizon.RollingHorizon;
import org.tercet.internal.job.redispatch.line.IgnoredField;
import org.tercet.internal.job.redispatch.tick.Answer;
import org.tercet.internal.job.redispatch.tick.TickPlanner;
import org.tercet.internal.limit.WatchedVoltage;
import org.tercet.internal.opf.Optimiser;
import org.tercet.internal.opf.evaluate.Evaluator;
import org.tercet.internal.opf.evaluate.StudyFlow;
import org.tercet.internal.result.Outcome;
import org.tercet.internal.study.StudyModel;

/**
 * Closes the loop against actual profiles. Each tick is told the actual values of its own period,
 * as a measurement at its start would give them, and what the meters read as the period before
 * ended. It keeps the study's forecast for those after it.
 */
public final class Simulator {
  private final Map<String, double[]> actuals = new LinkedHashMap<>();
  private final List<String> warnings = new ArrayList<>();

  private Simulator() {}

  private void readActuals(StudyModel study, Path file) {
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
  public static Comparison run(StudyModel written, Reality reality, LoopSettings settings) {
    Simulator simulator = new Simulator();
    reality.profiles().ifPresent(file -> simulator.readActuals(written, file));
    reality.study().ifPresent(actual -> ActualFeeder.requireSameDevices(written, actual));
    StudyModel forecast = Optimiser.scaled(written, settings.options().get(), simulator.warnings);
    return simulator.compare(
        forecast,
        reality,
        new LoopSettings(
            settings.window(),
            false,
            Optional.empty(),
            settings.deadlineMillis(),
            settings.options()));
  }

  private Comparison compare(StudyModel forecast, Reality reality, LoopSettings settings) {
    StudyModel actual =
        withActuals(reality.study().orElse(forecast).withObjective(forecast.objective()));
    List<Comparison.Column> columns = new ArrayList<>();
    actuals.forEach(
        (name, values) ->
            columns.add(
                new Comparison.Column(name, ForecastColumns.values(forecast, name), values)));
    Evaluator truth = new Evaluator(actual);
    List<WatchedVoltage> meters = meters(reality.measuredNodes(), truth, forecast);
    List<Dispatch> planned =
        solve(forecast, settings).periods().stream()
            .map(each -> ActualFeeder.carried(each, forecast, actual))
            .toList();
    List<Comparison.TickRecord> ticks = new ArrayList<>();
    List<Comparison.StrategyRun> runs = new ArrayList<>();
    runs.add(
        play(truth, "day_ahead", "Day-ahead plan", CarriedPlan.over(planned, forecast, actual)));
    runs.add(
        play(truth, "redispatch", "Redispatch", follow(forecast, truth, meters, settings, ticks)));
    runs.add(play(truth, "perfect_foresight", "Perfect foresight", solve(actual, settings)));
    if (!meters.isEmpty()) {
      DeviceSchedule blind = follow(forecast, truth, List.of(), settings, new ArrayList<>());
      runs.add(play(truth, "no_feedback", "Redispatch without meters", blind));
    }
    return new Comparison(actual, columns, runs, ticks, List.copyOf(new LinkedHashSet<>(warnings)));
  }

  private StudyModel withActuals(StudyModel study) {
    StudyModel actual = study;
    for (Map.Entry<String, double[]> column : actuals.entrySet()) {
      actual = actual.withForecast(column.getKey(), 0, column.getValue());
    }
    return actual;
  }

  /** Each node must be in the model too. */
  private static List<WatchedVoltage> meters(
      List<String> nodes, Evaluator truth, StudyModel model) {
    if (nodes.isEmpty()) {
      return List.of();
    }
    Mistakes mistakes = new Mistakes();
    VoltageMeters actual = new VoltageMeters(truth.study().limits(), truth.flow());
    VoltageMeters modelled =
        new VoltageMeters(model.limits(), new StudyFlow(model, truth.flow()).flow());
    List<WatchedVoltage> meters = new ArrayList<>();
    for (String node : nodes) {
      Field field = Field.of(Tree.of(node), "measured node " + node, mistakes);
      modelled.find(node, field).flatMap(any -> actual.find(node, field)).ifPresent(meters::add);
    }
    mistakes.throwIfAny();
    return meters;
  }

  /** Runs the loop against the actual feeder, and adds its ticks to a list. */
  private DeviceSchedule follow(
      StudyModel forecast,
      Evaluator truth,
      List<WatchedVoltage> meters,
      LoopSettings settings,
      List<Comparison.TickRecord> ticks) {
    ActualFeeder feeder = new ActualFeeder(truth, meters);
    List<Dispatch> issued = new ArrayList<>();
    Set<String> ignored = new HashSet<>();
    try (Loop loop = Loop.open(forecast, settings)) {
      for (int t = 0; t < forecast.periods(); t++) {
        Answer answer = loop.tick(line(t, feeder), System.nanoTime());
        issued.add(ActualFeeder.carried(loop.issued(), forecast, truth.study()));
        feeder.play(t, issued.get(t));
        ticks.add(new Comparison.TickRecord(answer.verdict(), answer.objective(), answer.millis()));
        for (IgnoredField field : answer.ignored()) {
          if (ignored.add(field.field())) {
            warnings.add(
                field.field() + " was ignored, first in period " + (t + 1) + ": " + field.reason());
          }
        }
      }
    }
    return new DeviceSchedule(issued);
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

  private Tree line(int period, ActualFeeder feeder) {
    Map<String, double[]> measured = new LinkedHashMap<>();
    actuals.forEach((column, values) -> measured.put(column, new double[] {values[period]}));
    Map<String, Object> line = new TreeMap<>(feeder.readings());
    line.put("period", period + 1);
    line.put("forecast", measured);
    return Tree.of(line);
  }

  private static Comparison.StrategyRun play(
      Evaluator truth, String key, String title, DeviceSchedule schedule) {
    Outcome outcome = truth.outcome(truth.evaluate(schedule));
    List<WatchedVoltage> watched = truth.operatingLimits().watchedVoltages();
    double[] lowestPu = new double[outcome.flows().size()];
    double[] highestPu = new double[lowestPu.length];
    for (int t = 0; t < lowestPu.length; t++) {
      double[] voltagesPu =
          watched.stream()
              .map(WatchedVoltage::quantity)
              .mapToDouble(outcome.flows().get(t)::value)
              .toArray();
      lowestPu[t] = Arrays.stream(voltagesPu).min().orElse(Double.NaN);
      highestPu[t] = Arrays.stream(voltagesPu).max().orElse(Double.NaN);
    }
    return new Comparison.StrategyRun(
        key,
        title,
        outcome,
        Answer.violations(truth.study(), 0, outcome.schedule(), outcome.violations()),
        lowestPu,
        highestPu);
  }
}
