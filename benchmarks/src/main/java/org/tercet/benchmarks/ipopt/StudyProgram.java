package org.tercet.benchmarks.ipopt;

import java.util.ArrayList;
import java.util.List;
import org.tercet.internal.limit.Limits;
import org.tercet.internal.objective.Objective;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.opf.Optimiser;
import org.tercet.internal.powerflow.OperatingPoint;
import org.tercet.internal.powerflow.admittance.Nodes;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.result.Outcome;
import org.tercet.internal.study.Grid;
import org.tercet.internal.study.StudyModel;

/**
 * Writes a study as one program in current-injection form, where the network is linear and only
 * loads and devices are not. It covers what the benchmark studies use and refuses the rest.
 */
final class StudyProgram {
  private StudyProgram() {}

  static Program of(StudyModel study, Outcome integers) {
    requireCovered(study);
    List<FlowSolution> idle = Optimiser.idle(study).outcome().flows();
    Program program = new Program();
    List<NodeEquations> periods = new ArrayList<>();
    double hours = study.stepHours();
    Objective objective = study.objective();
    for (int t = 0; t < study.periods(); t++) {
      FlowSolution start = idleAtSamePositions(idle.get(t), integers.flows().get(t).point());
      NodeEquations equations = new NodeEquations(program, start);
      new NetworkModel(
              equations, program.objective, objective.weight(ObjectiveTerm.LOSS) * hours, start)
          .add(objective.weight(ObjectiveTerm.PURCHASE) * hours * study.grid().price().at(t));
      addVoltages(
          program,
          equations,
          start.flow().nodes(),
          study.limits(),
          objective.weight(ObjectiveTerm.VOLTAGE) * hours);
      periods.add(equations);
    }
    DeviceModel devices = new DeviceModel(program, study, integers.schedule(), periods);
    for (int device = 0; device < study.devices().size(); device++) {
      devices.add(device);
    }
    return program;
  }

  private static FlowSolution idleAtSamePositions(FlowSolution idle, OperatingPoint chosen) {
    return idle.flow()
        .solve(
            idle.point()
                .withTaps(chosen.taps())
                .withCapacitors(chosen.capacitors())
                .withSourcePu(chosen.sourcePu(0)));
  }

  private static void addVoltages(
      Program program, NodeEquations equations, Nodes nodes, Limits limits, double weight) {
    for (int node = 0; node < nodes.count(); node++) {
      require(nodes.isEnergised(node), "dead nodes");
      if (nodes.isPhase(node) && !limits.exemptBuses().contains(nodes.busName(node))) {
        int voltage = equations.voltage(node);
        Expression squared =
            program.row(Math.pow(limits.minVoltagePu(), 2), Math.pow(limits.maxVoltagePu(), 2));
        NodeEquations.addPower(squared, 1, voltage, voltage);
        program.objective.add(
            x -> x[0].squared().plus(x[1].squared()).power(0.5).plus(-1).squared().times(weight),
            voltage,
            voltage + 1);
      }
    }
  }

  private static void requireCovered(StudyModel study) {
    Grid grid = study.grid();
    require(
        grid.importBlocks().size() == 1
            && grid.exportPrice().equals(grid.price())
            && Double.isInfinite(study.limits().maxKva())
            && Double.isInfinite(study.limits().maxExportKw()),
        "price blocks, export prices and substation limits");
    require(
        study.limits().ampacityAmps().isEmpty()
            && Double.isInfinite(study.limits().maxUnbalancePercent()),
        "limits on current and unbalance");
    Objective objective = study.objective();
    require(
        objective.scaling() == Objective.Scaling.NONE
            && objective.weight(ObjectiveTerm.EMISSIONS) == 0
            && objective.weight(ObjectiveTerm.UNBALANCE) == 0,
        "scaling, emissions and unbalance");
    require(study.fleet().loadControls().isEmpty(), "shedding");
    require(
        study.switched().stream().allMatch(each -> each.switching().moveCost() == 0), "move costs");
  }

  static void require(boolean covered, String what) {
    if (!covered) {
      throw new IllegalArgumentException("the program for Ipopt does not cover " + what);
    }
  }
}
