package org.tercet.internal.opf.evaluate;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.device.EnergyStore;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.powerflow.Diverged;
import org.tercet.internal.result.Outcome;
import org.tercet.internal.result.Result;
import org.tercet.internal.study.StudyModel;

/** Plays a study with its devices idle, in windows that each start where the last one ended. */
public final class IdleWindows {
  private final StudyModel study;
  private final int windowPeriods;
  private final Map<ObjectiveTerm, Double> terms = new EnumMap<>(ObjectiveTerm.class);
  private final Map<String, List<Integer>> notes = new LinkedHashMap<>();
  private final double[] importKw;
  private LocalControlStart start;
  private @Nullable Evaluator earlier;
  private int done;

  public IdleWindows(StudyModel study, int windowPeriods) {
    this.study = study;
    this.windowPeriods = windowPeriods;
    importKw = new double[study.periods()];
    start = LocalControlStart.of(study);
  }

  public int periodsDone() {
    return done;
  }

  /** The next window, as the result of a study of its own. Throws {@link PeriodDiverged}. */
  public Result next() {
    StudyModel window = study.window(done, Math.min(windowPeriods, study.periods() - done));
    Evaluator evaluator = new Evaluator(window, earlier, start);
    Evaluation evaluation = play(evaluator);
    Outcome outcome = evaluator.outcome(evaluation);
    outcome.terms().forEach((term, value) -> terms.merge(term, value, Double::sum));
    evaluation
        .controls()
        .notes()
        .forEach(
            (note, periods) ->
                periods.forEach(
                    t -> notes.computeIfAbsent(note, key -> new ArrayList<>()).add(done + t)));
    for (int t = 0; t < window.periods(); t++) {
      importKw[done + t] = evaluation.flow(t).importKw();
    }
    start = evaluation.controls().after(window.periods() - 1);
    earlier = evaluator;
    done += window.periods();
    return Result.ofIdle(window, outcome, List.of());
  }

  private Evaluation play(Evaluator evaluator) {
    // The window alone would not know what a car had charged before it.
    List<Dispatch> idle =
        IntStream.range(done, done + evaluator.study().periods())
            .mapToObj(t -> Dispatch.idle(study, t))
            .toList();
    try {
      return evaluator.evaluate(new DeviceSchedule(idle));
    } catch (PeriodDiverged e) {
      throw new PeriodDiverged(done + e.period(), (Diverged) Objects.requireNonNull(e.getCause()));
    }
  }

  /** Of the whole study, once every window has been played. */
  public Map<ObjectiveTerm, Double> terms() {
    // Demand charges and the value of stored energy count once, and not once a window.
    double purchase = study.grid().bill(importKw, study.stepHours()).total();
    Dispatch idle = Dispatch.idle(study, 0);
    double hoursBeforeLast = (study.periods() - 1) * study.stepHours();
    for (int d = 0; d < study.devices().size(); d++) {
      if (study.devices().get(d) instanceof EnergyStore store) {
        purchase -=
            ((EnergyStore) store.after(idle, d, hoursBeforeLast))
                .finalValue(new DeviceSchedule(List.of(idle)), d, study.stepHours());
      }
    }
    terms.put(ObjectiveTerm.PURCHASE, purchase);
    return terms;
  }

  public List<String> notes() {
    return SettledControls.inWords(notes, 1);
  }
}
