package org.tercet.internal.job.converter;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.ode.nonstiff.DormandPrince54Integrator;
import org.apache.commons.math3.ode.sampling.StepHandler;
import org.apache.commons.math3.ode.sampling.StepInterpolator;

/** Integrates a scenario one setpoint at a time, so that no integration step spans a jump. */
public final class ConverterSimulation {
  private static final double JOULES_PER_KWH = 3.6e6;
  private static final double TOLERANCE = 1e-10;

  private final ConverterScenario scenario;
  private final double[] state = new double[ClosedLoop.SIZE];
  private final List<ConverterResponse.Sample> samples = new ArrayList<>();
  private final double largestKva;
  private double startSoc;

  private ConverterSimulation(ConverterScenario scenario) {
    this.scenario = scenario;
    startSoc = scenario.battery().initialSoc();
    largestKva =
        scenario.steps().stream()
            .mapToDouble(step -> scenario.circuit().withinReach(step.setpoint()).kva())
            .reduce(1, Math::max);
  }

  public static ConverterResponse run(ConverterScenario scenario) {
    ConverterSimulation simulation = new ConverterSimulation(scenario);
    List<ConverterScenario.SetpointStep> steps = scenario.steps();
    List<ConverterResponse.StepOutcome> outcomes = new ArrayList<>();
    for (int i = 0; i < steps.size(); i++) {
      ComplexPower before = i == 0 ? ComplexPower.ZERO : steps.get(i - 1).setpoint();
      double untilMs = i + 1 < steps.size() ? steps.get(i + 1).atMs() : scenario.endMs();
      outcomes.add(simulation.follow(steps.get(i), before, untilMs));
    }
    return new ConverterResponse(scenario, List.copyOf(simulation.samples), List.copyOf(outcomes));
  }

  private ConverterResponse.StepOutcome follow(
      ConverterScenario.SetpointStep step, ComplexPower before, double untilMs) {
    if (step.soc().isPresent()) {
      startSoc = step.soc().getAsDouble();
      state[ClosedLoop.TO_GRID] = 0;
      state[ClosedLoop.FROM_BATTERY] = 0;
    }
    ConverterCircuit circuit = scenario.circuit();
    ClosedLoop loop = new ClosedLoop(circuit, scenario.control(), step.setpoint());
    StepMeter meter = new StepMeter(loop, circuit, step, before, 1e-6 * largestKva);
    double seconds = (untilMs - step.atMs()) / 1e3;
    double amps = 1e3 * largestKva / circuit.gridVolts();
    var integrator = new DormandPrince54Integrator(0, seconds, TOLERANCE * amps, TOLERANCE);
    integrator.addStepHandler(meter);
    integrator.addStepHandler(new Sampler(loop, step, untilMs));
    integrator.integrate(loop, 0, state, seconds, state);
    if (untilMs >= scenario.endMs()) {
      samples.add(sample(loop, step, untilMs, state));
    }
    return meter.outcome();
  }

  private ConverterResponse.Sample sample(
      ClosedLoop loop, ConverterScenario.SetpointStep step, double ms, double[] now) {
    double capacityJoules = JOULES_PER_KWH * scenario.battery().capacityKwh();
    double angle = scenario.circuit().radiansPerSecond() * ms / 1e3;
    return new ConverterResponse.Sample(
        ms,
        step.setpoint(),
        loop.power(now),
        startSoc - now[ClosedLoop.TO_GRID] / capacityJoules,
        startSoc - now[ClosedLoop.FROM_BATTERY] / capacityJoules,
        phaseAmps(now, angle),
        phaseAmps(now, angle - 2 * Math.PI / 3),
        phaseAmps(now, angle + 2 * Math.PI / 3),
        Math.min(loop.wantedModulation(now), scenario.circuit().maxModulation()));
  }

  /** The inverse Park transform; the phase's voltage is at its peak when the angle is zero. */
  private static double phaseAmps(double[] now, double angle) {
    return ConverterCircuit.PEAK_PER_DQ
        * (now[ClosedLoop.D_AMPS] * Math.cos(angle) - now[ClosedLoop.Q_AMPS] * Math.sin(angle));
  }

  /** Takes the samples that fall from a step's start to just before its end. */
  private final class Sampler implements StepHandler {
    private final ClosedLoop loop;
    private final ConverterScenario.SetpointStep step;
    private final double untilMs;

    Sampler(ClosedLoop loop, ConverterScenario.SetpointStep step, double untilMs) {
      this.loop = loop;
      this.step = step;
      this.untilMs = untilMs;
    }

    @Override
    public void init(double seconds, double[] start, double endSeconds) {}

    @Override
    public void handleStep(StepInterpolator stride, boolean isLast) {
      double strideEndMs = isLast ? untilMs : step.atMs() + 1e3 * stride.getCurrentTime();
      while (nextMs() < strideEndMs - 1e-6 * scenario.sampleMs()) {
        stride.setInterpolatedTime((nextMs() - step.atMs()) / 1e3);
        samples.add(sample(loop, step, nextMs(), stride.getInterpolatedState()));
      }
    }

    private double nextMs() {
      return samples.size() * scenario.sampleMs();
    }
  }
}
