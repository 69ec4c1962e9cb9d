package org.tercet.internal.device.storage;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.device.KvaCircle;
import org.tercet.internal.device.StudyView;
import org.tercet.internal.solver.model.Interval;

/** A battery that keeps its planned power until its limits, or its final charge, demand another. */
final class CarriedBattery {
  /** A plan may miss a bound by this much through rounding, and is then left alone. */
  private static final double ROUNDING_KWH = 1e-4;

  private final Storage storage;
  private final int device;
  private final int index;
  private final double hours;
  private final int[] legs;
  private final IntToDoubleFunction supplyKw;

  /** The energies at each period's end from which the rest of the horizon can be met. */
  private final double[] lowKwh;

  private final double[] highKwh;

  CarriedBattery(StudyView study, Storage storage, int device, int index) {
    this.device = device;
    this.index = index;
    this.storage = storage;
    hours = study.stepHours();
    supplyKw = RenewableCharging.forecastKw(study, storage);
    legs =
        storage.batteries().size() > 1
            ? new int[] {index}
            : IntStream.range(0, storage.site().legs().size()).toArray();
    lowKwh = new double[study.periods()];
    highKwh = new double[study.periods()];
    OptionalDouble finalKwh = storage.batteries().get(index).finalKwh();
    double low = finalKwh.orElse(0);
    double high =
        storage.rules().mayEndAbove()
            ? storage.capacityKwh()
            : finalKwh.orElse(storage.capacityKwh());
    double retention = Math.max(storage.retention(hours), Double.MIN_NORMAL);
    for (int t = study.periods() - 1; t >= 0; t--) {
      lowKwh[t] = storage.allowedKwh(t).clamp(low);
      highKwh[t] = storage.allowedKwh(t).clamp(high);
      low = (lowKwh[t] - storage.energyAfter(0, leastKw(t), hours)) / retention;
      high = (highKwh[t] - storage.energyAfter(0, mostKw(t), hours)) / retention;
    }
  }

  /** Writes this battery's legs into a schedule. */
  void follow(List<Dispatch> plan, DeviceSchedule schedule) {
    BatteryState battery = storage.batteries().get(index);
    for (int t = 0; t < plan.size(); t++) {
      double kw = 0;
      if (storage.isInService(t)) {
        double plannedKw = storage.batteryKw(plan.get(t), device, index);
        double capKw = Math.min(mostKw(t), (battery.maxDischargeKwh() + ROUNDING_KWH) / hours);
        kw = permitted(battery, Interval.clamp(steered(battery, plannedKw, t), leastKw(t), capKw));
        // Each leg goes the same share of the way to its limit.
        double edgeKw = kw > plannedKw ? mostKw(t) : leastKw(t);
        double way = kw == plannedKw ? 0 : (kw - plannedKw) / (edgeKw - plannedKw);
        for (int leg : legs) {
          double legKw = plan.get(t).kw()[device][leg];
          legKw += way * (edgeKw / legs.length - legKw);
          double legKva = storage.kva() * storage.share() / legs.length;
          schedule.at(t).kw()[device][leg] = legKw;
          schedule.at(t).kvar()[device][leg] =
              new KvaCircle(legKva).fitKvar(plan.get(t).kvar()[device][leg], legKw);
        }
      }
      battery = battery.after(storage, kw, hours);
    }
  }

  private double steered(BatteryState battery, double plannedKw, int period) {
    double plannedKwh = storage.energyAfter(battery.initialKwh(), plannedKw, hours);
    double wantedKwh = Interval.clamp(plannedKwh, lowKwh[period], highKwh[period]);
    if (Math.abs(wantedKwh - plannedKwh) <= ROUNDING_KWH) {
      return plannedKw;
    }
    double drawnKw = (storage.energyAfter(battery.initialKwh(), 0, hours) - wantedKwh) / hours;
    return drawnKw > 0
        ? drawnKw * storage.dischargeEfficiency()
        : drawnKw / storage.chargeEfficiency();
  }

  /** It rests rather than turn with no change left, or run below its least power. */
  private double permitted(BatteryState battery, double kw) {
    if (battery.maxModeChanges().orElse(1) == 0 && battery.turns(storage, kw)) {
      return 0;
    }
    double minKw = storage.minKw() * storage.share();
    if (Math.abs(kw) >= minKw * (1 - 1e-6)) {
      return kw;
    }
    boolean outside =
        storage.excessKwh(storage.energyAfter(battery.initialKwh(), 0, hours)) * kw > 0;
    return outside ? Math.copySign(minKw, kw) : 0;
  }

  private double leastKw(int period) {
    return Math.max(EnergyCorridor.powerKw(storage, period).low(), -supplyKw.applyAsDouble(period))
        * storage.share();
  }

  private double mostKw(int period) {
    return EnergyCorridor.powerKw(storage, period).high() * storage.share();
  }
}
