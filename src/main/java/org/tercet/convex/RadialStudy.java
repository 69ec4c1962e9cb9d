package org.tercet.convex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tercet.network.Generator;
import org.tercet.network.Load;
import org.tercet.network.Network;
import org.tercet.opf.exact.Evaluator;
import org.tercet.opf.model.EquipmentModel;
import org.tercet.opf.model.Lever;
import org.tercet.powerflow.Control;
import org.tercet.powerflow.OperatingPoint;
import org.tercet.powerflow.Response;
import org.tercet.result.Dispatch;
import org.tercet.study.Device;
import org.tercet.study.Study;

/** A study laid out on its radial equivalent: what hangs on each bus, and which lever moves it. */
final class RadialStudy {
  final Evaluator evaluator;
  final Study study;
  final EquipmentModel equipment;
  final RadialFeeder feeder;
  private final List<Attached> attached = new ArrayList<>();
  private final List<OperatingPoint> points = new ArrayList<>();
  private final List<Dispatch> idle = new ArrayList<>();
  private final Map<Control, Integer> switches = new HashMap<>();
  private final Map<Integer, List<Integer>> powerLevers = new HashMap<>();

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
    for (int k = 0; k < equipment.levers().size(); k++) {
      Lever lever = equipment.levers().get(k);
      if (lever instanceof Lever.Power power) {
        powerLevers
            .computeIfAbsent(key(power.device(), power.reactive()), key -> new ArrayList<>())
            .add(k);
      } else {
        for (Control control : evaluator.studyFlow().controls(lever)) {
          switches.put(control, k);
        }
      }
    }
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
                    Response.ofKw(load),
                    Response.ofKvar(load),
                    lever(new Control.Shed(k))));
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
                    Response.of(unit, false),
                    Response.of(unit, true),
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

  /** The lever that moves a tap, a capacitor, the source's voltage or a load; -1 if none does. */
  int lever(Control control) {
    return switches.getOrDefault(control, -1);
  }

  /** The levers whose sum is a device's kW or kvar; none if it stays as when idle. */
  List<Integer> powerLevers(int device, boolean reactive) {
    return powerLevers.getOrDefault(key(device, reactive), List.of());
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
    int lever = lever(new Control.SourcePu());
    return lever < 0
        ? point(period).sourcePu(0)
        : study.grid().voltagePu().at(period)
            + position * evaluator.studyFlow().gearing(equipment.levers().get(lever), period);
  }

  private static int key(int device, boolean reactive) {
    return 2 * device + (reactive ? 1 : 0);
  }
}
