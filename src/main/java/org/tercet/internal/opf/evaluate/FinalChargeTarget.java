package org.tercet.internal.opf.evaluate;

import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.EnergyStore;
import org.tercet.internal.study.StudyModel;

/** A final energy that one battery may miss, at a cost for each kWh above or below it. */
public record FinalChargeTarget(
    EnergyStore store, int device, int battery, double kwh, double costPerKwh) {
  /** What a schedule's miss adds to the objective. */
  double cost(StudyModel study, DeviceSchedule schedule) {
    double finalKwh =
        store.energyKwh(schedule, device, battery, study.stepHours())[study.periods() - 1];
    return costPerKwh * Math.abs(finalKwh - kwh);
  }
}
