package org.tercet.internal.powerflow.control;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.network.PhaseChoice;
import org.tercet.internal.powerflow.OperatingPoint;
import org.tercet.internal.powerflow.solve.FlowSolution;

/** A local control at work, for the length of one settling. */
interface Controller {
  /** What a control wants to do, and how long it would wait first. */
  record ControlAction(double delaySeconds, UnaryOperator<OperatingPoint> effect) {}

  /** The id of the element that the control moves. */
  String device();

  /** Null when the control is content or can do nothing. */
  @Nullable ControlAction sample(FlowSolution solution);

  /** The device's position together with whatever the control remembers. */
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
