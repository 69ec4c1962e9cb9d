package org.tercet.opf.exact;

import org.tercet.result.Schedule;
import org.tercet.study.Study;

/** A final energy that one battery may miss, at a cost for each kWh above or below it. */
public record Aim(int device, int battery, double kwh, double costPerKwh) {
  /** What a schedule's miss adds to the objective. */
  double cost(Study study, Schedule schedule) {
    double finalKwh = schedule.energyKwh(study, device, battery)[study.periods() - 1];
    return costPerKwh * Math.abs(finalKwh - kwh);
  }
}
