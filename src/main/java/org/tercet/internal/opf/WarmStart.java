package org.tercet.internal.opf;

import java.util.Optional;
import org.tercet.internal.device.DeviceSchedule;
import org.tercet.internal.opf.evaluate.Evaluation;
import org.tercet.internal.opf.evaluate.Evaluator;
import org.tercet.internal.opf.subproblem.ActiveSet;

/**
 * What a solve leaves for the next one of a like study: its schedule and voltages, its compiled
 * power flow, its curvatures and the limits that mattered. What does not fit is ignored. It is
 * immutable, and holds on to no earlier solve.
 */
public final class WarmStart {
  final Evaluator evaluator;
  final Evaluation exact;
  final ActiveSet activeSet;
  final int shift;

  WarmStart(Evaluator evaluator, Evaluation exact, ActiveSet activeSet, int shift) {
    this.evaluator = evaluator;
    this.exact = exact;
    this.activeSet = activeSet;
    this.shift = shift;
  }

  /** A start from any schedule that has been played in the power flow. */
  public static WarmStart at(Evaluator evaluator, Evaluation exact) {
    return new WarmStart(evaluator, exact, new ActiveSet(evaluator), 0);
  }

  /** For a study whose first period is this many periods later. */
  public WarmStart later(int periods) {
    return new WarmStart(evaluator, exact, activeSet, shift + periods);
  }

  /** The old schedule, as far as it goes, inside the bounds of a new study. */
  Optional<Evaluation> carriedTo(Evaluator next) {
    boolean fits =
        next.flow().equals(evaluator.flow())
            && next.equipment().controls().equals(evaluator.equipment().controls());
    int periods = exact.periods().size();
    if (!fits || shift >= periods) {
      return Optional.empty();
    }
    DeviceSchedule schedule =
        next.equipment().adopt(exact.schedule().periods().subList(shift, periods));
    return next.tryEvaluate(schedule, exact.flows().subList(shift, periods));
  }
}
