package org.tercet.internal.job.converter;

import java.util.List;
import java.util.OptionalDouble;

/**
 * What the converter did.
 *
 * @param steps one for each step of the scenario
 */
public record ConverterResponse(
    ConverterScenario scenario, List<Sample> samples, List<StepOutcome> steps) {

  public enum StepStatus {
    SETTLED,
    /** Some step had not settled when the next one came. */
    UNSETTLED,
    /** A setpoint needs more DC voltage than there is, or the battery ran empty or over. */
    INFEASIBLE
  }

  /**
   * One instant.
   *
   * @param soc follows the active power at the grid terminals, as in the paper and in a schedule
   * @param socWithFilterLoss follows the DC power, which also feeds the filter
   */
  public record Sample(
      double ms,
      ComplexPower setpoint,
      ComplexPower power,
      double soc,
      double socWithFilterLoss,
      double ampsA,
      double ampsB,
      double ampsC,
      double modulation) {}

  /**
   * How one step went.
   *
   * @param settlingMs from when the error stays within 2% of the step; empty if it never does
   * @param couplingKva when only one of P and Q steps, how far the other strays
   * @param limitedMs the time spent at the modulation limit
   * @param reachable whether the DC voltage can hold the setpoint at all
   * @param reached the power when the step ends
   */
  public record StepOutcome(
      double atMs,
      ComplexPower setpoint,
      OptionalDouble settlingMs,
      double overshootPercent,
      OptionalDouble couplingKva,
      double peakAmps,
      double peakModulation,
      double limitedMs,
      boolean reachable,
      ComplexPower reached) {}

  public StepStatus status() {
    if (batteryLimitMs().isPresent() || !steps.stream().allMatch(StepOutcome::reachable)) {
      return StepStatus.INFEASIBLE;
    }
    return slowestSettlingMs().isPresent() ? StepStatus.SETTLED : StepStatus.UNSETTLED;
  }

  /** Empty when some step did not settle. */
  public OptionalDouble slowestSettlingMs() {
    return steps.stream().allMatch(step -> step.settlingMs().isPresent())
        ? steps.stream().flatMapToDouble(step -> step.settlingMs().stream()).max()
        : OptionalDouble.empty();
  }

  /** Empty when P and Q only ever step together. */
  public OptionalDouble worstCouplingKva() {
    return steps.stream().flatMapToDouble(step -> step.couplingKva().stream()).max();
  }

  public double limitedMs() {
    return steps.stream().mapToDouble(StepOutcome::limitedMs).sum();
  }

  public double peakModulation() {
    return steps.stream().mapToDouble(StepOutcome::peakModulation).max().orElseThrow();
  }

  public double peakAmps() {
    return steps.stream().mapToDouble(StepOutcome::peakAmps).max().orElseThrow();
  }

  public Sample last() {
    return samples.get(samples.size() - 1);
  }

  /** When the charge first leaves the range from empty to full. */
  public OptionalDouble batteryLimitMs() {
    // A schedule may end a period exactly full or empty, a few milliseconds before the power turns.
    double slack = 1e-5;
    return samples.stream()
        .filter(sample -> sample.soc() < -slack || sample.soc() > 1 + slack)
        .mapToDouble(Sample::ms)
        .findFirst();
  }
}
