package org.tercet.internal.job.convex;

import java.util.Locale;

/**
 * Which convex model stands for the network.
 *
 * @param segments of the {@link ModelKind#MILP}'s squares, between no flow and the greatest
 * @param voltageCap whether the upper voltage limit also holds for the lossless voltages
 */
public record Approximation(ModelKind model, int segments, boolean voltageCap) {
  public static final int USUAL_SEGMENTS = 10;

  /** How a branch's squared current follows from its flow. */
  public enum ModelKind {
    /** At least the squared flow over the squared voltage: a second-order cone. */
    SOCP,
    /** A piecewise-linear square of the flow, at nominal voltage. */
    MILP,
    /** Zero. */
    LINDISTFLOW;

    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public static Approximation of(ModelKind model) {
    return new Approximation(model, USUAL_SEGMENTS, false);
  }
}
