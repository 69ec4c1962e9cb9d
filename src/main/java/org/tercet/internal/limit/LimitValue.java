package org.tercet.internal.limit;

/**
 * A limited quantity beside its bound, both in the limit's unit.
 *
 * @param where a node such as "675.b", a bus, a conductor such as "line.650632.a", or "source"
 */
public record LimitValue(int period, LimitKind limit, String where, double value, double bound) {
  /** How far past the bound the value is; negative inside it. */
  public double excess() {
    return limit == LimitKind.MIN_VOLTAGE ? bound - value : value - bound;
  }
}
