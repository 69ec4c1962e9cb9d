package org.tercet.internal.job.convex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tercet.internal.device.ControlVariable;
import org.tercet.internal.device.Device;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.limit.Limits;
import org.tercet.internal.network.Generator;
import org.tercet.internal.network.Load;
import org.tercet.internal.network.Network;
import org.tercet.internal.opf.equipment.EquipmentModel;
import org.tercet.internal.opf.evaluate.Evaluator;
import org.tercet.internal.powerflow.FlowParameter;
import org.tercet.internal.powerflow.OperatingPoint;
import org.tercet.internal.powerflow.Quantity;
import org.tercet.internal.powerflow.admittance.VoltageDependence;
import org.tercet.internal.study.StudyModel;

/**
 * A study laid out on its radial equivalent: what hangs on each bus, and which control moves it.
 */
final class RadialStudy {
  final Evaluator evaluator;
  final StudyModel study;
  final EquipmentModel equipment;
  final RadialFeeder feeder;
  private final List<Attached> attached = new ArrayList<>();
  private final List<OperatingPoint> points = new ArrayList<>();
  private final List<Dispatch> idle = new ArrayList<>();
  private final Map<FlowParameter, Integer> switches = new HashMap<>();
  private final Map<Integer, List<Integer>> powerControls = new HashMap<>();

  /** What is on one bus. Devices and capacitors are indices into the study's and the network's. */
  record Attached(List<Customer> customers, List<Integer> devices, List<Integer> capacitors) {}

  /** Throws {@link NotCovered} unless the feeder is radial, and it and the devices are balanced. */
  RadialStudy(Evaluator evaluator) {
    this.evaluator = evaluator;
    study = evaluator.study();
    equipment = evaluator.equipment();
    feeder = new RadialFeeder(evaluator.flow());
    for (int k = 0; k <= feeder.size(); k++) {
      attached.add(new Attached(new ArrayList<>(), new ArrayList<>(), new ArrayList<>()));
    }
    for (int t = 0; t < study.periods(); t++) {
      idle.add(Dispatch.idle(study, t));
      points.add(evaluator.point(t, idle.get(t)));
    }
    for (int k = 0; k < equipment.controls().size(); k++) {
      ControlVariable control = equipment.controls().get(k);
      if (control instanceof ControlVariable.Power power) {
        powerControls
            .computeIfAbsent(key(power.device(), power.reactive()), key -> new ArrayList<>())
            .add(k);
      } else {
        for (FlowParameter parameter : evaluator.studyFlow().parameters(control)) {
          switches.put(parameter, k);
        }
      }
    }
    requireHeldLimits(evaluator);
    attachDevices();
    attachElements(study.network());
  }

  private void attachDevices() {
    for (int d = 0; d < study.devices().size(); d++) {
      Device device = study.devices().get(d);
      if (!device.site().phases().equals(Arrays.asList(1, 2, 3))) {
        throw new NotCovered(
            device.place(),
            "the study is unbalanced: " + device.name() + " is not on all three phases");
      }
      at(feeder.index(device.site().bus())).devices().add(d);
    }
  }

  private void attachElements(Network network) {
    for (int k = 0; k < network.loads().size(); k++) {
      Load load = network.loads().get(k);
      int section = feeder.index(load);
      if (section >= 0) {
        at(section)
            .customers()
            .add(
                new Customer(
                    load,
                    false,
                    k,
                    feeder.legPu(load.wiring()),
                    VoltageDependence.ofKw(load),
                    VoltageDependence.ofKvar(load),
                    control(new FlowParameter.ShedFraction(k))));
      }
    }
    for (int k = 0; k < network.generators().size(); k++) {
      Generator unit = network.generators().get(k);
      int section = feeder.index(unit);
      if (section >= 0) {
        at(section)
            .customers()
            .add(
                new Customer(
                    unit,
                    true,
                    k,
                    feeder.legPu(unit.wiring()),
                    VoltageDependence.of(unit, false),
                    VoltageDependence.of(unit, true),
                    -1));
      }
    }
    for (int k = 0; k < network.capacitors().size(); k++) {
      at(feeder.index(network.capacitors().get(k))).capacitors().add(k);
    }
  }

  /** What is on a section's bus; for -1, on the dead ones. */
  Attached at(int section) {
    return attached.get(section + 1);
  }

  /** A period's conditions, with all that the study schedules left idle. */
  OperatingPoint point(int period) {
    return points.get(period);
  }

  /** The control that moves a tap, a capacitor, the source's voltage or a load; -1 if none does. */
  int control(FlowParameter parameter) {
    return switches.getOrDefault(parameter, -1);
  }

  /** The controls whose sum is a device's kW or kvar; none if it stays as when idle. */
  List<Integer> powerControls(int device, boolean reactive) {
    return powerControls.getOrDefault(key(device, reactive), List.of());
  }

  double idlePower(int period, int device, boolean reactive) {
    return reactive ? idle.get(period).totalKvar(device) : idle.get(period).totalKw(device);
  }

  /** Whether the voltage limits and the voltage term apply to a section's bus. */
  boolean isWatched(int section) {
    return !study.limits().exemptBuses().contains(feeder.section(section).bus());
  }

  /** The source's voltage behind its impedance, at a position of its tap. */
  double sourcePu(int period, double position) {
    int control = control(new FlowParameter.SourcePu());
    return control < 0
        ? point(period).sourcePu(0)
        : study.grid().voltagePu().at(period)
            + position
                * evaluator
                    .studyFlow()
                    .parameterStepSize(equipment.controls().get(control), period);
  }

  private static int key(int device, boolean reactive) {
    return 2 * device + (reactive ? 1 : 0);
  }

  /** Throws {@link NotCovered} if the study has a limit for which the models have no row. */
  static void requireHeldLimits(Evaluator evaluator) {
    Limits limits = evaluator.study().limits();
    if (!limits.branchKva().isEmpty() || Double.isFinite(limits.maxNeutralPu())) {
      throw new NotCovered(
          limits.place(), "the convex models hold no limit on a branch's kVA or on a neutral");
    }
    if (!evaluator.operatingLimits().watchedVoltages().stream()
        .allMatch(voltage -> voltage.quantity() instanceof Quantity.Voltage)) {
      throw new NotCovered(
          limits.place(), "the convex models measure voltages to ground; write 'measure: ground'");
    }
  }
}
