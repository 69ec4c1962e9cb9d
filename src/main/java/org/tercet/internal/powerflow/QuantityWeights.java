package org.tercet.internal.powerflow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A weighted sum of quantities, built up by adding terms. */
public final class QuantityWeights {
  public final List<Quantity> quantities = new ArrayList<>();
  public final List<Double> factors = new ArrayList<>();
  public double[] perNode = new double[0];

  public QuantityWeights add(Quantity quantity, double weight) {
    if (weight != 0) {
      quantities.add(quantity);
      factors.add(weight);
    }
    return this;
  }

  /** Adds every node's per-unit voltage magnitude, each with its own weight. */
  public QuantityWeights addVoltages(double[] weights) {
    perNode = Arrays.copyOf(perNode, Math.max(perNode.length, weights.length));
    for (int node = 0; node < weights.length; node++) {
      perNode[node] += weights[node];
    }
    return this;
  }
}
