package org.tercet.internal.output.csv;

import java.util.List;
import java.util.Optional;
import org.tercet.internal.limit.Limits;
import org.tercet.internal.output.summary.VoltageRange;
import org.tercet.internal.powerflow.solve.FlowSolution;
import org.tercet.internal.result.Result;
import org.tercet.internal.result.SwitchPosition;

/**
 * The power flows of consecutive periods: of a feeder alone, of a study, or of a window of a study.
 *
 * @param first the periods that came before these
 * @param ofStudy the result that the flows belong to, which counts its own periods from 0
 */
public record FlowPeriods(int first, List<FlowSolution> flows, Optional<Result> ofStudy) {
  public static FlowPeriods of(FlowSolution flow) {
    return new FlowPeriods(0, List.of(flow), Optional.empty());
  }

  public static FlowPeriods of(int first, Result result) {
    return new FlowPeriods(first, result.outcome().flows(), Optional.of(result));
  }

  public List<SwitchPosition> positions(int period) {
    return ofStudy
        .map(r -> SwitchPosition.of(r, period))
        .orElseGet(() -> SwitchPosition.of(flows.get(period)));
  }

  public Limits limits() {
    return ofStudy.map(result -> result.study().limits()).orElse(Limits.STANDARD);
  }

  public List<VoltageRange> voltageRanges() {
    return VoltageRange.byPeriod(flows, limits());
  }
}
