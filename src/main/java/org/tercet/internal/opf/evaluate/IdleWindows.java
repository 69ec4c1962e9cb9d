package org.tercet.internal.opf.evaluate;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.powerflow.Diverged;
import org.tercet.internal.powerflow.OperatingPoint;
import org.tercet.internal.result.Ending;
import org.tercet.internal.result.Outcome;
import org.tercet.internal.result.Result;
import org.tercet.internal.study.StudyModel;

/** Plays a study with its devices idle, in windows that each start where the last one ended. */
public final class IdleWindows {
  private final StudyModel study;
  private final int windowPeriods;
  private final Map<ObjectiveTerm, Double> terms = new EnumMap<>(ObjectiveTerm.class);
  private final List<String> notes = new ArrayList<>();
  private LocalControlStart start;
  private @Nullable Evaluator earlier;
  private int done;

  public IdleWindows(StudyModel study, int windowPeriods) {
    this.study = study;
    this.windowPeriods = windowPeriods;
    start = LocalControlStart.of(study);
  }

  public int periodsDone() {
    return done;
  }

  /** The next window, as the result of a study of its own. Throws {@link PeriodDiverged}. */
  public Result next() {
    StudyModel window = study.window(done, Math.min(windowPeriods, study.periods() - done));
    Evaluator evaluator = new Evaluator(window, earlier, start);
    Outcome outcome = evaluator.outcome(play(evaluator));
    outcome.terms().forEach((term, value) -> terms.merge(term, value, Double::sum));
    notes.addAll(evaluator.notes(done + 1));
    OperatingPoint last = outcome.flows().get(window.periods() - 1).point();
    start =
        new LocalControlStart(last.taps(), last.capacitors(), Set.of(), Set.of(), start.listed());
    earlier = evaluator;
    done += window.periods();
    return new Result(
        window,
        Ending.CONVERGED,
        outcome,
        () -> Optional.of(outcome),
        List.of(),
        OptionalDouble.empty(),
        List.of(),
        List::of,
        List.of());
  }

  private Evaluation play(Evaluator evaluator) {
    try {
      return evaluator.evaluate(DeviceSchedule.idle(evaluator.study()));
    } catch (PeriodDiverged e) {
      throw new PeriodDiverged(done + e.period(), (Diverged) Objects.requireNonNull(e.getCause()));
    }
  }

  /** Of the whole study, once every window has been played. */
  public Map<ObjectiveTerm, Double> terms() {
    return terms;
  }

  public List<String> notes() {
    return notes;
  }
}
