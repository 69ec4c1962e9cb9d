package org.tercet.internal.job.redispatch.horizon;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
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
public final class RollingHorizon {
  /** Keeps sums of periods far from overflow. */
  private static final int ENDLESS = 1_000_000_000;

  private static final int MOST_TOPOLOGIES = 4;

  private final StudyModel study;
  private final List<StepDevice> stepDevices;
  private final ForecastColumns columns;
  private final LoopSettings settings;

  /** The latest used comes last. A network that is used again keeps its compiled power flow. */
  private final Map<Map<String, Boolean>, Topology> topologies =
      new LinkedHashMap<>(16, 0.75f, true);

  public RollingHorizon(StudyModel study, LoopSettings settings) {
    this.study = study;
    this.settings = settings;
    stepDevices = StepDevice.all(study);
    columns = new ForecastColumns(study);
  }

  /** The whole study, as it starts. */
  public StudyModel study() {
    return study;
  }

  public List<StepDevice> stepDevices() {
    return stepDevices;
  }

  public ForecastColumns columns() {
    return columns;
  }

  /** The number of periods that can be asked for. */
  public int end() {
    return settings.repeats() ? ENDLESS : study.periods();
  }

  /** The number of periods that a plan from this one covers. */
  public int length(int period) {
    int window = Math.min(settings.window().orElse(study.periods()), study.periods());
    return settings.repeats() && settings.window().isPresent()
        ? window
        : Math.min(window, rest(period));
  }

  /** How many periods from this one on a forecast of a single number holds for. */
  public int remaining(int period) {
    return Math.max(length(period), rest(period));
  }

  /** A line more than this many periods after the last may be a slip: a plan's length, or a day. */
  int longestStep() {
    int window = Math.min(settings.window().orElse(study.periods()), study.periods());
    return Math.min(window, (int) Math.ceil(24 / study.stepHours()));
  }

  /** A period for people, with its time if there is a clock. */
  public String label(int period) {
    return period + 1 + study.clock().map(clock -> " (" + clock.label(period) + ")").orElse("");
  }

  public Topology topology(Situation at) {
    Topology found =
        topologies.computeIfAbsent(
            at.outages().switches(), switches -> Topology.of(study, stepDevices, switches));
    if (topologies.size() > MOST_TOPOLOGIES) {
      topologies.remove(topologies.keySet().iterator().next());
    }
    return found;
  }

  private boolean isOut(String name, Situation at) {
    return at.outages().unavailable().contains(name) || topology(at).cutOff().contains(name);
  }

  private int rest(int period) {
    return study.periods() - period % study.periods();
  }

  /** The study of the next periods, starting from a situation. */
  public StudyModel window(Situation at, int length) {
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
      devices.add(isOut(now.name(), at) ? now.withInService(TimeSeries.ZERO) : now);
    }
    List<SwitchedDevice> listed = new ArrayList<>(study.switched());
    for (int s = 0; s < stepDevices.size(); s++) {
      StepDevice each = stepDevices.get(s);
      Situation.StepState state = at.steps().get(s);
      if (each.isListed()) {
        Switching rules =
            isHeld(each, at) ? Switching.fixed((int) state.position()) : each.rulesAt(state);
        listed.set(each.index(), listed.get(each.index()).withSwitching(rules));
      }
    }
    return new StudyModel(
        window.place(),
        new StudyModel.StudyFeeder(
            topology(at).network(), study.feeder().file(), study.feeder().replaced()),
        window.periods(),
        window.stepHours(),
        window.endHours(),
        window.clock(),
        window.demand(),
        window.grid(),
        window.limits(),
        window.objective(),
        window.fleet().withDevices(devices).withSwitched(listed),
        window.localControls(),
        window.capacity(),
        window.warnings());
  }

  public static StudyModel withoutFinalCharges(StudyModel window) {
    List<Device> devices = new ArrayList<>(window.devices());
    devices.replaceAll(
        device -> device instanceof EnergyStore store ? store.withoutFinalTargets() : device);
    return window.withDevices(devices);
  }

  private boolean isHeld(StepDevice each, Situation at) {
    return (each.isListed() && each.rules().isFixed()) || isOut(each.name(), at);
  }

  /**
   * What unlisted equipment settles from. Scheduled switches stand at the study's initial positions
   * meanwhile, as they do in a solve of the whole study, so that the two agree.
   */
  public LocalControlStart unlisted(Situation at) {
    LocalControlStart start = LocalControlStart.of(study);
    Set<String> transformers = new HashSet<>();
    Set<String> capacitors = new HashSet<>();
    for (int s = 0; s < stepDevices.size(); s++) {
      StepDevice each = stepDevices.get(s);
      double[] positions =
          switch (each.kind()) {
            case LISTED -> start.listed();
            case TAP -> start.taps();
            case BANK -> start.capacitors();
          };
      if (!each.isListed() || isHeld(each, at)) {
        positions[each.index()] = at.steps().get(s).position();
      }
      if (each.kind() == StepDevice.StepKind.TAP && isHeld(each, at)) {
        transformers.add(each.name());
      } else if (each.kind() == StepDevice.StepKind.BANK && isHeld(each, at)) {
        capacitors.add(study.network().capacitors().get(each.index()).name());
      }
    }
    return new LocalControlStart(
        start.taps(), start.capacitors(), transformers, capacitors, start.listed());
  }
}
