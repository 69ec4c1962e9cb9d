package org.tercet.internal.opf.evaluate;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.limit.OperatingLimit;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.powerflow.solve.FlowSolution;

/**
 * A schedule with its exact objective and violation.
 *
 * @param terms every term, unweighted
 * @param controls where the feeder's own controls stand
 */
public record Evaluation(
    DeviceSchedule schedule,
    List<EvaluatedPeriod> periods,
    Map<ObjectiveTerm, Double> terms,
    double objective,
    SettledControls controls) {
  /**
   * One period's power flow and its share of the terms.
   *
   * @param violationPu as {@link OperatingLimits} defines it
   * @param worstPu the greatest excess of any limit, or 0
   * @param terms those that the network decides
   */
  public record EvaluatedPeriod(
      FlowSolution flow,
      double violationPu,
      double worstPu,
      double outsideBandsPu,
      Map<ObjectiveTerm, Double> terms) {}

  public FlowSolution flow(int period) {
    return periods.get(period).flow();
  }

  public List<FlowSolution> flows() {
    return periods.stream().map(EvaluatedPeriod::flow).toList();
  }

  public double worstPu() {
    return periods.stream().mapToDouble(EvaluatedPeriod::worstPu).max().orElse(0);
  }

  public double violationPu() {
    return periods.stream().mapToDouble(EvaluatedPeriod::violationPu).sum();
  }

  public boolean isWithinLimits() {
    return worstPu() <= OperatingLimit.TOLERANCE_PU;
  }

  /** The objective plus each period's violation at that period's penalty; rounding is free. */
  public double merit(double[] penalties) {
    double merit = objective;
    for (int t = 0; t < penalties.length; t++) {
      merit +=
          penalties[t]
              * Math.max(0, periods.get(t).violationPu() - OperatingLimit.TOLERANCE_PU / 2);
    }
    return merit;
  }

  /** Whether every tap and capacitor stands in each period as in another evaluation. */
  public boolean hasPositionsOf(Evaluation other) {
    return IntStream.range(0, periods.size())
        .allMatch(
            t ->
                Arrays.equals(flow(t).point().taps(), other.flow(t).point().taps())
                    && Arrays.equals(
                        flow(t).point().capacitors(), other.flow(t).point().capacitors()));
  }

  /** How far any controller's reading lies outside the band that a stand-in gives it. */
  public double outsideBandsPu() {
    return periods.stream().mapToDouble(EvaluatedPeriod::outsideBandsPu).max().orElse(0);
  }
}
