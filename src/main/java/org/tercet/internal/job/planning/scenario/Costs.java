package org.tercet.internal.job.planning.scenario;

import java.util.EnumMap;
import java.util.Map;

/** Money by row of the cost table. */
public final class Costs {
  private final Map<CostItem, Double> amounts = new EnumMap<>(CostItem.class);

  private Costs() {}

  public static Costs of(CostItem cost, double amount) {
    Costs costs = new Costs();
    costs.amounts.put(cost, amount);
    return costs;
  }

  public double get(CostItem cost) {
    return amounts.getOrDefault(cost, 0.0) + 0.0;
  }

  public double total() {
    return amounts.values().stream().mapToDouble(amount -> amount).sum();
  }

  public Costs plus(CostItem cost, double amount) {
    return plus(1, of(cost, amount));
  }

  public Costs plus(double weight, Costs other) {
    Costs sum = new Costs();
    for (CostItem cost : CostItem.values()) {
      sum.amounts.put(cost, get(cost) + weight * other.get(cost));
    }
    return sum;
  }
}
