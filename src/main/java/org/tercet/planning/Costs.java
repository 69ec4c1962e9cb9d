package org.tercet.planning;

import java.util.EnumMap;
import java.util.Map;

/** Money by row of the cost table. */
public final class Costs {
  private final Map<Cost, Double> amounts = new EnumMap<>(Cost.class);

  private Costs() {}

  static Costs of(Cost cost, double amount) {
    Costs costs = new Costs();
    costs.amounts.put(cost, amount);
    return costs;
  }

  public double get(Cost cost) {
    return amounts.getOrDefault(cost, 0.0) + 0.0;
  }

  public double total() {
    return amounts.values().stream().mapToDouble(amount -> amount).sum();
  }

  Costs plus(Cost cost, double amount) {
    return plus(1, of(cost, amount));
  }

  Costs plus(double weight, Costs other) {
    Costs sum = new Costs();
    for (Cost cost : Cost.values()) {
      sum.amounts.put(cost, get(cost) + weight * other.get(cost));
    }
    return sum;
  }
}
