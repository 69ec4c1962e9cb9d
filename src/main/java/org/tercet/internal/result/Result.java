package org.tercet.internal.result;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.tercet.internal.study.StudyModel;

/**
 * The answer to a study.
 *
 * @param study with the weights that were used, after any scaling
 * @param idle the devices left alone, worked out when first asked for; empty if that diverges
 * @param mipGap how far the best integers could lie below these, as a fraction, in the subproblem
 *     at this schedule; empty when the solve ended before it had a bound
 * @param diagnoses for each place where a limit is broken, the worst first
 * @param prices by period, worked out on each call; empty unless the schedule is feasible
 * @param notes what else the user should know about this solve
 * @param model the convex model that was asked for, if any
 * @param certificate present when a lower bound was asked for
 */
public record Result(
    StudyModel study,
    Ending ending,
    Outcome outcome,
    Supplier<Optional<Outcome>> idle,
    List<IterationRecord> iterations,
    OptionalDouble mipGap,
    List<LimitDiagnosis> diagnoses,
    Supplier<List<PeriodPrices>> prices,
    List<String> notes,
    Optional<ModelAnswer> model,
    Optional<Certificate> certificate) {
  /** The answer of the default method, with no bound. */
  public Result(
      StudyModel study,
      Ending ending,
      Outcome outcome,
      Supplier<Optional<Outcome>> idle,
      List<IterationRecord> iterations,
      OptionalDouble mipGap,
      List<LimitDiagnosis> diagnoses,
      Supplier<List<PeriodPrices>> prices,
      List<String> notes) {
    this(
        study,
        ending,
        outcome,
        idle,
        iterations,
        mipGap,
        diagnoses,
        prices,
        notes,
        Optional.empty(),
        Optional.empty());
  }

  /** A power flow with the devices idle. It ends as converged whatever the limits say. */
  public static Result ofIdle(StudyModel study, Outcome outcome, List<String> notes) {
    return new Result(
        study,
        Ending.CONVERGED,
        outcome,
        () -> Optional.of(outcome),
        List.of(),
        OptionalDouble.empty(),
        List.of(),
        List::of,
        notes);
  }

  public Result with(ModelAnswer answer, List<String> moreNotes) {
    List<String> all = Stream.concat(moreNotes.stream(), notes.stream()).toList();
    return new Result(
        study,
        ending,
        outcome,
        idle,
        iterations,
        mipGap,
        diagnoses,
        prices,
        all,
        Optional.of(answer),
        certificate);
  }

  public Result with(Certificate bound) {
    return new Result(
        study,
        ending,
        outcome,
        idle,
        iterations,
        mipGap,
        diagnoses,
        prices,
        notes,
        model,
        Optional.of(bound));
  }

  public int lineSearches() {
    return (int) iterations.stream().filter(IterationRecord::lineSearch).count();
  }
}
