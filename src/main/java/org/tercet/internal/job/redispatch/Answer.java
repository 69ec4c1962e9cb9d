package org.tercet.internal.job.redispatch;

import java.util.List;
import java.util.Map;
import org.tercet.internal.device.DeviceSchedule;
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
    List<PlanViolation> violations,
    List<String> notes,
    double millis) {}
