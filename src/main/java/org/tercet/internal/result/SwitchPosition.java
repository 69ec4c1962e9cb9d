package org.tercet.internal.result;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tercet.internal.device.Dispatch;
import org.tercet.internal.device.SwitchedDevice;
import org.tercet.internal.network.Network;
import org.tercet.internal.powerflow.OperatingPoint;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.study.LocalControlMode;
import org.tercet.internal.study.StudyModel;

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
    FlowSolution flow = outcome.flows().get(period);
    return all(
        flow.flow().network(),
        flow.point(),
        result.study().switched(),
        outcome.schedule().at(period).positions());
  }

  /** The same before the first period: as the study starts them, or as the feeder leaves them. */
  public static List<SwitchPosition> initial(StudyModel study) {
    Map<String, Double> listed = new HashMap<>();
    for (SwitchedDevice device : study.switched()) {
      double steps = device.switching().initial();
      device.transformers().forEach(name -> listed.put("regulator " + name, steps));
      device.capacitors().forEach(name -> listed.put("capacitor " + name, steps));
    }
    OperatingPoint start = OperatingPoint.of(study.network(), 0);
    return all(
            study.network(),
            study.localControls() == LocalControlMode.ACTING ? start.withSolvedPositions() : start,
            study.switched(),
            Dispatch.idle(study, 0).positions())
        .stream()
        .map(
            at ->
                new SwitchPosition(
                    at.kind, at.device, listed.getOrDefault(at.kind + " " + at.device, at.steps)))
        .toList();
  }

  /** Of a feeder on its own. */
  public static List<SwitchPosition> of(FlowSolution flow) {
    return all(flow.flow().network(), flow.point(), List.of(), new double[0]);
  }

  private static List<SwitchPosition> all(
      Network network, OperatingPoint point, List<SwitchedDevice> listed, double[] listedSteps) {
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
        positions.add(new SwitchPosition("regulator", name, point.tap(i)));
      }
    }
    for (int i = 0; i < network.capacitors().size(); i++) {
      String name = network.capacitors().get(i).name();
      positions.add(new SwitchPosition("capacitor", name, point.capacitor(i)));
    }
    return positions;
  }
}
