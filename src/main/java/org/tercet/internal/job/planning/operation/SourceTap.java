package org.tercet.internal.job.planning.operation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tercet.internal.device.ControlVariable;
import org.tercet.internal.device.SwitchedDevice;
import org.tercet.internal.device.Switching;
import org.tercet.internal.opf.equipment.EquipmentModel;
import org.tercet.internal.solver.model.Linear;
import org.tercet.internal.solver.model.Problem;

/**
 * The substation's tap, as the square of its ratio, in which the cone model is convex. A binary for
 * each step up from the lowest position makes the square exact.
 */
final class SourceTap {
  final int controlIndex;
  final ControlVariable control;
  final Switching switching;
  private final double stepPu;
  private final int[] squares;

  /** By period, for each position from the lowest: 1 if the tap is there or higher. */
  private final List<List<Linear>> atLeast = new ArrayList<>();

  /** A position's square, and an expression that is 1 if the tap is there or beyond, else 0. */
  record Rung(double square, Linear reached) {}

  private SourceTap(
      EquipmentModel equipment, Problem problem, int controlIndex, SwitchedDevice regulator) {
    this.controlIndex = controlIndex;
    control = equipment.controls().get(controlIndex);
    switching = regulator.switching();
    stepPu = regulator.sourceStepPu();
    squares = new int[equipment.study().periods()];
    for (int t = 0; t < squares.length; t++) {
      Linear position = Linear.constant(switching.min());
      Linear square = Linear.constant(square(switching.min()));
      List<Linear> steps = new ArrayList<>(List.of(Linear.constant(1)));
      for (int step = switching.min(); step < switching.max(); step++) {
        Linear taken = Linear.of(problem.addInteger(t, 0, 1));
        problem.addAtMost(taken.minus(steps.get(steps.size() - 1)), 0);
        position = position.plus(taken);
        square = square.plus(taken.times(square(step + 1) - square(step)));
        steps.add(taken);
      }
      atLeast.add(steps);
      squares[t] = problem.addVariable(t, square(switching.min()), square(switching.max()));
      problem.addEqual(position.minus(Linear.of(equipment.variable(controlIndex, t))), 0);
      problem.addEqual(square.minus(Linear.of(squares[t])).times(NetworkCuts.ROW_SCALE), 0);
    }
  }

  /** Adds the tap to the problem, if the study schedules one. */
  static Optional<SourceTap> add(EquipmentModel equipment, Problem problem) {
    for (int k = 0; k < equipment.controls().size(); k++) {
      if (equipment.controls().get(k) instanceof ControlVariable.Position tap) {
        SwitchedDevice regulator = equipment.study().switched().get(tap.index());
        if (regulator.movesSource()) {
          return Optional.of(new SourceTap(equipment, problem, k, regulator));
        }
      }
    }
    return Optional.empty();
  }

  /** Every position, upwards or downwards. */
  List<Rung> ladder(int period, boolean upwards) {
    List<Linear> steps = atLeast.get(period);
    List<Rung> rungs = new ArrayList<>();
    for (int k = 0; k < steps.size(); k++) {
      Linear higher = k + 1 < steps.size() ? steps.get(k + 1) : Linear.ZERO;
      rungs.add(
          upwards ? k : 0,
          new Rung(square(switching.min() + k), upwards ? steps.get(k) : higher.times(-1).plus(1)));
    }
    return rungs;
  }

  int variable(int period) {
    return squares[period];
  }

  double square(double position) {
    return Math.pow(1 + position * stepPu, 2);
  }

  /** The derivative of the square by the position. */
  double slope(double position) {
    return 2 * stepPu * (1 + position * stepPu);
  }

  /** The position, whole or not, that has the square in x. */
  double position(double[] x, int period) {
    double position = (Math.sqrt(x[squares[period]]) - 1) / stepPu;
    return Math.abs(position - Math.rint(position)) < 1e-6 ? Math.rint(position) + 0.0 : position;
  }
}
