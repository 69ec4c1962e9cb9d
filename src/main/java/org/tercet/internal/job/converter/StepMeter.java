package org.tercet.internal.job.converter;

import java.util.OptionalDouble;
import org.apache.commons.math3.ode.sampling.StepHandler;
import org.apache.commons.math3.ode.sampling.StepInterpolator;

/**
 * Measures one step from the integrator's own continuous solution, so that no figure depends on how
 * often the output is sampled.
 */
final class StepMeter implements StepHandler {
  private static final double SETTLING_BAND = 0.02;
  private static final int PROBES_PER_STRIDE = 32;

  private final ClosedLoop loop;
  private final ConverterCircuit circuit;
  private final ConverterScenario.SetpointStep step;
  private final ComplexPower change;
  private final double noiseKva;
  private final boolean reachable;

  private double bandKva;
  private double lastMs;
  private double lastErrorKva;
  private ComplexPower power = ComplexPower.ZERO;
  private double settledMs;
  private double overshootKva;
  private double strayKva;
  private double peakAmps;
  private double peakModulation;
  private double limitedMs;

  /** Changes and errors below {@code noiseKva} count as none. */
  StepMeter(
      ClosedLoop loop,
      ConverterCircuit circuit,
      ConverterScenario.SetpointStep step,
      ComplexPower before,
      double noiseKva) {
    this.loop = loop;
    this.circuit = circuit;
    this.step = step;
    this.change = step.setpoint().minus(before);
    this.noiseKva = noiseKva;
    this.reachable = circuit.reaches(step.setpoint());
  }

  @Override
  public void init(double seconds, double[] state, double endSeconds) {
    lastErrorKva = loop.power(state).minus(step.setpoint()).kva();
    bandKva = Math.max(noiseKva, SETTLING_BAND * Math.max(change.kva(), lastErrorKva));
    probe(0, state);
  }

  @Override
  public void handleStep(StepInterpolator stride, boolean isLast) {
    double from = stride.getPreviousTime();
    double length = stride.getCurrentTime() - from;
    for (int i = 1; i <= PROBES_PER_STRIDE; i++) {
      double seconds = from + length * i / PROBES_PER_STRIDE;
      stride.setInterpolatedTime(seconds);
      probe(1e3 * seconds, stride.getInterpolatedState());
    }
  }

  private void probe(double ms, double[] state) {
    power = loop.power(state);
    ComplexPower error = power.minus(step.setpoint());
    double errorKva = error.kva();
    if (lastErrorKva > bandKva && errorKva <= bandKva) {
      settledMs = lastMs + (ms - lastMs) * (lastErrorKva - bandKva) / (lastErrorKva - errorKva);
    }
    if (change.kva() > noiseKva) {
      double along = (error.kw() * change.kw() + error.kvar() * change.kvar()) / change.kva();
      overshootKva = Math.max(overshootKva, along);
    }
    strayKva = Math.max(strayKva, Math.abs(activeSteps() ? error.kvar() : error.kw()));
    peakAmps =
        Math.max(peakAmps, ConverterCircuit.PEAK_PER_DQ * 1e3 * power.kva() / circuit.gridVolts());
    double wanted = loop.wantedModulation(state);
    peakModulation = Math.max(peakModulation, Math.min(wanted, circuit.maxModulation()));
    if (wanted >= circuit.maxModulation() * (reachable ? 1 : ConverterCircuit.CUT_BACK - 1e-4)) {
      limitedMs += ms - lastMs;
    }
    lastMs = ms;
    lastErrorKva = errorKva;
  }

  private boolean activeSteps() {
    return Math.abs(change.kw()) > noiseKva;
  }

  ConverterResponse.StepOutcome outcome() {
    // An oscillation passes through the band too, so the error must have stayed there for a while.
    boolean settled = reachable && lastErrorKva <= bandKva && settledMs <= 0.9 * lastMs;
    boolean oneSteps = activeSteps() != (Math.abs(change.kvar()) > noiseKva);
    return new ConverterResponse.StepOutcome(
        step.atMs(),
        step.setpoint(),
        settled ? OptionalDouble.of(settledMs) : OptionalDouble.empty(),
        overshootKva > 0 ? 100 * overshootKva / change.kva() : 0,
        oneSteps ? OptionalDouble.of(strayKva) : OptionalDouble.empty(),
        peakAmps,
        peakModulation,
        limitedMs,
        reachable,
        power);
  }
}
