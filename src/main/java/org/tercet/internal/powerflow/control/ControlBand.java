package org.tercet.internal.powerflow.control;

import java.util.function.ToDoubleFunction;
import org.tercet.internal.powerflow.QuantityWeights;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.solver.model.Interval;

/**
 * The range within which one reading of one controller can move before any of its decisions in a
 * settling would change. For a controller that did not act, that is its deadband. Readings are in
 * pu of a size typical for them.
 */
public final class ControlBand {
  private final ToDoubleFunction<Instruments> reading;
  private final Interval rangePu;

  ControlBand(ToDoubleFunction<Instruments> reading, Interval rangePu) {
    this.reading = reading;
    this.rangePu = rangePu;
  }

  /** Either end may be infinite. */
  public Interval rangePu() {
    return rangePu;
  }

  public double readingPu(FlowSolution solution) {
    return reading.applyAsDouble(new Instruments(solution));
  }

  public QuantityWeights slopes(FlowSolution solution) {
    return Instruments.slopes(reading, solution);
  }

  /** How far the reading lies outside; 0 inside. */
  public double excessPu(FlowSolution solution) {
    double pu = readingPu(solution);
    return Math.abs(pu - rangePu.clamp(pu));
  }

  /** With each end moved outwards, or for a negative amount inwards as far as the middle. */
  public ControlBand widened(double pu) {
    double by = Math.max(pu, (rangePu.low() - rangePu.high()) / 2);
    return new ControlBand(reading, new Interval(rangePu.low() - by, rangePu.high() + by));
  }
}
