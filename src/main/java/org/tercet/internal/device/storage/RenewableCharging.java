package org.tercet.internal.device.storage;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.device.Fleet;
import org.tercet.internal.device.ModelBuilder;
import org.tercet.internal.device.StudyView;
import org.tercet.internal.solver.model.Interval;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.text.Listing;

/** Keeps the batteries that take nothing from the grid within what their bus's renewables give. */
final class RenewableCharging {
  private RenewableCharging() {}

  static void addRows(ModelBuilder builder) {
    Fleet fleet = builder.study.fleet();
    Map<String, List<Integer>> byBus = new LinkedHashMap<>();
    for (int d : fleet.indicesOf(StorageKind.KIND)) {
      Storage storage = (Storage) fleet.devices().get(d);
      if (storage.rules().source() != EnergyRules.ChargeSource.ANY) {
        byBus.computeIfAbsent(storage.site().bus(), bus -> new ArrayList<>()).add(d);
      }
    }
    byBus.forEach(
        (bus, devices) -> {
          for (int t = 0; t < builder.study.periods(); t++) {
            List<Linear> spareKw = new ArrayList<>(chargingKw(builder, devices, t));
            for (int plant : fleet.renewablesAt(bus)) {
              spareKw.addAll(builder.kwParts(plant, t));
            }
            builder.problem.addAtLeast(Linear.sum(spareKw), 0);
          }
        });
  }

  /** Negative amounts. One battery's discharge must not make room for another to charge. */
  private static List<Linear> chargingKw(ModelBuilder builder, List<Integer> devices, int period) {
    List<Linear> netKw = new ArrayList<>();
    for (int d : devices) {
      List<Linear> parts = builder.kwParts(d, period);
      boolean several = ((Storage) builder.study.fleet().devices().get(d)).batteries().size() > 1;
      netKw.addAll(several ? parts : List.of(Linear.sum(parts)));
    }
    if (netKw.size() > 1) {
      netKw.replaceAll(
          net -> {
            Linear charging =
                Linear.of(
                    builder.variable(
                        period,
                        Interval.of(builder.problem, net).low(),
                        0,
                        (s, x) -> Math.min(0, net.valueAt(x))));
            builder.problem.addAtMost(charging.minus(net), 0);
            return charging;
          });
    }
    return netKw;
  }

  /**
   * By period, the most that a device can count on for charging; infinite unless that gives way.
   */
  static IntToDoubleFunction forecastKw(StudyView study, Storage storage) {
    if (storage.rules().source() != EnergyRules.ChargeSource.RENEWABLES_AS_FORECAST) {
      return period -> Double.POSITIVE_INFINITY;
    }
    return availableKw(study, storage);
  }

  static IntToDoubleFunction availableKw(StudyView study, Storage storage) {
    List<Integer> plants = study.fleet().renewablesAt(storage.site().bus());
    return period ->
        plants.stream().mapToDouble(d -> study.fleet().devices().get(d).idleKw(period)).sum();
  }

  /**
   * A note if it takes more than the renewables deliver, as when their curves cut what they offer.
   */
  static Optional<String> overdraft(
      StudyView study, Storage storage, DeviceSchedule schedule, int index) {
    if (storage.rules().source() == EnergyRules.ChargeSource.ANY) {
      return Optional.empty();
    }
    List<Integer> plants = study.fleet().renewablesAt(storage.site().bus());
    double kwh = 0;
    for (Dispatch dispatch : schedule.periods()) {
      kwh +=
          study.stepHours()
              * Math.max(
                  0,
                  -dispatch.totalKw(index) - plants.stream().mapToDouble(dispatch::totalKw).sum());
    }
    if (kwh > Storage.TOLERANCE_KWH) {
      return Optional.of(
          storage.name()
              + ": it charges "
              + Listing.figure(kwh)
              + " kWh more than the renewables at its bus deliver");
    }
    return plants.isEmpty()
        ? Optional.of(
            storage.name()
                + ": it never charges, since charge_from_grid is false and the study has no renewable at its bus")
        : Optional.empty();
  }
}
