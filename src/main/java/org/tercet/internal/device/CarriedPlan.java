package org.tercet.internal.device;

import java.util.List;

/**
 * A plan on its way to changed conditions. Both studies have its periods.
 *
 * @param was the study that the plan was made for
 * @param schedule what the equipment will do now; it starts idle
 */
public record CarriedPlan(
    List<Dispatch> planned, StudyView was, StudyView now, DeviceSchedule schedule) {
  /** The plan within the equipment's own limits. Those of the network are not looked at. */
  public static DeviceSchedule over(List<Dispatch> planned, StudyView was, StudyView now) {
    CarriedPlan plan = new CarriedPlan(planned, was, now, DeviceSchedule.idle(now));
    now.fleet().forEach((equipment, index) -> equipment.follow(plan, index));
    return plan.schedule;
  }
}
