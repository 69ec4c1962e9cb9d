package org.tercet.internal.job.converter;

import java.util.List;
import java.util.OptionalDouble;
import org.tercet.internal.input.Mistake;

/**
 * A converter, its battery and the setpoints it is to follow, starting from rest.
 *
 * @param steps in order of time, the first at 0 ms and the last before {@code endMs}
 * @param warnings what the reader wants the user to know about the input
 */
public record ConverterScenario(
    String name,
    ConverterCircuit circuit,
    ControlLoops control,
    BatteryPack battery,
    List<SetpointStep> steps,
    double endMs,
    double sampleMs,
    List<Mistake> warnings) {

  public ConverterScenario {
    steps = List.copyOf(steps);
    warnings = List.copyOf(warnings);
  }

  /**
   * The two PI loops.
   *
   * @param asPrinted keeps the misprint of equation 24b, to show what it does
   */
  public record ControlLoops(Gains active, Gains reactive, boolean asPrinted) {}

  /** The battery; its state of charge is a fraction of the capacity. */
  public record BatteryPack(double capacityKwh, double initialSoc) {}

  /**
   * A setpoint that holds until the next one.
   *
   * @param soc the charge to go on from, where the step opens a period of a schedule and the rest
   *     of the period before it was skipped
   */
  public record SetpointStep(double atMs, ComplexPower setpoint, OptionalDouble soc) {
    public SetpointStep(double atMs, double kw, double kvar) {
      this(atMs, new ComplexPower(kw, kvar), OptionalDouble.empty());
    }
  }
}
