package org.tercet;

import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.tercet.internal.objective.ObjectiveTerm;

/** A quantity that an objective can weigh, summed over the periods. */
public enum Term {
  /** Generator running and start-up costs. */
  FUEL,
  /** Money paid for import, less that earned by export. */
  PURCHASE,
  /** (|V| − 1)² × hours, over the energised phase nodes of buses that are not exempt. */
  VOLTAGE,
  /** kWh lost in lines and transformers. */
  LOSS,
  /** kg emitted by generators and for import. */
  EMISSIONS,
  /** The value of the load that is shed. */
  SHEDDING,
  /** The cost of tap moves, capacitor moves and battery wear. */
  WEAR,
  /** Squared voltage unbalance factor × hours. */
  UNBALANCE;

  /** The term's name in studies and result files. */
  public String key() {
    return model().key();
  }

  ObjectiveTerm model() {
    return ObjectiveTerm.valueOf(name());
  }

  static Map<Term, Double> published(Map<ObjectiveTerm, Double> values) {
    Map<Term, Double> published = new LinkedHashMap<>();
    values.forEach((term, value) -> published.put(valueOf(term.name()), value));
    return Collections.unmodifiableMap(published);
  }

  static Map<String, Double> byKey(Map<Term, Double> values) {
    Map<String, Double> keyed = new LinkedHashMap<>();
    Map<Term, Double> ordered = new EnumMap<>(Term.class);
    ordered.putAll(values);
    ordered.forEach((term, value) -> keyed.put(term.key(), value));
    return keyed;
  }
}
