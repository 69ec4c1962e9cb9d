package org.tercet.internal.job.planning.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import org.tercet.internal.device.Device;
import org.tercet.internal.device.storage.Storage;
import org.tercet.internal.input.Mistake;
import org.tercet.internal.job.convex.NotCovered;
import org.tercet.internal.job.convex.RadialFeeder;
import org.tercet.internal.limit.WatchedVoltage;
import org.tercet.internal.network.Generator;
import org.tercet.internal.network.Load;
import org.tercet.internal.network.LoadModel;
import org.tercet.internal.network.VoltageBand;
import org.tercet.internal.opf.evaluate.StudyFlow;
import org.tercet.internal.powerflow.Quantity;
import org.tercet.internal.powerflow.control.LocalControls;
import org.tercet.internal.study.StudyModel;

/** How the investment problem sees the network. */
public enum PlanningModel {
  /** The branch-flow cone model, with upper voltage limits on the LinDistFlow voltages. */
  SOCP,
  /** LinDistFlow alone, which has no losses and so overstates voltages. */
  LINDISTFLOW,
  /** The sensitivities of the exact power flow. It takes any feeder, and proves nothing. */
  SENSITIVITY;

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Why the two branch-flow models do not fit a scenario, if they do not. */
  public static Optional<Mistake> obstacle(PlanScenario scenario, StudyFlow studyFlow) {
    StudyModel study = scenario.study();
    List<Mistake> found = new ArrayList<>();
    RadialFeeder feeder;
    try {
      feeder = new RadialFeeder(studyFlow.flow());
    } catch (NotCovered reason) {
      return Optional.of(new Mistake(reason.place(), reason.reason()));
    }
    for (Device device : study.devices()) {
      boolean perPhase =
          device instanceof Storage storage && storage.control() != Storage.PhaseControl.BALANCED;
      if (perPhase || device.site().phases().size() < 3) {
        found.add(new Mistake(device.place(), device.name() + " is not balanced"));
      }
    }
    scenario
        .storage()
        .filter(offer -> offer.control() != Storage.PhaseControl.BALANCED)
        .ifPresent(offer -> found.add(new Mistake(offer.place(), "the storage is per-phase")));
    if (!study.limits().voltageByBus().isEmpty()
        || !WatchedVoltage.all(study.limits(), studyFlow.flow()).stream()
            .allMatch(voltage -> voltage.quantity() instanceof Quantity.Voltage)) {
      found.add(
          new Mistake(
              study.limits().place(), "the voltage limits differ by bus, or are not to ground"));
    }
    if (!LocalControls.of(studyFlow.flow()).isEmpty()
        || study.switched().stream()
            .anyMatch(each -> !each.movesSource() && !each.switching().isFixed())) {
      found.add(new Mistake(study.place(), "regulators or capacitors inside the feeder switch"));
    }
    double lowPu =
        study.limits().minVoltagePu() * scenario.oltc().map(o -> o.ratio(o.lowest())).orElse(1.0);
    double highPu =
        study.limits().maxVoltagePu() * scenario.oltc().map(o -> o.ratio(o.highest())).orElse(1.0);
    Predicate<VoltageBand> covers = band -> band.minPu() <= lowPu && band.maxPu() >= highPu;
    for (Load load : feeder.network().loads()) {
      if (load.model() != LoadModel.Basic.CONSTANT_POWER || !covers.test(load.band())) {
        found.add(
            new Mistake(load.place(), "the power of " + load.id() + " depends on its voltage"));
      }
    }
    for (Generator unit : feeder.network().generators()) {
      if (unit.model() != Generator.BasicModel.CONSTANT_POWER || !covers.test(unit.band())) {
        found.add(
            new Mistake(unit.place(), "the power of " + unit.id() + " depends on its voltage"));
      }
    }
    return found.stream().findFirst();
  }
}
