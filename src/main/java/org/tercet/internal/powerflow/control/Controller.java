package org.tercet.internal.powerflow.control;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.network.PhaseChoice;
import org.tercet.internal.powerflow.OperatingPoint;

/** A regulator or capacitor controller, with its state for one run of the control loop. */
interface Controller {
  /**
   * A controller's next move, and the delay before it.
   *
   * @param target the position that it moves to; infinite if it changes only its own state
   */
  record ControlAction(double delaySeconds, double target, UnaryOperator<OperatingPoint> effect) {}

  /** The id of the element that the controller moves. */
  String device();

  /** All that its decisions depend on, each in its own unit. */
  double[] read(Instruments instruments);

  /** What counts as one pu of each reading. */
  double[] units();

  /**
   * Its rule in its present state. That gives null when the readings are in band, or the device
   * cannot move.
   */
  Function<double[], @Nullable ControlAction> rule(OperatingPoint point);

  /** The device's position and the controller's own state, used to detect hunting. */
  List<Object> state(OperatingPoint point);

  /** Whether its bank has opened, and so must wait longer before it closes again. */
  default boolean isInDeadTime() {
    return false;
  }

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
