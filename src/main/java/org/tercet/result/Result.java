package org.tercet.result;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.tercet.study.Study;

/**
 * The answer to a study.
 *
 * @param study with the weights that were used, after any scaling
 * @param idle the devices left alone, worked out when first asked for; empty if that diverges
 * @param mipGap how far the best integers could lie below these, as a fraction, in the subproblem
 *     at this schedule; empty when the solve ended before it had a bound
 * @param shortfalls for each place where a limit is broken, the worst first
 * @param prices by period, worked out on each call; empty unless the schedule is feasible
 * @param notes what else the user should know about this solve
 */
public record Result(
    Study study,
    Ending ending,
    Outcome outcome,
    Supplier<Optional<Outcome>> idle,
    List<Iteration> iterations,
    OptionalDouble mipGap,
    List<Shortfall> shortfalls,
    Supplier<List<Prices>> prices,
    List<String> notes) {
  public int lineSearches() {
    return (int) iterations.stream().filter(Iteration::lineSearch).count();
  }
}
