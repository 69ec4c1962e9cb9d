package org.tercet.report;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.tercet.network.Network;
import org.tercet.powerflow.Solution;
import org.tercet.result.Outcome;
import org.tercet.result.Result;
import org.tercet.study.Regulator;

/**
 * Where a regulator or capacitor stands in one period.
 *
 * @param kind "regulator" or "capacitor"
 * @param steps whole, unless the feeder holds a tap between two steps
 */
public record Position(String kind, String device, double steps) {
  /**
   * Of the study's regulators, the transformers that they or a control move, and all capacitors.
   */
  public static List<Position> of(Result result, int period) {
    Outcome outcome = result.outcome();
    return all(
        outcome.flows().get(period),
        result.study().regulators(),
        outcome.schedule().at(period).taps());
  }

  /** Of a feeder on its own. */
  public static List<Position> of(Solution flow) {
    return all(flow, List.of(), new double[0]);
  }

  private static List<Position> all(Solution flow, List<Regulator> listed, double[] listedSteps) {
    Network network = flow.flow().network();
    List<Position> positions = new ArrayList<>();
    Set<String> moved = new HashSet<>();
    network.regulatorControls().forEach(control -> moved.add(control.transformer()));
    for (int r = 0; r < listed.size(); r++) {
      Regulator regulator = listed.get(r);
      moved.addAll(regulator.transformers());
      if (!regulator.transformers().contains(regulator.name())) {
        positions.add(new Position("regulator", regulator.name(), listedSteps[r]));
      }
    }
    for (int i = 0; i < network.transformers().size(); i++) {
      String name = network.transformers().get(i).name();
      if (moved.contains(name)) {
        positions.add(new Position("regulator", name, flow.point().tap(i)));
      }
    }
    for (int i = 0; i < network.capacitors().size(); i++) {
      String name = network.capacitors().get(i).name();
      positions.add(new Position("capacitor", name, flow.point().capacitor(i)));
    }
    return positions;
  }
}
