package org.tercet.study;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.tercet.input.Place;

/**
 * The weighted sum to minimise.
 *
 * @param weights for every term, in the order of {@link Term}. One that the caller leaves out
 *     weighs 0, but shedding and wear weigh 1
 * @param ahp the judgements that the weights came from, if they did
 */
public record Objective(
    Place place, Map<Term, Double> weights, Optional<Ahp> ahp, Scaling scaling) {
  /** All the money spent: the objective of a study that names none. */
  public static final Objective COST = of(Map.of(Term.FUEL, 1.0, Term.PURCHASE, 1.0));

  /** How terms are brought to one scale before they are weighed. */
  public enum Scaling {
    NONE,
    /** Each term is divided by its spread in the payoff table. */
    RANGE
  }

  public Objective {
    Map<Term, Double> all = new EnumMap<>(Term.class);
    for (Term term : Term.values()) {
      all.put(
          term, weights.getOrDefault(term, term == Term.SHEDDING || term == Term.WEAR ? 1.0 : 0.0));
    }
    weights = Collections.unmodifiableMap(all);
  }

  /** An unscaled objective. */
  public static Objective of(Map<Term, Double> weights) {
    return new Objective(Place.NOWHERE, weights, Optional.empty(), Scaling.NONE);
  }

  public double weight(Term term) {
    return weights.getOrDefault(term, 0.0);
  }
}
