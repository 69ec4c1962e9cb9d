package org.tercet.internal.network;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a MATPOWER case states beside its equipment. Buses are keyed by name.
 *
 * @param startPu the voltage of phase a, from which the power flow starts
 */
public record CaseData(
    Map<String, Complex> startPu, Map<String, StatedLimits> voltageLimits, List<Offer> offers) {
  /** That of any other feeder. */
  public static final CaseData NONE = new CaseData(Map.of(), Map.of(), List.of());

  /** A bus's VMIN and VMAX. */
  public record StatedLimits(double minPu, double maxPu) {}

  /**
   * A generator's limits, which may be infinite, and its cost.
   *
   * @param elementId its generator's {@link Element#id}; at a reference bus, the source's
   */
  public record Offer(
      String elementId,
      double minKw,
      double maxKw,
      double minKvar,
      double maxKvar,
      @Nullable StatedCost cost) {}

  /**
   * An hour costs {@code fixed + linear · kW + quadratic · kW²}.
   *
   * @param fitted whether the case has another curve, which this one meets at both ends of the
   *     generator's range and in its middle
   */
  public record StatedCost(
      double fixed, double linear, double quadratic, double startup, boolean fitted) {}

  public CaseData {
    startPu = Map.copyOf(startPu);
    voltageLimits = Map.copyOf(voltageLimits);
    offers = List.copyOf(offers);
  }
}
