package org.tercet.internal.device.storage;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.Formulation;
import org.tercet.internal.limit.BrokenLimit;

/** The ratings of a storage device that a schedule meets, and the charge limits that it breaks. */
record StorageFindings(Storage storage, DeviceSchedule schedule, int index, double stepHours) {
  Map<String, IntPredicate> ratingsMet() {
    double fullKwh = storage.capacityKwh() * storage.share();
    List<double[]> kwh =
        IntStream.range(0, storage.batteries().size())
            .mapToObj(b -> storage.energyKwh(schedule, index, b, stepHours))
            .toList();
    Map<String, IntPredicate> met = new LinkedHashMap<>();
    met.put(
        "Highest charge",
        t -> kwh.stream().anyMatch(e -> e[t] >= (storage.maxSoc() - Formulation.NEAR) * fullKwh));
    met.put(
        "Lowest charge",
        t -> kwh.stream().anyMatch(e -> e[t] <= (storage.minSoc() + Formulation.NEAR) * fullKwh));
    met.put("Maximum power", this::isAtFullPower);
    met.put("Converter's kVA", this::isAtFullKva);
    return met;
  }

  private boolean isAtFullPower(int period) {
    return IntStream.range(0, storage.batteries().size())
        .mapToDouble(b -> storage.batteryKw(schedule.at(period), index, b) / storage.share())
        .anyMatch(
            kw ->
                Formulation.reaches(kw, storage.maxDischargeKw())
                    || Formulation.reaches(-kw, storage.maxChargeKw()));
  }

  private boolean isAtFullKva(int period) {
    double[] kw = schedule.at(period).kw()[index];
    double[] kvar = schedule.at(period).kvar()[index];
    return IntStream.range(0, kw.length)
        .anyMatch(
            leg -> Formulation.reaches(kw.length * Math.hypot(kw[leg], kvar[leg]), storage.kva()));
  }

  /** Values and bounds are fractions of the capacity. */
  List<BrokenLimit> violations() {
    List<BrokenLimit> all = new ArrayList<>();
    double capacityKwh = storage.capacityKwh() * storage.share();
    for (int b = 0; b < storage.batteries().size(); b++) {
      BatteryState battery = storage.batteries().get(b);
      String where =
          storage.name()
              + (storage.batteries().size() == 1 ? "" : "." + storage.site().legNames().get(b));
      double excessKwh = storage.excessKwh(battery.initialKwh());
      double soc = battery.initialKwh() / capacityKwh;
      if (excessKwh != 0) {
        all.add(
            excessKwh < 0
                ? new BrokenLimit(0, "min_soc", where, soc, storage.minSoc())
                : new BrokenLimit(0, "max_soc", where, soc, storage.maxSoc()));
      }
      int last = schedule.periods().size() - 1;
      double finalKwh = storage.energyKwh(schedule, index, b, stepHours)[last];
      double wantedKwh = battery.finalKwh().orElse(finalKwh);
      if (Math.abs(finalKwh - wantedKwh) > Storage.TOLERANCE_KWH) {
        all.add(
            new BrokenLimit(
                last, "final_soc", where, finalKwh / capacityKwh, wantedKwh / capacityKwh));
      }
    }
    return all;
  }
}
