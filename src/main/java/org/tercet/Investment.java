package org.tercet;

import org.tercet.internal.job.planning.scenario.Purchase;

/** One thing that a {@link Plan} installs. */
public final class Investment {
  private final Purchase model;

  Investment(Purchase model) {
    this.model = model;
  }

  /** Storage or a tap changer. */
  public PlanOptions.Equipment equipment() {
    return model.isStorage() ? PlanOptions.Equipment.STORAGE : PlanOptions.Equipment.OLTC;
  }

  /** In lower case. */
  public String bus() {
    return model.bus();
  }

  /** 0 for a tap changer. */
  public double capacityKwh() {
    return model.isStorage() ? model.kwh() : 0;
  }

  /** The rating of the converter, or of the transformer. */
  public double kva() {
    return model.kva();
  }

  /** What it costs to buy. */
  public double price() {
    return model.price();
  }

  /** The price, spread over its lifetime with interest. */
  public double annualCost() {
    return model.annualCost();
  }

  @Override
  public String toString() {
    return model.kind()
        + " at "
        + bus()
        + ": "
        + (model.isStorage() ? capacityKwh() + " kWh" : kva() + " kVA");
  }
}
