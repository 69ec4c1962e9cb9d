package org.tercet.internal.device.storage;

import java.util.ArrayList;
import java.util.List;
import org.tercet.internal.device.StudyView;
import org.tercet.internal.solver.model.Interval;

/**
 * The energy that one battery may hold at the end of each period. A bound that it cannot reach in
 * time, as after a measurement outside its limits, gives way to the nearest that it can.
 */
final class EnergyCorridor {
  private EnergyCorridor() {}

  static List<Interval> of(StudyView study, Storage storage, BatteryState battery) {
    double capacityKwh = storage.capacityKwh() * storage.share();
    Interval allowed = new Interval(storage.minSoc() * capacityKwh, storage.maxSoc() * capacityKwh);
    Interval reached = new Interval(battery.initialKwh(), battery.initialKwh());
    List<Interval> corridor = new ArrayList<>();
    for (int t = 0; t < study.periods(); t++) {
      Interval kw = powerKw(storage, t);
      Interval reach =
          new Interval(
              storage.energyAfter(reached.low(), kw.high() * storage.share(), study.stepHours()),
              storage.energyAfter(reached.high(), kw.low() * storage.share(), study.stepHours()));
      reached = new Interval(reach.clamp(allowed.low()), reach.clamp(allowed.high()));
      if (t == study.periods() - 1 && battery.finalKwh().isPresent()) {
        double finalKwh = reached.clamp(battery.finalKwh().getAsDouble());
        corridor.add(new Interval(finalKwh, finalKwh));
      } else {
        corridor.add(
            new Interval(
                Math.min(allowed.low(), reach.high()), Math.max(allowed.high(), reach.low())));
      }
    }
    return corridor;
  }

  /** The net power open to the whole device, positive when discharging. */
  static Interval powerKw(Storage storage, int period) {
    if (!storage.isInService(period) || storage.mode() == Storage.PowerMode.REACTIVE_ONLY) {
      return new Interval(0, 0);
    }
    return new Interval(
        -Math.min(storage.maxChargeKw(), storage.kva()),
        Math.min(storage.maxDischargeKw(), storage.kva()));
  }
}
