package org.tercet.result;

import java.util.List;
import java.util.Map;
import org.tercet.powerflow.Solution;
import org.tercet.study.Term;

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
    Schedule schedule,
    List<Solution> flows,
    Map<Term, Double> terms,
    double objective,
    double minVoltagePu,
    double maxVoltagePu,
    List<Reading> violations,
    List<Reading> binding) {
  public double term(Term term) {
    return terms.getOrDefault(term, 0.0);
  }
}
