package org.tercet;

import org.tercet.internal.result.PeriodPrices;

/** What one more kWh of load at a node adds to the objective: a row of {@code prices.csv}. */
public final class NodePrice {
  private final Node node;
  private final int index;
  private final PeriodPrices prices;

  NodePrice(Node node, int index, PeriodPrices prices) {
    this.node = node;
    this.index = index;
    this.prices = prices;
  }

  /** An energised phase node. */
  public Node node() {
    return node;
  }

  /** The sum of the three parts. */
  public double price() {
    return prices.total(index);
  }

  /** The weighted price and emissions of import, which are the same at every node. */
  public double energy() {
    return prices.energy();
  }

  /** For the further import and loss that carrying it to this node causes. */
  public double loss() {
    return prices.loss()[index];
  }

  /** For its effect on binding limits, and on the voltage and unbalance terms. */
  public double limits() {
    return prices.limits()[index];
  }

  @Override
  public String toString() {
    return node + ": " + price() + " per kWh";
  }
}
