package org.tercet.internal.job.redispatch;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.tercet.internal.device.EnergyStore;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Mistakes;
import org.tercet.internal.input.Place;
import org.tercet.internal.input.tree.Field;
import org.tercet.internal.input.tree.Range;
import org.tercet.internal.input.tree.Tree;
import org.tercet.internal.objective.Objective;
import org.tercet.internal.opf.Optimiser;
import org.tercet.internal.opf.evaluate.PeriodDiverged;
import org.tercet.internal.solver.model.Interval;
import org.tercet.internal.study.StudyModel;

/** Answers lines, one at a time. A line that is refused changes nothing. */
public final class Loop implements AutoCloseable {

  /** The solver leaves this share of a deadline unused, within these bounds, for a busy machine. */
  private static final double SPARE_SHARE = 0.1;

  private static final double LEAST_SPARE_MILLIS = 3;
  private static final double MOST_SPARE_MILLIS = 250;

  private final RollingHorizon horizon;
  private final ForecastColumns columns;
  private final List<String> keys;
  private final TickPlanner planner;
  private final double deadlineMillis;
  private final Optional<StateFile> file;
  private RollingPlan plan;
  private Answer standing;

  /** What saving has taken of late, which the solver must leave time for. */
  private double savingMillis;

  private Loop(StudyModel written, LoopSettings settings, Optional<StateFile> file) {
    long startNanos = System.nanoTime();
    this.file = file;
    deadlineMillis = settings.deadlineMillis();
    Optional<StateText.Saved> saved = file.flatMap(StateFile::read);
    List<String> notes = new ArrayList<>();
    Objective objective =
        saved.map(StateText.Saved::objective).orElseGet(() -> scaled(written, settings, notes));
    horizon = new RollingHorizon(written.withObjective(objective), settings);
    columns = new ForecastColumns(written);
    keys =
        Stream.of(
                Stream.of("period"),
                written.fleet().powerKinds().stream()
                    .flatMap(kind -> kind.measuredKeys().stream())
                    .sorted(),
                Stream.of("positions", "forecast", "unavailable", "peak_so_far_kw", "deadline_ms"))
            .flatMap(part -> part)
            .distinct()
            .toList();
    planner = new TickPlanner(horizon, settings.options());
    TickPlanner.Made made =
        saved.isPresent() ? planner.resume(saved.get().plan()) : planner.first();
    plan = made.plan();
    save();
    standing = answer(made, notes, startNanos);
    if (!hasEnded()) {
      rehearse();
    }
  }

  /** A tick that is thrown away, so that the first line does not wait for classes to load. */
  private void rehearse() {
    Situation next = plan.situationAt(horizon.study, plan.next());
    Map<String, Double> energies = new LinkedHashMap<>();
    horizon.study.devices().stream()
        .filter(EnergyStore.class::isInstance)
        .forEach(store -> energies.put(store.name(), 0.0));
    Map<String, List<Double>> forecasts = new LinkedHashMap<>();
    columns.names().forEach(column -> forecasts.put(column, List.of()));
    Tree tree =
        ((Tree.Mapping) Lines.parse("{\"unavailable\": []}"))
            .with("energy_kwh", energies)
            .with("forecast", forecasts);
    Field line = Field.of(tree, "", new Mistakes()).keys(keys);
    try {
      planner.next(plan, next, Measurements.read(line, next, horizon, columns), () -> 0);
    } catch (PeriodDiverged diverged) {
      // The line itself may bring a better forecast.
    }
  }

  /** Resumes from the state file if there is one, and otherwise solves the first plan. */
  public static Loop open(StudyModel study, LoopSettings settings) {
    Optional<StateFile> file = settings.stateFile().map(path -> StateFile.lock(path, study));
    try {
      return new Loop(study, settings, file);
    } catch (RuntimeException | Error e) {
      file.ifPresent(StateFile::close);
      throw e;
    }
  }

