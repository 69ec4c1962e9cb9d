package org.tercet.internal.job.redispatch.horizon;

import java.util.Arrays;
import java.util.List;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.study.StudyModel;

/**
 * A plan with the situation that it started from.
 *
 * @param issued whether it answered a line; the plan made at the start has not
 * @param positions by period and {@link StepDevice}
 * @param active by period: the limits that are at their bounds
 * @param billedKw by period and demand charge: the import that counts towards its peak; empty if
 *     there is no charge
 */
public record RollingPlan(
    Situation from,
    boolean issued,
    Verdict verdict,
    double objective,
    DeviceSchedule schedule,
    List<double[]> positions,
    List<int[]> active,
    List<double[]> billedKw) {

  /** Whether it is the answer for this period. */
  public boolean answers(int period) {
    return issued && period == from.period();
  }

  /** The first period that has not been answered. */
  public int next() {
    return from.period() + (issued ? 1 : 0);
  }

  /** The first period that it does not cover. */
  public int end() {
    return from.period() + positions.size();
  }

  /**
   * Where following it leads by the start of a period. Past its end all stays, and batteries rest.
   */
  public Situation situationAt(StudyModel study, int period) {
    Situation at = from;
    for (int t = 0; at.period() < Math.min(period, end()); t++) {
      at = billedKw.isEmpty() ? at : at.billed(billedKw.get(t));
      at = at.after(study, 1, schedule.at(t), positions.get(t));
    }
    return at.period() == period
        ? at
        : at.after(
            study,
            period - at.period(),
            dispatch(study, period),
            positions.get(positions.size() - 1));
  }

  /** What it has the equipment do in a period, even one past its end. */
  public Dispatch dispatch(StudyModel study, int period) {
    if (period < end()) {
      return schedule.at(period - from.period());
    }
    Dispatch last = schedule.at(positions.size() - 1);
    double[][] kw = last.kw().clone();
    Arrays.setAll(kw, d -> study.devices().get(d).continuedKw(last.kw()[d]));
    return new Dispatch(kw, last.kvar(), last.on(), last.positions(), last.shed());
  }

  /** The active limits from a period on. */
  public List<int[]> activeFrom(int period) {
    return active.subList(Math.min(period, end()) - from.period(), active.size());
  }
}
