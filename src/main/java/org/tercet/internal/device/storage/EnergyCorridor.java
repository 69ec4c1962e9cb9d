package org.tercet.internal.device.storage;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.tercet.internal.device.StudyView;
import org.tercet.internal.solver.model.Interval;

/**
 * The energy that one battery may hold at the end of each period. A bound that it cannot reach in
 * time, as after a measurement outside its limits, gives way to the nearest that it can.
 */
final class EnergyCorridor {
  private EnergyCorridor() {}

  static List<Interval> of(StudyView study, Storage storage, BatteryState battery) {
    List<Interval> reaches =
        reach(
            storage,
            battery,
            study.periods(),
            study.stepHours(),
            RenewableCharging.forecastKw(study, storage));
    List<Interval> corridor = new ArrayList<>();
    for (int t = 0; t < study.periods(); t++) {
      Interval allowed = storage.allowedKwh(t);
      Interval reach = reaches.get(t);
      Interval open =
          new Interval(
              Math.min(allowed.low(), reach.high()), Math.max(allowed.high(), reach.low()));
      if (t == study.periods() - 1 && battery.finalKwh().isPresent()) {
        double finalKwh = nearest(reach, allowed).clamp(battery.finalKwh().getAsDouble());
        open = new Interval(finalKwh, storage.rules().mayEndAbove() ? open.high() : finalKwh);
      }
      corridor.add(open);
    }
    return corridor;
  }

  /**
   * The emptiest and the fullest that one battery can be at the end of each period, having kept to
   * its limits until then, whatever the network allows.
   *
   * @param supplyKw by period, the most that there is to charge the whole device from
   */
  static List<Interval> reach(
      Storage storage,
      BatteryState battery,
      int periods,
      double hours,
      IntToDoubleFunction supplyKw) {
    Interval from = new Interval(battery.initialKwh(), battery.initialKwh());
    double restingKwh = battery.initialKwh();
    List<Interval> reaches = new ArrayList<>();
    for (int t = 0; t < periods; t++) {
      Interval kw = powerKw(storage, t);
      restingKwh *= storage.retention(hours);
      double highKwh =
          storage.energyAfter(
              from.high(), Math.max(kw.low(), -supplyKw.applyAsDouble(t)) * storage.share(), hours);
      double lowKwh =
          Math.max(
              storage.energyAfter(from.low(), kw.high() * storage.share(), hours),
              restingKwh - battery.maxDischargeKwh() / storage.dischargeEfficiency());
      reaches.add(new Interval(Math.min(lowKwh, highKwh), highKwh));
      from = nearest(reaches.get(t), storage.allowedKwh(t));
    }
    return reaches;
  }

  /** The part of a reach that is allowed, or else its nearest end. */
  static Interval nearest(Interval reach, Interval allowed) {
    return new Interval(reach.clamp(allowed.low()), reach.clamp(allowed.high()));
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
