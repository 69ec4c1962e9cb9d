package org.tercet.internal.job.redispatch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import org.tercet.internal.device.Device;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.device.generator.DispatchableGenerator;
import org.tercet.internal.device.storage.Storage;
import org.tercet.internal.study.StudyModel;

/**
 * All that the past leaves to the future, at the start of a period.
 *
 * @param period counted from 0, and on through the repeats of a study
 * @param units by device; only the generators' matter
 * @param batteries by device; none unless it is storage
 * @param stands by {@link Switch}
 * @param unavailable the names of devices and switches
 * @param forecasts by profile column: the values that replace the study's, from this period on
 */
public record Situation(
    int period,
    List<DispatchableGenerator.State> units,
    List<List<Storage.BatteryState>> batteries,
    List<SwitchState> stands,
    Set<String> unavailable,
    Map<String, double[]> forecasts) {

  /** A power below this share of the rating is the solver's rounding, and has no direction. */
  private static final double STILL = 1e-6;

  /** Where a switch is, and how many steps of its budget it has used. */
  record SwitchState(double position, int moves) {
    SwitchState movedTo(double other) {
      return new SwitchState(other, moves + (int) Math.round(Math.abs(other - position)));
    }
  }

  static Situation initial(StudyModel study, List<Switch> switches) {
    return new Situation(
        0,
        study.devices().stream()
            .map(
                device ->
                    device instanceof DispatchableGenerator unit
                        ? unit.initial()
                        : DispatchableGenerator.State.OFF)
            .toList(),
        study.devices().stream()
            .map(
                device ->
                    device instanceof Storage storage
                        ? storage.batteries()
                        : List.<Storage.BatteryState>of())
            .toList(),
        switches.stream().map(each -> new SwitchState(each.initial(), 0)).toList(),
        Set.of(),
        Map.of());
  }

  /** After some periods of one dispatch, with the switches at these positions. */
  Situation after(StudyModel study, int periods, Dispatch dispatch, double[] positions) {
    double hours = periods * study.stepHours();
    boolean renews = (period + periods) / study.periods() > period / study.periods();
    List<DispatchableGenerator.State> newUnits = new ArrayList<>(units);
    List<List<Storage.BatteryState>> newBatteries = new ArrayList<>();
    for (int d = 0; d < units.size(); d++) {
      Device device = study.devices().get(d);
      List<Storage.BatteryState> own = new ArrayList<>();
      if (device instanceof DispatchableGenerator) {
        newUnits.set(d, units.get(d).after(dispatch.on()[d], dispatch.totalKw(d), hours));
      } else if (device instanceof Storage storage) {
        for (int b = 0; b < storage.batteries().size(); b++) {
          Storage.BatteryState next =
              after(storage, batteries.get(d).get(b), dispatch.batteryKw(storage, d, b), hours);
          own.add(renews ? withChanges(next, storage.batteries().get(b).maxModeChanges()) : next);
        }
      }
      newBatteries.add(own);
    }
    List<SwitchState> newStands = new ArrayList<>();
    for (int s = 0; s < positions.length; s++) {
      newStands.add(
          renews ? new SwitchState(positions[s], 0) : stands.get(s).movedTo(positions[s]));
    }
    Map<String, double[]> later = new TreeMap<>();
    forecasts.forEach(
        (column, values) -> {
          if (values.length > periods) {
            later.put(column, Arrays.copyOfRange(values, periods, values.length));
          }
        });
    return new Situation(period + periods, newUnits, newBatteries, newStands, unavailable, later);
  }

  /** One battery after some hours at a net power. */
  public static Storage.BatteryState after(
      Storage storage, Storage.BatteryState battery, double kw, double hours) {
    OptionalInt left = battery.maxModeChanges();
    if (left.isPresent() && turns(storage, battery, kw)) {
      left = OptionalInt.of(Math.max(0, left.getAsInt() - 1));
    }
    double energyKwh = storage.energyAfter(battery.initialKwh(), kw, hours);
    return new Storage.BatteryState(
        energyKwh, battery.finalKwh(), direction(storage, battery, kw), left);
  }

  /** Whether this power would change a battery from charging to discharging, or back. */
  public static boolean turns(Storage storage, Storage.BatteryState battery, double kw) {
    return battery.lastDirection() != Storage.Direction.UNKNOWN
        && battery.lastDirection() != direction(storage, battery, kw);
  }

  static Storage.BatteryState withChanges(Storage.BatteryState battery, OptionalInt left) {
    return new Storage.BatteryState(
        battery.initialKwh(), battery.finalKwh(), battery.lastDirection(), left);
  }

  private static Storage.Direction direction(
      Storage storage, Storage.BatteryState battery, double kw) {
    if (Math.abs(kw) <= STILL * storage.kva()) {
      return battery.lastDirection();
    }
    return kw > 0 ? Storage.Direction.DISCHARGING : Storage.Direction.CHARGING;
  }
}
