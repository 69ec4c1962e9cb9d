package org.tercet.internal.opf;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.tercet.internal.arrays.Once;
import org.tercet.internal.opf.evaluate.Evaluation;
import org.tercet.internal.opf.evaluate.Evaluator;
import org.tercet.internal.opf.subproblem.NodalPrices;
import org.tercet.internal.opf.subproblem.PeriodDuals;
import org.tercet.internal.opf.subproblem.ViolationDiagnosis;
import org.tercet.internal.result.Ending;
import org.tercet.internal.result.IterationRecord;
import org.tercet.internal.result.Outcome;
import org.tercet.internal.result.Result;
import org.tercet.internal.study.StudyModel;

/** Puts a result together, whichever method found its schedule. */
public final class ResultAssembly {
  private ResultAssembly() {}

  /** The idle case and the prices are worked out only if somebody asks for them. */
  public static Result of(
      Evaluator evaluator,
      Evaluation exact,
      Ending ending,
      List<IterationRecord> iterations,
      OptionalDouble gap,
      List<PeriodDuals> duals,
      List<String> notes) {
    StudyModel study = evaluator.study();
    Outcome outcome = evaluator.outcome(exact);
    boolean holds = ending == Ending.CONVERGED || ending == Ending.FEASIBLE;
    return new Result(
        study,
        ending,
        outcome,
        new Once<>(() -> evaluator.tryIdle().map(evaluator::outcome)),
        iterations,
        gap,
        ViolationDiagnosis.of(evaluator, exact, outcome.violations()),
        () -> holds ? NodalPrices.of(evaluator, exact, duals) : List.of(),
        Stream.concat(notes.stream(), outcome.schedule().shortfalls(study).stream()).toList());
  }
}
