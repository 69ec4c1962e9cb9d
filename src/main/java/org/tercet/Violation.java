package org.tercet;

import org.jspecify.annotations.Nullable;
import org.tercet.internal.limit.BrokenLimit;
import org.tercet.internal.limit.LimitValue;

/** A limit that is broken at one place in one period. */
public final class Violation {
  private final BrokenLimit model;

  Violation(LimitValue reading) {
    this(BrokenLimit.of(reading, 0));
  }

  Violation(BrokenLimit model) {
    this.model = model;
  }

  /** Counted from 1. */
  public int period() {
    return model.period() + 1;
  }

  /**
   * Such as "min_voltage", "max_voltage", "unbalance", "ampacity", "max_kva" or "max_export"; in
   * redispatch also "min_soc", "max_soc" or "final_soc".
   */
  public String limit() {
    return model.limit();
  }

  /** A node such as "675.b", a bus, a conductor such as "line.650632.a", a battery, or "source". */
  public String where() {
    return model.where();
  }

  /** In pu, percent, amperes, kVA, kW or a fraction of capacity, as the limit is. */
  public double value() {
    return model.value();
  }

  /** In the same unit. */
  public double bound() {
    return model.bound();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Violation that && model.equals(that.model);
  }

  @Override
  public int hashCode() {
    return model.hashCode();
  }

  @Override
  public String toString() {
    return "period "
        + period()
        + ", "
        + limit()
        + " at "
        + where()
        + ": "
        + value()
        + " against "
        + bound();
  }
}