  /** Ranges are measured once, over the first plan's periods, so that all ticks share one aim. */
  private static Objective scaled(StudyModel study, LoopSettings settings, List<String> notes) {
    StudyModel first = study.window(0, new RollingHorizon(study, settings).length(0));
    return Optimiser.scaled(first, settings.options().get(), notes).objective();
  }

  /** The plan in force. */
  public Answer standing() {
    return standing;
  }

  /** The first period that a line may ask for, counted from 0. */
  public int nextPeriod() {
    return plan.next();
  }

  /** Whether the last period has been answered. */
  public boolean hasEnded() {
    return plan.next() >= horizon.end();
  }

  /**
   * Plans from the period that a line names.
   *
   * @param startNanos when the line came, by {@link System#nanoTime}
   * @throws BadInput with all that is wrong with the line
   * @throws RepeatedPeriod if it names the period of the line before
   */
  public Answer tick(Tree tree, long startNanos) {
    if (!(tree instanceof Tree.Mapping)) {
      throw new BadInput(Place.NOWHERE, "expected an object, such as {\"period\": 1}");
    }
    Mistakes mistakes = new Mistakes();
    Field line = Field.of(tree, "", mistakes).keys(keys);
    int period = period(line.get("period"));
    double allowedMillis = line.get("deadline_ms").number(Range.NOT_NEGATIVE, deadlineMillis);
    mistakes.throwIfAny();
    Situation expected = plan.situationAt(horizon.study, period);
    Situation at = Measurements.read(line, expected, horizon, columns);
    mistakes.throwIfAny();

    double spareMillis =
        Interval.clamp(SPARE_SHARE * allowedMillis, LEAST_SPARE_MILLIS, MOST_SPARE_MILLIS);
    double solverMillis = allowedMillis - spareMillis - savingMillis;
    TickPlanner.Made made;
    try {
      made = planner.next(plan, expected, at, () -> solverMillis - millisSince(startNanos));
    } catch (PeriodDiverged diverged) {
      throw new BadInput(
          Place.NOWHERE,
          "with these values the feeder has no power flow in period "
              + (period + diverged.period() + 1));
    }
    plan = made.plan();
    List<String> notes = new ArrayList<>();
    mistakes.warnings().forEach(warning -> notes.add(warning.cause()));
    try {
      save();
    } catch (BadInput unsaved) {
      // The equipment needs its setpoints even when the disk is full.
      notes.add(String.valueOf(unsaved.getMessage()));
    }
    standing = answer(made, notes, startNanos);
    return standing;
  }

  private int period(Field field) {
    int number = field.require() ? field.integer(1, horizon.end(), 0) : 0;
    if (number > 0 && number == plan.next()) {
      throw new RepeatedPeriod(standing);
    }
    if (number > 0 && number < plan.next()) {
      field.reject(number + " is past; the last line was for period " + plan.next());
    }
    return number - 1;
  }

  private void save() {
    long startNanos = System.nanoTime();
    file.ifPresent(to -> to.write(new StateText.Saved(horizon.study.objective(), plan)));
    savingMillis = Math.max(millisSince(startNanos), savingMillis / 2);
  }

  private Answer answer(TickPlanner.Made made, List<String> notes, long startNanos) {
    List<Map<String, Double>> positions = new ArrayList<>();
    for (double[] period : plan.positions()) {
      Map<String, Double> named = new LinkedHashMap<>();
      for (int s = 0; s < period.length; s++) {
        named.put(horizon.switches.get(s).name(), period[s]);
      }
      positions.add(Collections.unmodifiableMap(named));
    }
    int first = plan.from().period();
    return new Answer(
        first,
        plan.verdict(),
        made.window(),
        made.outcome().schedule(),
        plan.objective(),
        positions,
        Answer.violations(made.window(), first, made.outcome()),
        Stream.concat(made.notes().stream(), notes.stream()).toList(),
        millisSince(startNanos));
  }

  private static double millisSince(long startNanos) {
    return (System.nanoTime() - startNanos) / 1e6;
  }

  @Override
  public void close() {
    planner.close();
    file.ifPresent(StateFile::close);
  }
}
