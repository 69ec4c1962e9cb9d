package org.tercet.internal.objective;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.tercet.internal.input.Place;

/**
 * The weighted sum to minimise.
 *
 * @param weights for every term, in the order of {@link ObjectiveTerm}. One that the caller leaves
 *     out weighs 0, but shedding and wear weigh 1
 * @param ahp the judgements that the weights came from, if they did
 */
public record Objective(
    Place place, Map<ObjectiveTerm, Double> weights, Optional<AhpWeights> ahp, Scaling scaling) {
  /** All the money spent: the objective of a study that names none. */
  public static final Objective COST =
      of(Map.of(ObjectiveTerm.FUEL, 1.0, ObjectiveTerm.PURCHASE, 1.0));

  /** How terms are brought to one scale before they are weighed. */
  public enum Scaling {
    NONE,
    /** Each term is divided by its spread in the payoff table. */
    RANGE
  }

  public Objective {
    Map<ObjectiveTerm, Double> all = new EnumMap<>(ObjectiveTerm.class);
    for (ObjectiveTerm term : ObjectiveTerm.values()) {
      all.put(
          term,
          weights.getOrDefault(
              term, term == ObjectiveTerm.SHEDDING || term == ObjectiveTerm.WEAR ? 1.0 : 0.0));
    }
    weights = Collections.unmodifiableMap(all);
  }

  /** An unscaled objective. */
  public static Objective of(Map<ObjectiveTerm, Double> weights) {
    return new Objective(Place.NOWHERE, weights, Optional.empty(), Scaling.NONE);
  }

  public double weight(ObjectiveTerm term) {
    return weights.getOrDefault(term, 0.0);
  }
}
