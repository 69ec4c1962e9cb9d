package org.tercet.internal.network;

/**
 * Where a load's or generator's model holds, in per unit of its own rated voltage. Outside the band
 * it is an impedance.
 *
 * @param lowPu below {@code minPu} a load's current falls in a straight line, to meet that of its
 *     rated impedance here; generators ignore it
 */
public record VoltageBand(double lowPu, double minPu, double maxPu) {
  /** The model holds at every voltage. */
  public static final VoltageBand UNLIMITED = new VoltageBand(0, 0, Double.POSITIVE_INFINITY);
}
