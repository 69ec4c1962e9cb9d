package org.tercet.internal.job.redispatch.tick;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.job.redispatch.horizon.Verdict;
import org.tercet.internal.job.redispatch.line.IgnoredField;
import org.tercet.internal.limit.BrokenLimit;
import org.tercet.internal.limit.LimitValue;
import org.tercet.internal.study.StudyModel;

/**
 * A plan as its reader needs it.
 *
 * @param period the plan's first, counted from 0
 * @param window the study that was solved, which starts in that period
 * @param positions by period of the plan, and by regulator or capacitor
 */
public record Answer(
    int period,
    Verdict verdict,
    StudyModel window,
    DeviceSchedule schedule,
    double objective,
    List<Map<String, Double>> positions,
    List<BrokenLimit> violations,
    List<String> notes,
    List<IgnoredField> ignored,
    double millis) {

  /**
   * The limits that a schedule breaks, by period, for a study that starts in period {@code first}.
   */
  public static List<BrokenLimit> violations(
      StudyModel window, int first, DeviceSchedule schedule, List<LimitValue> ofNetwork) {
    List<BrokenLimit> all = new ArrayList<>();
    for (int d = 0; d < window.devices().size(); d++) {
      window
          .devices()
          .get(d)
          .violations(schedule, d, window.stepHours())
          .forEach(own -> all.add(own.later(first)));
    }
    ofNetwork.forEach(broken -> all.add(BrokenLimit.of(broken, first)));
    all.sort(Comparator.comparingInt(BrokenLimit::period));
    return List.copyOf(all);
  }
}
