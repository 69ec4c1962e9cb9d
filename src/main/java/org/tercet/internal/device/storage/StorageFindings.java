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
    double fullKwh = fullKwh();
    List<double[]> kwh =
        IntStream.range(0, storage.batteries().size())
            .mapToObj(b -> storage.energyKwh(schedule, index, b, stepHours))
            .toList();
    Map<String, IntPredicate> met = new LinkedHashMap<>();
    met.put(
        "Highest charge",
        t ->
            kwh.stream()
                .anyMatch(
                    e -> e[t] >= (storage.rules().maxSoc().at(t) - Formulation.NEAR) * fullKwh));
    met.put(
        "Lowest charge",
        t ->
            kwh.stream()
                .anyMatch(
                    e -> e[t] <= (storage.rules().minSoc().at(t) + Formulation.NEAR) * fullKwh));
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
    for (int b = 0; b < storage.batteries().size(); b++) {
      double initialKwh = storage.batteries().get(b).initialKwh();
      double excessKwh = storage.excessKwh(initialKwh);
      if (excessKwh != 0) {
        all.add(
            new BrokenLimit(
                0,
                excessKwh < 0 ? "min_soc" : "max_soc",
                where(b),
                initialKwh / fullKwh(),
                excessKwh < 0 ? storage.minSoc() : storage.maxSoc()));
      }
      all.addAll(missedTargets(b));
    }
    return all;
  }

  /**
   * The final charge, and the bounds of periods that ask for more than the battery's usual ones.
   */
  List<BrokenLimit> missedTargets(int battery) {
    List<BrokenLimit> missed = new ArrayList<>();
    double[] kwh = storage.energyKwh(schedule, index, battery, stepHours);
    for (int t = 0; t < kwh.length; t++) {
      double soc = kwh[t] / fullKwh();
      double min = storage.rules().minSoc().at(t);
      double max = storage.rules().maxSoc().at(t);
      if (min > storage.minSoc() && kwh[t] < min * fullKwh() - Storage.TOLERANCE_KWH) {
        missed.add(new BrokenLimit(t, "min_soc", where(battery), soc, min));
      } else if (max < storage.maxSoc() && kwh[t] > max * fullKwh() + Storage.TOLERANCE_KWH) {
        missed.add(new BrokenLimit(t, "max_soc", where(battery), soc, max));
      }
    }
    int last = kwh.length - 1;
    double wantedKwh = storage.batteries().get(battery).finalKwh().orElse(kwh[last]);
    double shortKwh = wantedKwh - kwh[last];
    if ((storage.rules().mayEndAbove() ? shortKwh : Math.abs(shortKwh)) > Storage.TOLERANCE_KWH) {
      missed.add(
          new BrokenLimit(
              last, "final_soc", where(battery), kwh[last] / fullKwh(), wantedKwh / fullKwh()));
    }
    return missed;
  }

  private double fullKwh() {
    return storage.capacityKwh() * storage.share();
  }

  private String where(int battery) {
    return storage.name()
        + (storage.batteries().size() == 1 ? "" : "." + storage.site().legNames().get(battery));
  }
}
