package org.tercet.internal.objective;

import java.util.Locale;

/** The quantities that an objective weighs, each summed over the periods. */
public enum ObjectiveTerm {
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

  /** The term's name in files and results. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
