package org.tercet.internal.job.capacity;

import java.util.ArrayList;
import java.util.List;
import org.tercet.internal.opf.evaluate.IdleWindows;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.study.StudyModel;

/**
 * A study's periods with its devices idle, and its regulators and capacitors settled under them.
 */
public final class IdleForecast {
  /** So many power flows are held at a time. */
  private static final int WINDOW_PERIODS = 48;

  private record PeriodState(ControlPositions positions, double importKw) {}

  private final StudyModel study;
  private final List<PeriodState> periods = new ArrayList<>();
  private final List<String> notes;

  /** Throws {@code PeriodDiverged} if a period has no power flow. */
  public IdleForecast(StudyModel study) {
    this.study = study;
    IdleWindows windows = new IdleWindows(study, WINDOW_PERIODS);
    while (windows.periodsDone() < study.periods()) {
      for (FlowSolution flow : windows.next().outcome().flows()) {
        periods.add(new PeriodState(ControlPositions.of(flow.point()), flow.importKw()));
      }
    }
    notes = List.copyOf(windows.notes());
  }

  public StudyModel study() {
    return study;
  }

  public double importKw(int period) {
    return periods.get(period).importKw();
  }

  /** Where the feeder's own controls did not come to rest. */
  public List<String> notes() {
    return notes;
  }

  ControlPositions positions(int period) {
    return periods.get(period).positions();
  }
}
