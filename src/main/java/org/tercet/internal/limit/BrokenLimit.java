package org.tercet.internal.limit;

/**
 * A limit of the network, or of a battery's charge, that a plan does not hold.
 *
 * @param period counted from 0
 * @param value in the limit's unit, like {@code bound}; a charge is a fraction of the capacity
 */
public record BrokenLimit(int period, String limit, String where, double value, double bound) {

  /** A limit of the network, in a plan that starts in period {@code first}. */
  public static BrokenLimit of(LimitValue broken, int first) {
    return new BrokenLimit(
        first + broken.period(),
        broken.limit().key(),
        broken.where(),
        broken.value(),
        broken.bound());
  }

  /** The same in a study that starts some periods earlier. */
  public BrokenLimit later(int periods) {
    return new BrokenLimit(period + periods, limit, where, value, bound);
  }
}
