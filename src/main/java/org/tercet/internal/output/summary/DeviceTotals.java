package org.tercet.internal.output.summary;

import org.tercet.internal.device.Device;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.study.StudyModel;

/**
 * What one device does over the horizon.
 *
 * @param index in the study's devices
 * @param availableKwh what it would give if left alone
 */
public record DeviceTotals(
    int index,
    Device device,
    double givenKwh,
    double takenKwh,
    double availableKwh,
    double curtailedKwh) {
  /** Less than a watt-hour is a solver's rounding. */
  private static final double LEAST_KWH = 1e-3;

  static DeviceTotals of(StudyModel study, DeviceSchedule schedule, int index) {
    Device device = study.devices().get(index);
    double given = 0;
    double taken = 0;
    double available = 0;
    double curtailed = 0;
    for (int t = 0; t < study.periods(); t++) {
      for (double kw : schedule.at(t).kw()[index]) {
        given += Math.max(0, kw);
        taken += Math.max(0, -kw);
      }
      double idleKw = device.idleKw(t);
      if (idleKw > 0) {
        available += idleKw;
        curtailed += Math.max(0, idleKw - schedule.at(t).totalKw(index));
      }
    }
    double hours = study.stepHours();
    return new DeviceTotals(
        index,
        device,
        hours * given,
        hours * taken,
        hours * available,
        hours * curtailed < LEAST_KWH ? 0 : hours * curtailed);
  }

  /** Of what was available. */
  public double curtailedPercent() {
    return curtailedKwh == 0 ? 0 : 100 * curtailedKwh / availableKwh;
  }
}
