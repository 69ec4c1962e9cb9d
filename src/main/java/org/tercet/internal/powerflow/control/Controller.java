package org.tercet.internal.powerflow.control;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.network.PhaseChoice;
import org.tercet.internal.powerflow.OperatingPoint;
import org.tercet.internal.powerflow.solve.FlowSolution;

/** A regulator or capacitor controller, with its state for one run of the control loop. */
interface Controller {
  /** A controller's next move, and the delay before it. */
  record ControlAction(double delaySeconds, UnaryOperator<OperatingPoint> effect) {}

  /** The id of the element that the controller moves. */
  String device();

  /** Null when the measurement is in band or the device cannot move. */
  @Nullable ControlAction sample(FlowSolution solution);

  /** The device's position and the controller's own state, used to detect hunting. */
  List<Object> state(OperatingPoint point);

  /** The reading of a phase counted from 1, or of a {@link PhaseChoice}. */
  static double reading(int choice, int phases, IntToDoubleFunction byPhase) {
    double[] readings = new double[phases];
    Arrays.setAll(readings, byPhase);
    return switch (choice) {
      case PhaseChoice.MEAN -> Arrays.stream(readings).sum() / phases;
      case PhaseChoice.HIGHEST -> Arrays.stream(readings).max().orElseThrow();
      case PhaseChoice.LOWEST -> Arrays.stream(readings).min().orElseThrow();
      default -> readings[choice > phases ? 0 : choice - 1];
    };
  }
}
