package org.tercet.internal.job.redispatch;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import org.tercet.internal.device.Device;
import org.tercet.internal.device.Switching;
import org.tercet.internal.device.capacitor.CapacitorBank;
import org.tercet.internal.device.generator.DispatchableGenerator;
import org.tercet.internal.device.regulator.Regulator;
import org.tercet.internal.device.storage.Storage;
import org.tercet.internal.opf.evaluate.LocalControlStart;
import org.tercet.internal.study.StudyModel;
import org.tercet.internal.time.TimeSeries;

/** How far a loop looks ahead, and the study that it sees from a situation. */
final class RollingHorizon {
  /** Keeps sums of periods far from overflow. */
  private static final int ENDLESS = 1_000_000_000;

  final StudyModel study;
  final List<Switch> switches;
  private final LoopSettings settings;

  RollingHorizon(StudyModel study, LoopSettings settings) {
    this.study = study;
    this.settings = settings;
    switches = Switch.all(study);
  }

  /** The number of periods that can be asked for. */
  int end() {
    return settings.repeats() ? ENDLESS : study.periods();
  }

  /** The number of periods that a plan from this one covers. */
  int length(int period) {
    int window = Math.min(settings.window().orElse(study.periods()), study.periods());
    return settings.repeats() && settings.window().isPresent()
        ? window
        : Math.min(window, rest(period));
  }

  /** How many periods from this one on a forecast can speak of. */
  int reach(int period) {
    return Math.max(length(period), rest(period));
  }

  private int rest(int period) {
    return study.periods() - period % study.periods();
  }

  /** The study of the next periods, starting from a situation. */
  StudyModel window(Situation at, int length) {
    StudyModel window = study.window(at.period(), length);
    for (Map.Entry<String, double[]> forecast : at.forecasts().entrySet()) {
      window = window.withForecast(forecast.getKey(), 0, forecast.getValue());
    }
    List<Device> devices = new ArrayList<>();
    for (Device device : window.devices()) {
      Device now = started(device, at, devices.size());
      devices.add(at.unavailable().contains(now.name()) ? now.withInService(TimeSeries.ZERO) : now);
    }
    List<Regulator> regulators = new ArrayList<>(study.regulators());
    List<CapacitorBank> banks = new ArrayList<>(study.capacitors());
    for (int s = 0; s < switches.size(); s++) {
      Switch each = switches.get(s);
      Situation.SwitchState stand = at.stands().get(s);
      Switching rules =
          isHeld(each, at) ? Switching.fixed((int) stand.position()) : each.rulesAt(stand);
      if (each.kind() == Switch.SwitchKind.LISTED_TAP) {
        regulators.set(each.index(), regulators.get(each.index()).withSwitching(rules));
      } else if (each.kind() == Switch.SwitchKind.LISTED_BANK) {
        banks.set(each.index(), banks.get(each.index()).withSwitching(rules));
      }
    }
    return window.withDevices(devices).withRegulators(regulators).withCapacitors(banks);
  }

  static StudyModel withoutFinalCharges(StudyModel window) {
    List<Device> devices = new ArrayList<>(window.devices());
    devices.replaceAll(
        device ->
            device instanceof Storage storage
                ? storage.withBatteries(
                    storage.batteries().stream().map(RollingHorizon::freed).toList())
                : device);
    return window.withDevices(devices);
  }

  private static Storage.BatteryState freed(Storage.BatteryState battery) {
    return new Storage.BatteryState(
        battery.initialKwh(),
        OptionalDouble.empty(),
        battery.lastDirection(),
        battery.maxModeChanges());
  }

  private static boolean isHeld(Switch each, Situation at) {
    return (each.isListed() && each.rules().isFixed()) || at.unavailable().contains(each.name());
  }

  private static Device started(Device device, Situation at, int index) {
    if (device instanceof Storage storage) {
      return storage.withBatteries(
          at.batteries().get(index).stream()
              .map(battery -> withWayBack(storage, battery))
              .toList());
    }
    return device instanceof DispatchableGenerator unit
        ? unit.withInitial(at.units().get(index))
        : device;
  }

  /** A battery outside its limits may turn round to come back, though it has no change left. */
  private static Storage.BatteryState withWayBack(Storage storage, Storage.BatteryState battery) {
    double excessKwh = PlanViolation.excessKwh(storage, battery.initialKwh());
    boolean trapped =
        battery.maxModeChanges().orElse(1) == 0
            && excessKwh != 0
            && Situation.turns(storage, battery, Math.copySign(storage.kva(), excessKwh));
    return trapped ? Situation.withChanges(battery, OptionalInt.of(1)) : battery;
  }

  /**
   * What unlisted equipment settles from. Scheduled switches stand at the study's initial positions
   * meanwhile, as they do in a solve of the whole study, so that the two agree.
   */
  LocalControlStart unlisted(Situation at) {
    LocalControlStart start = LocalControlStart.of(study);
    Set<String> transformers = new HashSet<>();
    Set<String> capacitors = new HashSet<>();
    for (int s = 0; s < switches.size(); s++) {
      Switch each = switches.get(s);
      double[] positions =
          switch (each.kind()) {
            case LISTED_TAP -> start.listedTaps();
            case LISTED_BANK -> start.listedSteps();
            case TAP -> start.taps();
            case BANK -> start.capacitors();
          };
      if (!each.isListed() || isHeld(each, at)) {
        positions[each.index()] = at.stands().get(s).position();
      }
      if (each.kind() == Switch.SwitchKind.TAP && isHeld(each, at)) {
        transformers.add(each.name());
      } else if (each.kind() == Switch.SwitchKind.BANK && isHeld(each, at)) {
        capacitors.add(study.network().capacitors().get(each.index()).name());
      }
    }
    return new LocalControlStart(
        start.taps(),
        start.capacitors(),
        transformers,
        capacitors,
        start.listedTaps(),
        start.listedSteps());
  }
}
