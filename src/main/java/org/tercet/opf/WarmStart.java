package org.tercet.opf;

import java.util.Optional;
import org.tercet.opf.exact.Evaluation;
import org.tercet.opf.exact.Evaluator;
import org.tercet.opf.linear.Lessons;
import org.tercet.result.Schedule;

/**
 * What a solve leaves for the next one of a like study: its schedule and voltages, its compiled
 * power flow, its curvatures and the limits that mattered. What does not fit is ignored. It is
 * immutable, and holds on to no earlier solve.
 */
public final class WarmStart {
  final Evaluator evaluator;
  final Evaluation exact;
  final Lessons lessons;
  final int shift;

  WarmStart(Evaluator evaluator, Evaluation exact, Lessons lessons, int shift) {
    this.evaluator = evaluator;
    this.exact = exact;
    this.lessons = lessons;
    this.shift = shift;
  }

  /** A start from any schedule that has been played in the power flow. */
  public static WarmStart at(Evaluator evaluator, Evaluation exact) {
    return new WarmStart(evaluator, exact, new Lessons(evaluator), 0);
  }

  /** For a study whose first period is this many periods later. */
  public WarmStart later(int periods) {
    return new WarmStart(evaluator, exact, lessons, shift + periods);
  }

  /** The old schedule, as far as it goes, inside the bounds of a new study. */
  Optional<Evaluation> carriedTo(Evaluator next) {
    boolean fits =
        next.flow().equals(evaluator.flow())
            && next.equipment().levers().equals(evaluator.equipment().levers());
    int periods = exact.periods().size();
    if (!fits || shift >= periods) {
      return Optional.empty();
    }
    Schedule schedule = next.equipment().adopt(exact.schedule().periods().subList(shift, periods));
    return next.tryEvaluate(schedule, exact.flows().subList(shift, periods));
  }
}
