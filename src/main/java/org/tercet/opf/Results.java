package org.tercet.opf;

import java.util.List;
import java.util.OptionalDouble;
import org.tercet.opf.exact.Evaluation;
import org.tercet.opf.exact.Evaluator;
import org.tercet.opf.linear.NodalPrices;
import org.tercet.opf.linear.Shadow;
import org.tercet.opf.linear.Shortfalls;
import org.tercet.result.Ending;
import org.tercet.result.Iteration;
import org.tercet.result.Outcome;
import org.tercet.result.Result;
import org.tercet.result.Schedule;
import org.tercet.study.Study;

/** Puts a result together, whichever method found its schedule. */
public final class Results {
  private Results() {}

  /** The idle case and the prices are worked out only if somebody asks for them. */
  public static Result of(
      Evaluator evaluator,
      Evaluation exact,
      Ending ending,
      List<Iteration> iterations,
      OptionalDouble gap,
      List<Shadow> shadows,
      List<String> notes) {
    Study study = evaluator.study();
    Outcome outcome = evaluator.outcome(exact);
    boolean holds = ending == Ending.CONVERGED || ending == Ending.FEASIBLE;
    return new Result(
        study,
        ending,
        outcome,
        new Once<>(
            () -> evaluator.tryEvaluate(Schedule.idle(study), List.of()).map(evaluator::outcome)),
        iterations,
        gap,
        Shortfalls.of(evaluator, exact, outcome.violations()),
        () -> holds ? NodalPrices.of(evaluator, exact, shadows) : List.of(),
        List.copyOf(notes));
  }
}
