package org.tercet.internal.io.opendss.equipment;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.tercet.internal.io.opendss.script.Definition;
import org.tercet.internal.io.opendss.script.Value;
import org.tercet.internal.network.Bus;
import org.tercet.internal.network.InverterControl;
import org.tercet.internal.network.Network;
import org.tercet.internal.network.PhaseChoice;
import org.tercet.internal.network.Terminal;
import org.tercet.internal.network.Wiring;

/** The voltage that an InvControl measures: at each inverter's own terminal, or at listed buses. */
final class MonitoredVoltage {
  private List<BusName> buses = List.of();
  private double[] baseVolts = {};
  private int phase = PhaseChoice.MEAN;

  void set(String property, Value value) {
    switch (property) {
      case "monbus" -> buses = value.items().stream().map(BusName::of).toList();
      case "monbusesvbase" -> baseVolts = value.numbers();
      case "monvoltagecalc" -> phase = DssControl.phaseOf(value);
      default -> {}
    }
  }

  void copy(MonitoredVoltage other) {
    buses = other.buses;
    baseVolts = other.baseVolts;
    phase = other.phase;
  }

  /** OpenDSS takes a monBus node as a place in the bus's list of nodes, and not as a number. */
  boolean isMisreadIn(Supplier<Network> network) {
    for (BusName listed : buses) {
      List<Integer> nodes = network.get().bus(listed.bus()).map(Bus::nodes).orElse(List.of());
      if (listed.nodes().stream().anyMatch(node -> node != 0 && nodes.indexOf(node) != node - 1)) {
        return true;
      }
    }
    return false;
  }

  /** How the sensors' readings are combined. A single phase is the mean of one. */
  int choice() {
    return phase > 0 ? PhaseChoice.MEAN : phase;
  }

  List<InverterControl.VoltageSensor> sensors(Generation unit, Wiring wiring, Definition control) {
    List<InverterControl.VoltageSensor> all =
        buses.isEmpty() ? own(unit, wiring, control) : listed(control);
    if (phase <= 0) {
      return all;
    }
    int chosen = buses.isEmpty() ? phase - 1 : phase;
    if (chosen >= all.size()) {
      throw control.bad(
          "has monVoltageCalc="
              + phase
              + (buses.isEmpty()
                  ? ", a phase that " + unit + " does not have"
                  : ", which is beyond its monBus list, since OpenDSS counts that from 0"));
    }
    if (!buses.isEmpty()) {
      unit.workspace()
          .note(control.place(), control + " counts its monBus list from 0, as in OpenDSS");
    }
    return List.of(all.get(chosen));
  }

  private static List<InverterControl.VoltageSensor> own(
      Generation unit, Wiring wiring, Definition control) {
    Terminal terminal = wiring.terminal();
    int end = terminal.node(wiring.returnConductor(0));
    if (wiring.phases() == 1 && end >= 1 && end <= 3) {
      unit.workspace()
          .warn(
              control.place(),
              control
                  + " measures an inverter that lies between two phases from phase to ground, as in OpenDSS, and so reads far too low a voltage; give it monBus and monBusesVbase");
    }
    return IntStream.range(0, wiring.phases())
        .mapToObj(
            i ->
                new InverterControl.VoltageSensor(
                    terminal.bus(), terminal.node(i), 0, unit.phaseVolts()))
        .toList();
  }

  private List<InverterControl.VoltageSensor> listed(Definition control) {
    List<InverterControl.VoltageSensor> sensors = new ArrayList<>();
    for (BusName bus : buses) {
      int at = sensors.size();
      if (at >= baseVolts.length || !(baseVolts[at] > 0)) {
        throw control.bad("needs a voltage above 0 in monBusesVbase for each entry of monBus");
      }
      if (bus.nodes().isEmpty() || bus.nodes().size() > 2) {
        throw control.bad(
            "needs one or two nodes on each entry of monBus, as in " + bus.bus() + ".1");
      }
      sensors.add(
          new InverterControl.VoltageSensor(
              bus.bus(),
              bus.nodes().get(0),
              bus.nodes().size() == 2 ? bus.nodes().get(1) : 0,
              baseVolts[at]));
    }
    return sensors;
  }
}
