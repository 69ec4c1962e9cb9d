package org.tercet.internal.device.storage;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.Formulation;
import org.tercet.internal.device.StudyView;
import org.tercet.internal.limit.BrokenLimit;
import org.tercet.internal.solver.model.Interval;
import org.tercet.internal.text.Listing;

/**
 * Names the charge targets that a schedule misses and that no schedule could meet, as when a least
 * power leaves only some energies within reach. Where a budget or a shared supply leaves that open,
 * it says only that the target is missed.
 */
record MissedCharges(StudyView study, Storage storage, DeviceSchedule schedule, int index) {
  /** Beyond this many separate ranges of energy, they are taken as one. */
  private static final int MOST_RANGES = 2000;

  List<String> notes() {
    List<BrokenLimit> missed =
        new StorageFindings(storage, schedule, index, study.stepHours()).missedTargets(0);
    if (missed.isEmpty() && !runsBelowLeastPower()) {
      return List.of();
    }
    BatteryState battery = storage.batteries().get(0);
    double fullKwh = storage.capacityKwh() * storage.share();
    IntToDoubleFunction supplyKw =
        storage.rules().source() == EnergyRules.ChargeSource.ANY
            ? period -> Double.POSITIVE_INFINITY
            : RenewableCharging.availableKw(study, storage);
    List<Interval> corridor = EnergyCorridor.of(study, storage, battery);
    List<Interval> reached = List.of(new Interval(battery.initialKwh(), battery.initialKwh()));
    for (int t = 0; t < study.periods(); t++) {
      List<Interval> next = after(reached, t, supplyKw.applyAsDouble(t));
      Interval wanted = corridor.get(t);
      reached =
          next.stream()
              .filter(
                  kwh ->
                      kwh.high() >= wanted.low() - Storage.TOLERANCE_KWH
                          && kwh.low() <= wanted.high() + Storage.TOLERANCE_KWH)
              .map(kwh -> EnergyCorridor.nearest(kwh, wanted))
              .toList();
      if (reached.isEmpty()) {
        double nearestKwh =
            next.stream()
                .map(kwh -> kwh.clamp(wanted.low()))
                .min(Comparator.comparingDouble(kwh -> Math.abs(kwh - wanted.clamp(kwh))))
                .orElseThrow();
        boolean isFinal = t == study.periods() - 1 && battery.finalKwh().isPresent();
        return List.of(
            storage.name()
                + ": "
                + (isFinal ? "the final charge" : "the charge for period " + (t + 1))
                + ", "
                + Listing.figure(wanted.clamp(nearestKwh) / fullKwh)
                + ", cannot be reached; the nearest that "
                + causes()
                + " is "
                + Listing.figure(nearestKwh / fullKwh));
      }
    }
    boolean open =
        battery.maxModeChanges().isPresent()
            || Double.isFinite(battery.maxDischargeKwh())
            || storage.rules().source() != EnergyRules.ChargeSource.ANY;
    return open && !missed.isEmpty()
        ? List.of(
            storage.name()
                + ": this schedule misses its "
                + (missed.get(0).limit().equals("final_soc")
                    ? "final charge"
                    : "charge for period " + (missed.get(0).period() + 1)))
        : List.of();
  }

  /** A search that finds no whole answer ends on one that meets its targets only in this way. */
  private boolean runsBelowLeastPower() {
    double leastKw = storage.minKw() * storage.share();
    return schedule.periods().stream()
        .mapToDouble(dispatch -> Math.abs(storage.batteryKw(dispatch, index, 0)))
        .anyMatch(kw -> kw > Formulation.NEAR * leastKw && kw < (1 - Formulation.NEAR) * leastKw);
  }

  private String causes() {
    boolean renewables = storage.rules().source() != EnergyRules.ChargeSource.ANY;
    return storage.minKw() > 0
        ? (renewables ? "min_kw and the renewables at its bus allow" : "min_kw allows")
        : renewables ? "the renewables at its bus allow" : "its power allows";
  }

  /** The energies within reach one period later: by charging, resting or discharging. */
  private List<Interval> after(List<Interval> fromKwh, int period, double supplyKw) {
    Interval kw = EnergyCorridor.powerKw(storage, period);
    double minKw = storage.minKw() * storage.share();
    List<Interval> all = new ArrayList<>();
    double mostChargeKw = Math.min(-kw.low() * storage.share(), supplyKw);
    for (double[] powers :
        new double[][] {{-mostChargeKw, -minKw}, {0, 0}, {minKw, kw.high() * storage.share()}}) {
      for (Interval kwh : powers[0] <= powers[1] ? fromKwh : List.<Interval>of()) {
        all.add(
            new Interval(
                storage.energyAfter(kwh.low(), powers[1], study.stepHours()),
                storage.energyAfter(kwh.high(), powers[0], study.stepHours())));
      }
    }
    all.sort(Comparator.comparingDouble(Interval::low));
    double bridgedKwh = all.size() > MOST_RANGES ? Double.POSITIVE_INFINITY : 1e-9;
    List<Interval> joined = new ArrayList<>(all.subList(0, 1));
    for (Interval kwh : all) {
      Interval last = joined.get(joined.size() - 1);
      if (kwh.low() > last.high() + bridgedKwh) {
        joined.add(kwh);
      } else {
        joined.set(joined.size() - 1, new Interval(last.low(), Math.max(last.high(), kwh.high())));
      }
    }
    return joined;
  }
}
