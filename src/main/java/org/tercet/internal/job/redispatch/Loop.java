package org.tercet.internal.job.redispatch;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.device.EnergyStore;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Place;
import org.tercet.internal.input.tree.Range;
import org.tercet.internal.input.tree.Tree;
import org.tercet.internal.job.redispatch.feedback.Moment;
import org.tercet.internal.job.redispatch.feedback.VoltageMeters;
import org.tercet.internal.job.redispatch.horizon.LoopSettings;
import org.tercet.internal.job.redispatch.horizon.LoopState;
import org.tercet.internal.job.redispatch.horizon.RollingHorizon;
import org.tercet.internal.job.redispatch.horizon.RollingPlan;
import org.tercet.internal.job.redispatch.horizon.Situation;
import org.tercet.internal.job.redispatch.line.IgnoredField;
import org.tercet.internal.job.redispatch.line.LineFields;
import org.tercet.internal.job.redispatch.line.LinePeriod;
import org.tercet.internal.job.redispatch.line.Lines;
import org.tercet.internal.job.redispatch.line.Measurements;
import org.tercet.internal.job.redispatch.state.StateFile;
import org.tercet.internal.job.redispatch.state.StateText;
import org.tercet.internal.job.redispatch.tick.Answer;
import org.tercet.internal.job.redispatch.tick.TickPlanner;
import org.tercet.internal.objective.Objective;
import org.tercet.internal.opf.Optimiser;
import org.tercet.internal.opf.evaluate.PeriodDiverged;
import org.tercet.internal.output.summary.Notes;
import org.tercet.internal.solver.model.Interval;
import org.tercet.internal.study.MemoryNeed;
import org.tercet.internal.study.StudyModel;

/** Answers lines, one at a time. A line that is refused changes nothing. */
public final class Loop implements AutoCloseable {

  /** The solver leaves this share of a deadline unused, within these bounds, for a busy machine. */
  private static final double SPARE_SHARE = 0.1;

  private static final double LEAST_SPARE_MILLIS = 3;
  private static final double MOST_SPARE_MILLIS = 250;

  /** The keys whose values can leave a feeder with no power flow, the likeliest first. */
  private static final List<String> SUSPECTS = List.of("forecast", "positions", "switches");

  private final RollingHorizon horizon;
  private final List<String> keys;
  private final TickPlanner planner;
  private final double deadlineMillis;
  private final Optional<StateFile> file;
  private LoopState state;
  private Answer standing;

  /** What saving has taken of late, which the solver must leave time for. */
  private double savingMillis;

  /** A line's plan, and what there is to say of its fields. */
  private record Planned(TickPlanner.Made made, LineFields fields) {}

  private Loop(StudyModel written, LoopSettings settings, Optional<StateFile> file) {
    long startNanos = System.nanoTime();
    this.file = file;
    deadlineMillis = settings.deadlineMillis();
    Optional<StateText.Saved> saved = file.flatMap(StateFile::read);
    List<String> notes = new ArrayList<>(Notes.of(written, List.of()));
    saved.ifPresent(own -> notes.addAll(own.changes()));
    Objective objective =
        saved.map(own -> own.state().objective()).orElseGet(() -> scaled(written, settings, notes));
    horizon = new RollingHorizon(written.withObjective(objective), settings);
    keys = Measurements.keys(written);
    planner = new TickPlanner(horizon, settings.options());
    TickPlanner.Made made =
        saved
            .map(own -> planner.resume(own.state().plan(), !own.changes().isEmpty()))
            .orElseGet(planner::first);
    state =
        new LoopState(
            objective,
            made.plan(),
            saved.map(own -> own.state().line()).orElse(""),
            saved.map(own -> own.state().jumps()).orElse(List.of()));
    save();
    standing = answer(made, notes, List.of(), startNanos);
    if (!hasEnded()) {
      rehearse();
    }
  }

  /** A tick that is thrown away, so that the first line does not wait for classes to load. */
  private void rehearse() {
    Map<String, Double> energies = new LinkedHashMap<>();
    horizon.study().devices().stream()
        .filter(EnergyStore.class::isInstance)
        .forEach(store -> energies.put(store.name(), 0.0));
    Map<String, List<Double>> forecasts = new LinkedHashMap<>();
    horizon.columns().names().forEach(column -> forecasts.put(column, List.of()));
    Tree.Mapping line =
        ((Tree.Mapping) Lines.parse("{\"unavailable\": [], \"deadline_ms\": 0}"))
            .with("period", nextPeriod() + 1)
            .with("energy_kwh", energies)
            .with("forecast", forecasts);
    Lines.canonical(line);
    try {
      plan(line, state, LinePeriod.of(line, horizon, state), System.nanoTime());
    } catch (PeriodDiverged diverged) {
      // The line itself may bring a better forecast.
    }
  }

  /** Resumes from the state file if there is one, and otherwise solves the first plan. */
  public static Loop open(StudyModel study, LoopSettings settings) {
    MemoryNeed.requireRoomToPlan(study, new RollingHorizon(study, settings).length(0));
    Optional<StateFile> file = settings.stateFile().map(path -> StateFile.lock(path, study));
    try {
      return new Loop(study, settings, file);
    } catch (RuntimeException | Error e) {
      file.ifPresent(StateFile::close);
      throw e;
    }
  }

  /**
   * Ranges are measured once, over the first plan's periods, so that all ticks share one objective.
   */
  private static Objective scaled(StudyModel study, LoopSettings settings, List<String> notes) {
    StudyModel first = study.window(0, new RollingHorizon(study, settings).length(0));
    return Optimiser.scaled(first, settings.options().get(), notes).objective();
  }

