package org.tercet.internal.study;

import java.util.List;

/**
 * Where and how a plant is added to find the hosting capacity.
 *
 * @param buses empty for every bus with supply
 * @param powerFactor as in OpenDSS: if it is positive, kvar flows the same way as kW
 * @param maxKw where the search ends
 * @param voltageChangePercent when the plant trips; infinite if there is no such limit
 * @param worseningPu how much further a limit that is already broken may be exceeded
 */
public record HostingQuestion(
    List<String> buses,
    double powerFactor,
    double maxKw,
    double voltageChangePercent,
    double worseningPu) {
  /** Those of a study that states none. */
  public static final HostingQuestion STANDARD =
      new HostingQuestion(List.of(), 1, 100_000, Double.POSITIVE_INFINITY, 1e-4);

  public HostingQuestion {
    buses = List.copyOf(buses);
  }

  public double kvarPerKw() {
    return Math.copySign(Math.sqrt(1 / (powerFactor * powerFactor) - 1), powerFactor);
  }
}
