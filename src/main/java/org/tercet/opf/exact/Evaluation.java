package org.tercet.opf.exact;

import java.util.List;
import java.util.Map;
import org.tercet.powerflow.Solution;
import org.tercet.result.Schedule;
import org.tercet.study.Term;

/**
 * A schedule with its exact objective and violation.
 *
 * @param terms every term, unweighted
 */
public record Evaluation(
    Schedule schedule, List<Period> periods, Map<Term, Double> terms, double objective) {
  /**
   * One period's power flow and its share of the terms.
   *
   * @param violationPu as {@link Gauges} defines it
   * @param worstPu the greatest excess of any gauge, or 0
   * @param terms those that the network decides
   */
  public record Period(
      Solution flow, double violationPu, double worstPu, Map<Term, Double> terms) {}

  public Solution flow(int period) {
    return periods.get(period).flow();
  }

  public List<Solution> flows() {
    return periods.stream().map(Period::flow).toList();
  }

  public double worstPu() {
    return periods.stream().mapToDouble(Period::worstPu).max().orElse(0);
  }

  public double violationPu() {
    return periods.stream().mapToDouble(Period::violationPu).sum();
  }

  public boolean isWithinLimits() {
    return worstPu() <= Gauge.TOLERANCE_PU;
  }

  /** The objective plus each period's violation at that period's penalty. */
  public double merit(double[] penalties) {
    double merit = objective;
    for (int t = 0; t < penalties.length; t++) {
      merit += penalties[t] * periods.get(t).violationPu();
    }
    return merit;
  }
}
