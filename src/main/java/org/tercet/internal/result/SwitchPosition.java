package org.tercet.internal.result;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.tercet.internal.device.SwitchedDevice;
import org.tercet.internal.network.Network;
import org.tercet.internal.powerflow.solve.FlowSolution;

/**
 * Where a regulator or capacitor stands in one period.
 *
 * @param kind "regulator" or "capacitor"
 * @param steps whole, unless the feeder holds a tap between two steps
 */
public record SwitchPosition(String kind, String device, double steps) {
  /**
   * Of the study's regulators, the transformers that they or a control move, and all capacitors.
   */
  public static List<SwitchPosition> of(Result result, int period) {
    Outcome outcome = result.outcome();
    return all(
        outcome.flows().get(period),
        result.study().switched(),
        outcome.schedule().at(period).positions());
  }

  /** Of a feeder on its own. */
  public static List<SwitchPosition> of(FlowSolution flow) {
    return all(flow, List.of(), new double[0]);
  }

  private static List<SwitchPosition> all(
      FlowSolution flow, List<SwitchedDevice> listed, double[] listedSteps) {
    Network network = flow.flow().network();
    List<SwitchPosition> positions = new ArrayList<>();
    Set<String> moved = new HashSet<>();
    network.regulatorControls().forEach(control -> moved.add(control.transformer()));
    for (int r = 0; r < listed.size(); r++) {
      SwitchedDevice regulator = listed.get(r);
      moved.addAll(regulator.transformers());
      if (regulator.movesSource()) {
        positions.add(new SwitchPosition("regulator", regulator.name(), listedSteps[r]));
      }
    }
    for (int i = 0; i < network.transformers().size(); i++) {
      String name = network.transformers().get(i).name();
      if (moved.contains(name)) {
        positions.add(new SwitchPosition("regulator", name, flow.point().tap(i)));
      }
    }
    for (int i = 0; i < network.capacitors().size(); i++) {
      String name = network.capacitors().get(i).name();
      positions.add(new SwitchPosition("capacitor", name, flow.point().capacitor(i)));
    }
    return positions;
  }
}
