package org.tercet.internal.result;

import java.util.List;
import java.util.Map;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.limit.LimitValue;
import org.tercet.internal.objective.ObjectiveTerm;
import org.tercet.internal.powerflow.solve.FlowSolution;

/**
 * A schedule as the exact power flow finds it.
 *
 * @param flows by period; each one's point holds all positions, listed in the study or not
 * @param terms every term, unweighted
 * @param minVoltagePu over the nodes that the voltage limits watch, like {@code maxVoltagePu}
 * @param violations by period
 * @param binding the limits that are just met, by period
 */
public record Outcome(
    DeviceSchedule schedule,
    List<FlowSolution> flows,
    Map<ObjectiveTerm, Double> terms,
    double objective,
    double minVoltagePu,
    double maxVoltagePu,
    List<LimitValue> violations,
    List<LimitValue> binding) {
  public double term(ObjectiveTerm term) {
    return terms.getOrDefault(term, 0.0);
  }
}
