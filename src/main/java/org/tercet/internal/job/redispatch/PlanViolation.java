package org.tercet.internal.job.redispatch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.tercet.internal.device.Device;
import org.tercet.internal.device.storage.Storage;
import org.tercet.internal.limit.LimitValue;
import org.tercet.internal.result.Outcome;
import org.tercet.internal.study.StudyModel;

/**
 * A limit of the network, or of a battery's charge, that a plan does not hold.
 *
 * @param period counted from 0
 * @param value in the limit's unit, like {@code bound}; a charge is a fraction of the capacity
 */
public record PlanViolation(int period, String limit, String where, double value, double bound) {
  /** A schedule may miss a bound by half of this through rounding. */
  private static final double TOLERANCE_KWH = 2e-3;

  /** A limit of the network, in a plan that starts in period {@code first}. */
  public static PlanViolation of(LimitValue broken, int first) {
    return new PlanViolation(
        first + broken.period(),
        broken.limit().key(),
        broken.where(),
        broken.value(),
        broken.bound());
  }

  /** By period, for a plan that starts in period {@code first}. */
  static List<PlanViolation> all(StudyModel window, int first, Outcome outcome) {
    List<PlanViolation> all = new ArrayList<>();
    for (int d = 0; d < window.devices().size(); d++) {
      if (window.devices().get(d) instanceof Storage storage) {
        for (int b = 0; b < storage.batteries().size(); b++) {
          addCharges(all, first, storage, b, outcome.schedule().energyKwh(window, d, b));
        }
      }
    }
    outcome.violations().forEach(broken -> all.add(of(broken, first)));
    all.sort(Comparator.comparingInt(PlanViolation::period));
    return List.copyOf(all);
  }

  private static void addCharges(
      List<PlanViolation> all, int first, Storage storage, int index, double[] energyKwh) {
    Storage.BatteryState battery = storage.batteries().get(index);
    String where =
        storage.name() + (storage.batteries().size() == 1 ? "" : "." + phases(storage).get(index));
    double capacityKwh = storage.capacityKwh() * storage.share();
    double excessKwh = excessKwh(storage, battery.initialKwh());
    double soc = battery.initialKwh() / capacityKwh;
    if (excessKwh != 0) {
      all.add(
          excessKwh < 0
              ? new PlanViolation(first, "min_soc", where, soc, storage.minSoc())
              : new PlanViolation(first, "max_soc", where, soc, storage.maxSoc()));
    }
    int last = energyKwh.length - 1;
    double wantedKwh = battery.finalKwh().orElse(energyKwh[last]);
    if (Math.abs(energyKwh[last] - wantedKwh) > TOLERANCE_KWH) {
      all.add(
          new PlanViolation(
              first + last,
              "final_soc",
              where,
              energyKwh[last] / capacityKwh,
              wantedKwh / capacityKwh));
    }
  }

  /** How far one battery is above its limits or, when negative, below them; 0 inside. */
  public static double excessKwh(Storage storage, double energyKwh) {
    double capacityKwh = storage.capacityKwh() * storage.share();
    double excessKwh =
        Math.max(0, energyKwh - storage.maxSoc() * capacityKwh)
            + Math.min(0, energyKwh - storage.minSoc() * capacityKwh);
    return Math.abs(excessKwh) > TOLERANCE_KWH ? excessKwh : 0;
  }

  /** The phase that names each leg of a device. */
  static List<String> phases(Device device) {
    return device.site().legs().stream()
        .map(leg -> "abc".substring(leg.from() - 1, leg.from()))
        .toList();
  }
}