  /** The plan in force. */
  public Answer standing() {
    return standing;
  }

  /** What the last answer asks of the equipment. For an inverter with curves, that is a cap. */
  public Dispatch issued() {
    return state.plan().schedule().at(0);
  }

  /** The first period that has not been answered, counted from 0. */
  public int nextPeriod() {
    return state.plan().next();
  }

  /** Whether the last period has been answered. */
  public boolean hasEnded() {
    return nextPeriod() >= horizon.end();
  }

  /**
   * Plans from the period that a line names, without those of its fields that are wrong.
   *
   * @param startNanos when the line came, by {@link System#nanoTime}
   * @throws BadInput if the line names no period that can be planned
   * @throws RepeatedPeriod if it repeats the line before
   */
  public Answer tick(Tree tree, long startNanos) {
    if (!(tree instanceof Tree.Mapping line)) {
      throw new BadInput(Place.NOWHERE, "expected an object, such as {\"period\": 1}");
    }
    int period = LinePeriod.of(line, horizon, state);
    String text = Lines.canonical(line);
    if (state.plan().answers(period)
        && (state.line().isEmpty() ? isNoNews(line) : text.equals(state.line()))) {
      throw new RepeatedPeriod(standing);
    }
    LoopState from = state.continuedAt(period, horizon);
    Planned planned = planWithFlow(line, from, period, startNanos);
    List<String> notes = new ArrayList<>(planned.fields().warnings());
    int last = state.plan().from().period();
    if (period < last) {
      notes.add(
          "the jump to period "
              + horizon.label(last)
              + " is undone, and this continues from period "
              + horizon.label(from.plan().from().period())
              + "; outages and switches stay as last reported");
    }
    state = from.after(planned.made().plan(), text, horizon);
    try {
      save();
    } catch (BadInput unsaved) {
      // The equipment needs its setpoints even when the disk is full.
      notes.add(String.valueOf(unsaved.getMessage()));
    }
    standing = answer(planned.made(), notes, planned.fields().ignored(), startNanos);
    return standing;
  }

  /**
   * A state file of release 0.1.0 lacks the last line, so there a repeat is one that changes
   * nothing.
   */
  private boolean isNoNews(Tree.Mapping line) {
    LineFields fields = new LineFields(line, keys);
    Situation was = state.plan().from();
    Situation now = new Measurements(fields, horizon, state, was).situation();
    int length = horizon.length(was.period());
    return fields.table("voltage_pu").isEmpty()
        && now.steps().equals(was.steps())
        && now.outages().equals(was.outages())
        && horizon.window(now, length).equals(horizon.window(was, length));
  }

  /**
   * A key that leaves the feeder with no power flow is left out, so that the others still count.
   */
  private Planned planWithFlow(Tree.Mapping line, LoopState from, int period, long startNanos) {
    try {
      return plan(line, from, period, startNanos);
    } catch (PeriodDiverged diverged) {
      String cause =
          " the feeder has no power flow in period " + horizon.label(period + diverged.period());
      for (String key : SUSPECTS.stream().filter(each -> line.get(each).isPresent()).toList()) {
        try {
          Planned without = plan(line.without(key), from, period, startNanos);
          without.fields().ignore(key, "with it" + cause);
          return without;
        } catch (PeriodDiverged still) {
          // Another key may be the cause.
        }
      }
      throw new BadInput(Place.NOWHERE, "with these values" + cause);
    }
  }

  private Planned plan(Tree.Mapping line, LoopState from, int period, long startNanos) {
    LineFields fields = new LineFields(line, keys);
    LinePeriod.checkTime(fields, horizon);
    double allowedMillis =
        fields
            .get("deadline_ms")
            .flatMap(field -> fields.read(field, value -> value.number(Range.NOT_NEGATIVE)))
            .orElse(deadlineMillis);
    Situation expected = from.plan().situationAt(horizon.study(), period);
    // An outage is real even if the line that told of it had the wrong period.
    Situation known = expected.withOutages(state.plan().from().outages());
    Measurements measured = new Measurements(fields, horizon, from, known);
    Situation at =
        VoltageMeters.read(
            fields,
            measured.situation(),
            () -> Moment.of(horizon, from.plan(), measured),
            planner.compiledFlow());
    double spareMillis =
        Interval.clamp(SPARE_SHARE * allowedMillis, LEAST_SPARE_MILLIS, MOST_SPARE_MILLIS);
    double solverMillis = allowedMillis - spareMillis - savingMillis;
    return new Planned(
        planner.next(from.plan(), expected, at, () -> solverMillis - millisSince(startNanos)),
        fields);
  }

  private void save() {
    long startNanos = System.nanoTime();
    file.ifPresent(to -> to.write(state));
    savingMillis = Math.max(millisSince(startNanos), savingMillis / 2);
  }

  private Answer answer(
      TickPlanner.Made made, List<String> notes, List<IgnoredField> ignored, long startNanos) {
    RollingPlan plan = made.plan();
    List<Map<String, Double>> positions = new ArrayList<>();
    for (double[] period : plan.positions()) {
      Map<String, Double> named = new LinkedHashMap<>();
      for (int s = 0; s < period.length; s++) {
        named.put(horizon.stepDevices().get(s).name(), period[s]);
      }
      positions.add(Collections.unmodifiableMap(named));
    }
    return new Answer(
        plan.from().period(),
        plan.verdict(),
        made.window(),
        made.delivered(),
        plan.objective(),
        positions,
        made.violations(),
        Stream.concat(made.notes().stream(), notes.stream()).toList(),
        List.copyOf(ignored),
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
