package org.tercet.internal.job.redispatch;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tercet.internal.device.Device;
import org.tercet.internal.device.EnergyStore;
import org.tercet.internal.device.SwitchedDevice;
import org.tercet.internal.device.Switching;
import org.tercet.internal.opf.evaluate.LocalControlStart;
import org.tercet.internal.study.DemandCharge;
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
    StudyModel window = study.withDevices(at.devices()).window(at.period(), length);
    for (Map.Entry<String, double[]> forecast : at.forecasts().entrySet()) {
      window = window.withForecast(forecast.getKey(), 0, forecast.getValue());
    }
    List<DemandCharge> charges = new ArrayList<>(window.grid().demandCharges());
    for (int c = 0; c < charges.size(); c++) {
      charges.set(c, charges.get(c).withPeakSoFarKw(at.peaksKw().get(c)));
    }
    window = window.withGrid(window.grid().withDemandCharges(charges));
    List<Device> devices = new ArrayList<>();
    for (Device device : window.devices()) {
      Device now = device.resumed();
      devices.add(at.unavailable().contains(now.name()) ? now.withInService(TimeSeries.ZERO) : now);
    }
    List<SwitchedDevice> listed = new ArrayList<>(study.switched());
    for (int s = 0; s < switches.size(); s++) {
      Switch each = switches.get(s);
      Situation.SwitchState state = at.switches().get(s);
      if (each.isListed()) {
        Switching rules =
            isHeld(each, at) ? Switching.fixed((int) state.position()) : each.rulesAt(state);
        listed.set(each.index(), listed.get(each.index()).withSwitching(rules));
      }
    }
    return window.withFleet(window.fleet().withDevices(devices).withSwitched(listed));
  }

  static StudyModel withoutFinalCharges(StudyModel window) {
    List<Device> devices = new ArrayList<>(window.devices());
    devices.replaceAll(
        device -> device instanceof EnergyStore store ? store.withoutFinalTargets() : device);
    return window.withDevices(devices);
  }

  private static boolean isHeld(Switch each, Situation at) {
    return (each.isListed() && each.rules().isFixed()) || at.unavailable().contains(each.name());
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
            case LISTED -> start.listed();
            case TAP -> start.taps();
            case BANK -> start.capacitors();
          };
      if (!each.isListed() || isHeld(each, at)) {
        positions[each.index()] = at.switches().get(s).position();
      }
      if (each.kind() == Switch.SwitchKind.TAP && isHeld(each, at)) {
        transformers.add(each.name());
      } else if (each.kind() == Switch.SwitchKind.BANK && isHeld(each, at)) {
        capacitors.add(study.network().capacitors().get(each.index()).name());
      }
    }
    return new LocalControlStart(
        start.taps(), start.capacitors(), transformers, capacitors, start.listed());
  }
}
